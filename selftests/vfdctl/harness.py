# SPDX-License-Identifier: GPL-2.0
"""For the tests of vfdctl without a display, which take VFDCTL and VFDSIM."""

import os
import subprocess
import sys
import tempfile
import traceback
from typing import Any

VFDCTL, VFDSIM = sys.argv[1:]
MODEL, SIZE = "gu256x32d-k610a8", (256, 32)
OFFLINE = ("--model", MODEL, "--output", "-")
# The libraries of the plugins keep their memory to the end.
SANITISERS = {"ASAN_OPTIONS": "exitcode=99", "UBSAN_OPTIONS": "exitcode=99",
              "LSAN_OPTIONS": "print_suppressions=0:suppressions="
              + os.path.join(os.path.dirname(__file__), "leaks")}
# The tests see only the fonts that ./run installs. Otherwise "sans" would
# mean a different font on a host that has Noto, for example.
FONTS = """<fontconfig>
    <include>/etc/fonts/fonts.conf</include>
    <reset-dirs/>
    <dir>/usr/share/fonts/truetype/dejavu</dir>
    <dir>/usr/share/fonts/opentype/unifont</dir>
    <dir>/usr/share/fonts/opentype/terminus</dir>
</fontconfig>"""


def run(*words: str, data: bytes = b"") -> subprocess.CompletedProcess[bytes]:
    done = subprocess.run([VFDCTL, *words], input=data, capture_output=True,
                          env=os.environ | SANITISERS, timeout=300)
    assert done.returncode in (0, 1, 2), done.stderr.decode(errors="replace")
    return done


def output(*words: str, data: bytes = b"") -> bytes:
    done = run(*words, data=data)
    assert not done.returncode and not done.stderr, done.stderr
    return done.stdout


def warned(cause: str, *words: str, data: bytes = b"") -> bytes:
    done = run(*words, data=data)
    assert not done.returncode and cause.encode() in done.stderr, done.stderr
    return done.stdout


def refused(cause: str, *words: str, data: bytes = b"",
            status: int = 1) -> None:
    done = run(*words, data=data)
    assert done.returncode == status and cause.encode() in done.stderr, done
    assert not done.stdout


def lit(picture: bytes) -> float:
    dots = picture.split(b"\n", 2)[2]
    return int.from_bytes(dots, "big").bit_count() / (8 * len(dots))


def run_tests(names: dict[str, Any]) -> int:
    tests = {name: test for name, test in names.items()
             if name.startswith("test_")}
    failed = False
    print(f"TAP version 13\n1..{len(tests)}")
    for number, (name, test) in enumerate(tests.items(), 1):
        try:
            test()
        except AssertionError:
            failed = True
            print(*(f"# {line[:300]}\n" for line
                    in traceback.format_exc().splitlines()), sep="", end="")
            print("not ", end="")
        print(f"ok {number} {name[5:].replace('_', ' ')}", flush=True)
    return failed


def main(names: dict[str, Any]) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        os.environ["FONTCONFIG_FILE"] = f"{scratch}/test-fonts.conf"
        with open("test-fonts.conf", "w", encoding="ascii") as config:
            config.write(FONTS)
        sys.exit(run_tests(names))
