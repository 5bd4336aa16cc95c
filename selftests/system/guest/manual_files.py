# SPDX-License-Identifier: GPL-2.0
"""Makes the files that the man page's examples take the reader to have."""

from pathlib import Path

from PIL import Image, ImageDraw

EXAMPLES = Path("Documentation/examples")


def photo():
    """A sky that grows lighter towards a hill, and a sun"""
    image = Image.linear_gradient("L").resize((640, 240))
    draw = ImageDraw.Draw(image)
    draw.ellipse((430, 88, 480, 138), 255)
    draw.polygon([(0, 240), (200, 95), (420, 240)], 0)
    return image


def spinner(angle):
    image = Image.new("L", (32, 32))
    ImageDraw.Draw(image).arc((0, 0, 31, 31), angle, angle + 270, 255, 5)
    return image


def ball(x):
    image = Image.new("L", (256, 32))
    ImageDraw.Draw(image).ellipse((x, 4, x + 23, 27), 255)
    return image


def save_film(path, frames, ms):
    frames[0].save(path, save_all=True, append_images=frames[1:], duration=ms)


photo().save(EXAMPLES / "photo.jpg")
save_film(EXAMPLES / "spinner.gif", [spinner(0), spinner(180)], 1000)
save_film("clip.gif", [ball(x) for x in range(0, 220, 40)], 100)
