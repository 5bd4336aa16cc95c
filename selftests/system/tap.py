# SPDX-License-Identifier: GPL-2.0
"""Run a module's test_ functions in order, and report in TAP."""

import functools
import subprocess
import tempfile
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from types import ModuleType

from rig import host


@functools.cache
def _scratch() -> "tempfile.TemporaryDirectory[str]":
    return tempfile.TemporaryDirectory(prefix="vfd-test-")


def scratch() -> Path:
    """A new directory, which lasts until the last test is over."""
    return Path(tempfile.mkdtemp(dir=_scratch().name))


def equal(found: object, expected: object, what: object = "") -> None:
    if isinstance(found, set) and isinstance(expected, set):
        found, expected = found - expected, expected - found
    assert found == expected, f"{what}: expected {expected}, found {found}"


@contextmanager
def raises(kind: type[Exception], words: str) -> Iterator[None]:
    try:
        yield
    except kind as error:
        assert words in str(error), f"no '{words}' in: {error}"
    else:
        raise AssertionError(f"no error with '{words}'")


def output(command: host.Command) -> str:
    """Return all that a command says, which must succeed."""
    done = subprocess.run(command, env=host.environment(), text=True,
                          errors="replace", stdin=subprocess.DEVNULL,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    if done.returncode:
        raise host.RigError(f"{' '.join(map(str, command))} ended with status "
                            f"{done.returncode}:\n{done.stdout}")
    return done.stdout


def silent(command: host.Command) -> None:
    said = output(command)
    assert not said, said


def subtest(command: host.Command) -> None:
    """Run a command whose own TAP goes to our output."""
    equal(subprocess.call(command, env=host.environment(),
                          stdin=subprocess.DEVNULL), 0, "exit status")


def run(module: ModuleType, word: str) -> int:
    tests = {name.removeprefix("test_").replace("_", " "): test
             for name, test in vars(module).items()
             if name.startswith("test_") and word in name}
    print(f"TAP version 13\n1..{len(tests)}", flush=True)
    host.need(*module.PACKAGES)
    failed = not tests
    for number, (name, test) in enumerate(tests.items(), 1):
        try:
            test()
            print(f"ok {number} {name}", flush=True)
        except Exception:
            for line in traceback.format_exc().splitlines():
                print(f"# {line}")
            print(f"not ok {number} {name}", flush=True)
            failed = True
    return int(failed)
