# SPDX-License-Identifier: GPL-2.0
"""What a job of the suite is, and how to make one that runs in a guest."""

import dataclasses
from pathlib import Path

TOP = Path(__file__).resolve().parent.parent
FILES = TOP / "build/selftests/guest/files"
PACKAGES = ("make", "gcc", "libc6-dev", "libpng-dev", "gcc-aarch64-linux-gnu",
            "libc6-dev-arm64-cross", "device-tree-compiler")

A8, A8_NARROW = "gu256x32d-k610a8", "gu180x32d-k610a8"
A7, A7_TALL = "gu112x16g-k610a7", "gu128x64c-k610a7"
GU7003 = "gu280x16g-7003"
A4, GU7003B = "gu126x64d-k610a4", "gu140x32f-7003b"


@dataclasses.dataclass
class Job:
    name: str
    command: list[str]


def guest(kernel, name, displays, script, *options):
    command = [str(TOP / "tools/vfd-qemu"), "--kernel", kernel,
               "--files", str(FILES), "--timeout", "1200", *options]
    for display in displays:
        command += ["--display", display]
    return Job(f"{kernel}/{name}",
               [*command, "--", f"cd /files; export DATA=/files; {script}"])


def programs(kernel, name, runs, *options, setup="true"):
    """Each run is a display and the test programs to run on it."""
    # A blanked display gets no checks, and so costs nothing while it waits.
    blank = "for f in /sys/class/graphics/fb[0-9]*/blank; do echo 1 >$f; done"
    steps = [setup, blank]
    for number, (display, commands) in enumerate(runs):
        steps += [f"echo '# Subtest: {display}'; VFD={number} {program} "
                  "|| bad=1" for program in commands]
        steps.append(f"echo 1 >/sys/class/graphics/fb{number}/blank")
    return guest(kernel, name, [display for display, _ in runs],
                 "; ".join(["bad=0", *steps, "exit $bad"]), *options)
