# SPDX-License-Identifier: GPL-2.0
"""Debian's own programs against the driver; guest/clients.sh has the list."""

import shutil

from . import pictures, roots, tap

PACKAGES = ()


def test_debians_clients() -> None:
    files = tap.scratch()
    pictures.save_all(files, "ffmpeg", "rgb565", "qt", "fbi", "pillow")
    for file in roots.HERE.glob("guest/picture.*"):
        shutil.copy(file, files)
    shutil.copy(roots.HERE.parents[1] / "Documentation/examples/picture.py",
                files)
    roots.guest("clients.sh", files, "--display", "keypad",
                "--display", "bus=i2c,gpio-controller")
