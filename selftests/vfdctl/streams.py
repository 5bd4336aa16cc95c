# SPDX-License-Identifier: GPL-2.0
"""The streams for "vfdctl send", each with the picture that it ends with."""

import shutil
from pathlib import Path

from rig import host, simtool

DATA = host.TOP / "selftests/data"
FRAMES = 48

A8, GU = "gu256x32d-k610a8", "gu280x16g-7003"
# How real programs open, and then what they draw
PROGRAMS = {
    "k610": (A8, b"\x19\x1bB\x1bP\x1b\xfc\x12\x00\x00\xff\xff\x10\x00\x20Hi"
                 b"\x10\x40\x10`41 in the middle"),
    "gu7000": (GU, b"\x1b@\x1f(a@\x01\x1fX\x04\x1fs\x02"
                   b"\x1f(a\x11\x02\x20\x20\x03Hello"
                   b"\x1f(a\x10\x02\x00\x00\x02\x01"
                   b"\x1f$\x08\x00\x01\x00world"),
    # It stores a macro and the serial settings, and asks for the checksum.
    "harmful": (A8, b"\x1b\x01\x02AB\x1bI\x00\x1bC\x1b\x02\x01C"
                    b"\x10\x00\x07Safe"),
}


def write(directory: Path) -> None:
    shutil.copytree(DATA / "streams", directory / "streams")
    for stream in directory.glob("streams/*/*.bin"):
        scene = stream.name.split(".")[0]
        frames = (DATA / "workloads" / stream.parent.name
                  / f"{scene}.pbm").read_bytes()
        stream.with_suffix(".pbm").write_bytes(frames[-len(frames) // FRAMES:])

    # A simulated module that is fed the bytes directly says what they show.
    (directory / "programs").mkdir()
    for name, (model, data) in PROGRAMS.items():
        stream = directory / f"programs/{name}.bin"
        stream.write_bytes(data)
        host.run(["sh", "-c", '"$@"; [ -s "$6" ]', "sh", simtool.program(),
                  "render", "--model", model, stream,
                  stream.with_suffix(".pbm")])
