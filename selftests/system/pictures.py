# SPDX-License-Identifier: GPL-2.0
"""Pictures for the default part, as rows of dots."""

import random
import struct
import zlib
from pathlib import Path

WIDTH, HEIGHT = 256, 32
HEADER = f"P4\n{WIDTH} {HEIGHT}\n".encode()

Picture = list[list[bool]]


def noise(seed: int) -> Picture:
    """No shift, flip or scaling leaves this as it is."""
    generator = random.Random(seed)
    return [[generator.random() < 0.5 for _ in range(WIDTH)]
            for _ in range(HEIGHT)]


def xrgb(picture: Picture) -> bytes:
    return b"".join(b"\xff" * 4 if dot else bytes(4)
                    for row in picture for dot in row)


def packed(row: list[bool]) -> bytes:
    return int("".join("01"[dot] for dot in row), 2).to_bytes(WIDTH // 8)


def pbm(picture: Picture) -> bytes:
    """As the simulator shows its glass."""
    return HEADER + b"".join(map(packed, picture))


def png(picture: Picture) -> bytes:
    def chunk(data: bytes) -> bytes:
        return (struct.pack(">I", len(data) - 4) + data
                + struct.pack(">I", zlib.crc32(data)))

    return b"".join([
        b"\x89PNG\r\n\x1a\n",
        chunk(b"IHDR" + struct.pack(">IIB4x", WIDTH, HEIGHT, 8)),
        chunk(b"IDAT" + zlib.compress(b"".join(
            bytes([0, *(255 * dot for dot in row)]) for row in picture))),
        chunk(b"IEND")])


def xbm(picture: Picture) -> str:
    """The leftmost dot of each eight is bit 0."""
    return (f"#define p_width {WIDTH}\n#define p_height {HEIGHT}\n"
            "static char p_bits[] = {\n"
            + ",\n".join(hex(byte) for row in picture
                         for byte in packed(row[::-1])[::-1]) + "};\n")


def load(path: Path) -> Picture:
    data = path.read_bytes()
    assert data.startswith(HEADER), data[:16]
    dots = [bit == "1" for byte in data[len(HEADER):] for bit in f"{byte:08b}"]
    return [dots[y * WIDTH:(y + 1) * WIDTH] for y in range(HEIGHT)]


def save_all(directory: Path, *names: str) -> None:
    """Give each name a picture of its own, in every format."""
    for seed, name in enumerate(names):
        for encode in pbm, png, xrgb:
            (directory / f"{name}.{encode.__name__}").write_bytes(
                encode(noise(seed)))
