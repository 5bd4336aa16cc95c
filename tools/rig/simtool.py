# SPDX-License-Identifier: GPL-2.0
"""The host's vfdsim, which turns the glass into something to look at."""

import functools
from pathlib import Path

from .host import BUILD, JOBS, TOP, locked, need, run


@functools.cache
def program() -> Path:
    directory = TOP / "tools/vfdsim"
    need("libpng-dev")
    with locked(BUILD / "rig/vfdsim"):
        run(["make", "-s", JOBS, "-C", directory], warnings=True)
    return directory / "vfdsim"


def png(pbm: Path, output: Path) -> None:
    run([program(), "png", pbm, output])


def show(pbm: Path, columns: int) -> list[str]:
    return run([program(), "show", "--columns", str(max(columns, 10)),
                pbm]).splitlines()
