#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0
"""Show an image with luma.  usage: luma-picture.py IMAGE"""

import sys

from luma.core.render import canvas  # type: ignore
from luma_vfd import i2c, vfd as ssd1306    # The only line that has changed
from PIL import Image, ImageOps  # type: ignore

device = ssd1306(i2c(port=1, address=0x3c))
device.persist = True       # Or luma clears the glass as the program ends.
device.contrast(255)

image = ImageOps.pad(Image.open(sys.argv[1]).convert("L"), device.size)
with canvas(device) as draw:
    draw.bitmap((0, 0), image.convert("1"), fill="white")
