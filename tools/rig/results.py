# SPDX-License-Identifier: GPL-2.0
"""What the guest sent back: the files for --out, and the verdict."""

import re
import shutil
import tarfile
from pathlib import Path, PurePosixPath

from . import simtool
from .host import RigError, say

EXIT_VIOLATION = 122
EXIT_KERNEL = 123
EXIT_TIMEOUT = 124
EXIT_RIG = 125

# The first line of each kind of report. KASAN's starts with BUG, and
# lockdep's with WARNING, BUG or INFO. Without a scan area, which an injected
# failure can deny it, kmemleak goes on working.
REPORT = re.compile(
    r"^(?:\[[ \d.]+\] )?(?:WARNING: |(?:watchdog: )?BUG: |kernel BUG |UBSAN: "
    r"|ODEBUG: (?!selftest)|Unable to handle kernel |Internal error: "
    r"|Kernel panic |(?:rcu: )?INFO: (?:task|rcu|trying|possible)"
    r"|irq \d+: nobody cared|sysfs: cannot create duplicate"
    r"|kmemleak: (?:Found|Cannot(?! allocate a scan area)))", re.M)
# A bad page, an oops, a warning, a soft lock-up. These outlive the log.
TAINTS = 1 << 5 | 1 << 7 | 1 << 9 | 1 << 14
EXCERPT_LINES = 60


def excerpt(lines: list[str]) -> str:
    return "".join(f"\n    {line}" for line in lines[:EXCERPT_LINES])


class Results:
    def __init__(self, directory: Path, displays: int) -> None:
        self.directory = directory
        self.displays = displays
        self.files: dict[str, bytes] = {}
        console = directory / "console"
        self.console = (console.read_text(errors="replace")
                        if console.exists() else "")
        try:
            with tarfile.open(directory / "result") as archive:
                for member in archive:
                    name = PurePosixPath(member.name)
                    file = archive.extractfile(member)
                    if file and not (name.is_absolute() or ".." in name.parts):
                        self.files[str(name)] = file.read()
        except tarfile.TarError:
            self.files.clear()      # The guest never finished.

    def text(self, name: str) -> str:
        return self.files.get(name, b"").decode(errors="replace")

    def save(self, out: Path) -> None:
        def put(path: Path, data: bytes) -> None:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(data)

        for name, data in self.files.items():
            if name.startswith("out/"):
                put(out / name.removeprefix("out/"), data)
        put(out / "dmesg.txt", self.files.get("dmesg", self.console.encode()))
        shutil.copy(self.directory / "guest.dts", out)
        for n in range(self.displays):
            if f"{n}/screen" not in self.files:
                continue
            place = out / str(n) if n else out
            put(place / "screen.pbm", self.files[f"{n}/screen"])
            put(place / "wire.bin", self.files[f"{n}/wire"])
            simtool.png(place / "screen.pbm", place / "screen.png")
            if "\nwire_lost 0\n" not in self.text(f"{n}/status"):
                say(f"{place}/wire.bin is cut short: the log was full")

    def _kernel_trouble(self) -> str | None:
        # A test may clear the log or quieten the console, but hardly both.
        for log in self.console, self.text("dmesg"):
            if report := REPORT.search(log):
                return ("the kernel reported a problem:"
                        + excerpt(log[report.start():].splitlines()))
        if leaks := self.text("kmemleak"):
            return "kmemleak found a leak:" + excerpt(leaks.splitlines())
        if int(self.text("tainted") or 0) & TAINTS:
            return "the kernel is tainted by a problem that its log has lost"
        return None

    def verdict(self, cut_short: tuple[int, str] | None) -> int:
        """Tell of every failure, and return the status of the gravest."""
        failures = []
        if trouble := self._kernel_trouble():
            failures.append((EXIT_KERNEL, trouble))
        for n in range(self.displays):
            if violations := self.text(f"{n}/violations"):
                failures.append((EXIT_VIOLATION,
                                 f"simulator violation on display {n}:"
                                 + excerpt(violations.splitlines())))
        tail = excerpt(self.console.splitlines()[-15:])
        tail = tail and f"\n  The console ends:{tail}"
        if cut_short:
            failures.append((cut_short[0], cut_short[1] + tail))
        elif "error" in self.files:
            failures.append((EXIT_RIG, self.text("error").strip() + tail))
        elif "status" not in self.files and not failures:
            failures.append((EXIT_RIG, "the guest stopped early" + tail))
        for _, message in failures:
            say(message)
        return failures[0][0] if failures else int(self.text("status"))


def prepare(out: Path) -> None:
    """Make sure that a failed run cannot pass off an earlier one's files."""
    out.mkdir(parents=True, exist_ok=True)
    for place in (out, *(p for p in out.iterdir() if p.name.isdigit())):
        for name in "screen.pbm", "screen.png", "wire.bin", "dmesg.txt":
            if (place / name).is_file():
                (place / name).unlink()


def check_picture_name(path: Path) -> None:
    if path.suffix.lower() not in (".png", ".gif"):
        raise RigError(f"--save: {path} must end in .png or .gif")
    if not path.parent.is_dir():
        raise RigError(f"--save: there is no directory {path.parent}")
