# SPDX-License-Identifier: GPL-2.0
"""The rig's access to the host: paths, commands, locks and the cache."""

import contextlib
import fcntl
import hashlib
import inspect
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from types import ModuleType

RIG = Path(__file__).resolve().parent
TOP = RIG.parent.parent
BUILD = TOP / "build"
CACHE = Path(os.environ.get("XDG_CACHE_HOME")
             or Path.home() / ".cache").resolve() / "noritake-vfd"
JOBS = f"-j{len(os.sched_getaffinity(0))}"
BUILDS_KEPT_SECONDS = 7 * 24 * 3600

Command = Sequence[str | Path]


class RigError(Exception):
    """A failure that the user sees as a message, without a traceback."""


def say(message: str) -> None:
    """Tell the user, on stderr: stdout belongs to the guest's command."""
    name = "vfd-try" if sys.argv[0].endswith("vfd-try") else "vfd-qemu"
    print(f"{name}: {message}", file=sys.stderr, flush=True)


def environment() -> dict[str, str]:
    """Return our environment, less the variables that would mislead Kbuild."""
    leaks = {"MAKEFLAGS", "MFLAGS", "MAKELEVEL", "MAKEOVERRIDES", "KDIR",
             "KBUILD_OUTPUT", "KERNELRELEASE", "ARCH", "CROSS_COMPILE"}
    env = {k: v for k, v in os.environ.items() if k not in leaks}
    env["PATH"] = env.get("PATH", os.defpath) + ":/usr/sbin:/sbin"
    return env


def run(command: Command, cwd: Path | None = None,
        warnings: bool = False) -> str:
    """Return a tool's stdout. Its stderr is shown on failure or on request."""
    try:
        done = subprocess.run(command, cwd=cwd, env=environment(), text=True,
                              errors="replace", stdin=subprocess.DEVNULL,
                              capture_output=True, close_fds=False,
                              check=False)
    except OSError as error:
        raise RigError(f"cannot run {command[0]}: {error.strerror}") from None
    if done.returncode:
        raise RigError(f"failed: {' '.join(map(str, command))}\n"
                       + (done.stderr or done.stdout).rstrip())
    if warnings:
        sys.stderr.write(done.stderr)
    return done.stdout


def need(*packages: str) -> None:
    """Install whichever of these Debian packages the host lacks."""
    if subprocess.call([RIG / "need", *packages], stdout=sys.stderr):
        raise RigError(f"cannot install {' '.join(packages)}")


def digest(*parts: str) -> str:
    return hashlib.sha256("\0".join(parts).encode()).hexdigest()[:12]


def contents(files: Iterable[Path]) -> str:
    """Return a digest of these files that ignores where the checkout is."""
    return digest(*(f"{file}\0{(TOP / file).read_bytes().hex()}"
                    for file in files))


def recipe(*makers: ModuleType | Callable[..., object]) -> str:
    """Return a digest of the source of these modules and functions.

    With this digest in the name of a cache entry, a change to the code that
    fills the entry makes a new entry, so an old result cannot hide a fault.
    """
    return digest(*map(inspect.getsource, makers))


@contextlib.contextmanager
def locked(path: Path) -> Iterator[None]:
    """Keep other runs away from path.

    Tools inherit the lock, so a make that outlives a killed rig still has it.
    """
    path.parent.mkdir(parents=True, exist_ok=True)
    with open(f"{path}.lock", "w", encoding="ascii") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        os.set_inheritable(lock.fileno(), True)
        yield


def cached(name: str, doing: str, fill: Callable[[Path], None]) -> Path:
    """Return a directory of the cache, filling it first if need be.

    Kernel trees hold their own path, so an entry cannot be made elsewhere and
    renamed. It is made in place, and counts only once it is marked complete.
    """
    entry = CACHE / name
    mark = entry / ".complete"
    if not mark.exists():
        say(f"{doing} (once; kept in {entry})")
        with locked(entry):
            if not mark.exists():
                if entry.exists():
                    shutil.rmtree(entry)
                entry.mkdir()
                fill(entry)
                mark.touch()
    return entry


def built(key: str, fill: Callable[[Path], None]) -> Path:
    """Return a cached build of the checkout's sources, making it if need be.

    key must cover every input of the build. Builds soon go out of date, so
    one that has not been used for BUILDS_KEPT_SECONDS is deleted.
    """
    entry = CACHE / "builds" / key
    if not entry.exists():
        entry.parent.mkdir(parents=True, exist_ok=True)
        for old in entry.parent.iterdir():
            with contextlib.suppress(FileNotFoundError):
                if time.time() - old.stat().st_mtime > BUILDS_KEPT_SECONDS:
                    shutil.rmtree(old)
        with tempfile.TemporaryDirectory(dir=entry.parent) as scratch:
            new = Path(scratch, key)
            new.mkdir()
            fill(new)
            with locked(entry.parent):
                if not entry.exists():
                    new.rename(entry)
    entry.touch()
    return entry
