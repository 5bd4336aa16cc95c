# SPDX-License-Identifier: GPL-2.0
"""Pictures for the tests. As a program, it writes the guest's to a directory.

What the glass should show is drawn by Pillow, and never by vfdctl."""

import io
import random
import sys
from pathlib import Path
from typing import Any

from PIL import Image, ImageDraw

Size = tuple[int, int]
CLIP_FRAMES = 20


def encode(image: Image.Image, kind: str, **options: Any) -> bytes:
    file = io.BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()


def pbm(image: Image.Image) -> bytes:
    """With 1 for lit, which is the opposite of Pillow's own"""
    return b"P4\n%d %d\n" % image.size + image.convert("1").tobytes()


def noise(size: Size, seed: int = 0, block: int = 1) -> Image.Image:
    small = (size[0] // block, size[1] // block)
    dots = random.Random(seed).choices(b"\0\xff", k=small[0] * small[1])
    return Image.frombytes("L", small, bytes(dots)).resize(size, 0)


def boxes(size: Size, *corners: tuple[int, int, int, int]) -> Image.Image:
    """Each box is lit; its right and bottom are just outside it."""
    image = Image.new("L", size)
    for box in corners:
        image.paste(255, box)
    return image


def logo(size: Size) -> Image.Image:
    """Shapes of every kind, with the hex escape 60H as a coordinate"""
    image = boxes(size, (96, 5, 130, 20))
    image.paste(noise((24, 11)), (10, 3))
    image.paste(noise((8, 20), 1), (60, 7))
    draw = ImageDraw.Draw(image)
    draw.rectangle((0, 0, size[0] - 1, size[1] - 1), outline=255)
    draw.rectangle((100, 8, 120, 17), fill=0)
    draw.point((150, 15), 255)
    return image


def noisy_clip(size: Size) -> bytes:
    """A black ball crosses the left of a still scene, with a camera's noise"""
    scene = Image.linear_gradient("L").rotate(90).resize(size).point(
        lambda grey: 40 + grey * 2 // 3)
    ImageDraw.Draw(scene).rectangle((150, 6, 200, 25), fill=90)
    dice, clip = random.Random(3), b""
    for number in range(CLIP_FRAMES):
        frame = scene.copy()
        x = 5 * number + 5
        ImageDraw.Draw(frame).ellipse((x, 6, x + 19, 25), fill=0)
        clip += b"P5 %d %d 255\n" % size + bytes(
            grey and min(max(round(dice.gauss(grey, 8)), 0), 255)
            for grey in frame.tobytes())
    return clip


def shapes(size: Size) -> Image.Image:
    """What commands.sh draws on top of the noise"""
    image = noise(size)
    draw = ImageDraw.Draw(image)
    draw.rectangle((0, 0, 69, 15), fill=0)
    draw.rectangle((2, 1, 21, 10), outline=255)
    draw.line((25, 1, 46, 10), 255)
    draw.line((-5, 14, 300, 14), 255)
    draw.point((50, 3), 255)
    draw.line((55, 3, 59, 3), 255)      # A T
    draw.line((57, 3, 57, 9), 255)
    area = (80, 2, 90, 12)
    image.paste(image.crop(area).point(lambda grey: 255 - grey), area)
    return image


def write_for(size: Size, directory: Path) -> None:
    frames = [noise(size, seed, 4) for seed in range(3)]
    inset = noise(size)
    inset.paste(255, (8, 4, 28, 12))
    files = {
        "noise.png": encode(noise(size), "PNG"),
        "noise.pbm": pbm(noise(size)),
        "inset.pbm": pbm(inset),
        "shapes.pbm": pbm(shapes(size)),
        "dark.pbm": pbm(boxes(size)),
        "square.pbm": pbm(boxes(size, (8, 0, 24, 16))),
        "square-turned.pbm": pbm(boxes(size, (8, 0, 24, 16)).rotate(180)),
        "frame0.jpg": encode(frames[0], "JPEG", quality=95),
        "film.gif": encode(frames[0], "GIF", save_all=True,
                           append_images=frames[1:],
                           duration=[2000, 3000, 1000]),
        "long.pbm": b"".join(pbm(noise(size, n)) for n in range(10)) * 10,
        "noisy.pgm": noisy_clip(size),
        "last.pbm": pbm(noise(size, 9)),
        "logo.png": encode(logo(size), "PNG"),
        "logo.pbm": pbm(logo(size)),
        "logo-turned.pbm": pbm(logo(size).rotate(180)),
        **{f"frame{n}.pbm": pbm(frame) for n, frame in enumerate(frames)},
    }
    directory.mkdir()
    for name, data in files.items():
        (directory / name).write_bytes(data)


if __name__ == "__main__":
    for width, height in (256, 32), (280, 16), (180, 32):
        write_for((width, height), Path(sys.argv[1], str(width)))
