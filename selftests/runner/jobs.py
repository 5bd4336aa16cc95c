# SPDX-License-Identifier: GPL-2.0
"""What a job of the suite is, and how to make one for the host or a guest."""

import dataclasses
import os
import subprocess
from collections.abc import Sequence
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
FILES = TOP / "build/selftests/guest/files"
PACKAGES = ("make", "gcc", "libc6-dev", "libpng-dev", "gcc-aarch64-linux-gnu",
            "libc6-dev-arm64-cross", "device-tree-compiler")

A8, A8_NARROW = "gu256x32d-k610a8", "gu180x32d-k610a8"
A7, A7_TALL = "gu112x16g-k610a7", "gu128x64c-k610a7"
GU7003, GU7003_SMALL = "gu280x16g-7003", "gu112x16g-7003"
A4, GU7003B, GU7000 = "gu126x64d-k610a4", "gu140x32f-7003b", "gu280x16g-7000"
# A frame takes over a second.
SLOW = f"model={A8_NARROW},bus=uart,baud=4800"

# Released commands use these names. Each is also a link in selftests/.
OLDER_NAMES = {"unit": "host", "stubbed": "hosted"}

# A display as for tools/vfd-qemu --display, and the commands to run on it
Run = tuple[str, Sequence[str]]


@dataclasses.dataclass
class Job:
    """A command that prints TAP.

    If the name has a slash, the first part is the kernel that the job boots,
    or "stubbed" for the stub kernel. real_time says that the job's guests run
    on the host's clock.
    """
    name: str
    command: list[str]
    boots: bool = False
    real_time: bool = False

    def kernel(self) -> str | None:
        return self.name.split("/")[0] if "/" in self.name else None

    def names(self) -> set[str]:
        """Return the job's name, and the older name that also selects it."""
        first, slash, rest = self.name.partition("/")
        return {self.name, OLDER_NAMES.get(first, first) + slash + rest}


def make(*arguments: str) -> list[str]:
    """The first argument is a directory of selftests/."""
    return ["make", "-s", "-C", str(TOP / "selftests" / arguments[0]),
            *arguments[1:]]


def make_guest(*arguments: str) -> list[str]:
    """Run make in selftests/guest, to build for the guests in FILES."""
    return make("guest", f"-j{os.cpu_count()}", f"OUTPUT={FILES}",
                "CROSS_COMPILE=aarch64-linux-gnu-", "USERCFLAGS=-Werror",
                *arguments)


def prepare(jobs: Sequence[Job]) -> None:
    """Fetch and build what jobs share, so that no job's time includes it."""
    # The jobs run make themselves, and cannot reach a parent's job server.
    os.environ.pop("MAKEFLAGS", None)
    subprocess.run([TOP / "tools/rig/need", *PACKAGES], check=True)

    kernels = {kernel for job in jobs if (kernel := job.kernel())}
    for kernel in kernels - {"stubbed"}:
        subprocess.run([TOP / "tools/rig/kernel", "kdir", kernel], check=True,
                       stdout=subprocess.DEVNULL)
    if any(job.boots for job in jobs):
        subprocess.run(make_guest("suite"), check=True,
                       stdout=subprocess.DEVNULL)
    if "stubbed" in kernels:
        subprocess.run(make("stubbed"), check=True)


def stubbed(name: str, runs: Sequence[Run], *options: str) -> Job:
    """Test programs against the driver on the host, each on a new display."""
    words = [word for display, commands in runs
             for word in ("--", display, *commands)]
    return Job(f"stubbed/{name}",
               [str(TOP / "selftests/stubbed/run"), *options, *words[1:]])


def guest(kernel: str, name: str, displays: Sequence[str], script: str,
          *options: str) -> Job:
    command = [str(TOP / "tools/vfd-qemu"), "--kernel", kernel,
               "--files", str(FILES), "--timeout", "1200", *options]
    for display in displays:
        command += ["--display", display]
    return Job(f"{kernel}/{name}",
               [*command, "--", f"cd /files; export DATA=/files; {script}"],
               boots=True)


def programs(kernel: str, name: str, runs: Sequence[Run], *options: str,
             setup: str = "true") -> Job:
    """Test programs in one guest, which has all of the displays."""
    # A blanked display gets no checks, and so costs nothing while it waits.
    blank = "for f in /sys/class/graphics/fb[0-9]*/blank; do echo 1 >$f; done"
    steps = [setup, blank]
    for number, (display, commands) in enumerate(runs):
        steps += [f"echo '# Subtest: {display}'; VFD={number} {program} "
                  "|| bad=1" for program in commands]
        steps.append(f"echo 1 >/sys/class/graphics/fb{number}/blank")
    return guest(kernel, name, [display for display, _ in runs],
                 "; ".join(["bad=0", *steps, "exit $bad"]), *options)
