#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0
"""Show an image with Pillow.  usage: picture.py IMAGE [FRAMEBUFFER]"""

import sys
from pathlib import Path

from PIL import Image, ImageOps  # type: ignore

path = Path(sys.argv[2] if len(sys.argv) > 2 else "/dev/vfd/0/fb").resolve()
if not path.exists():
    sys.exit(f"There is no framebuffer {path}.")
size = Path(f"/sys/class/graphics/{path.name}/virtual_size").read_text()
width, height = map(int, size.split(","))

image = ImageOps.pad(Image.open(sys.argv[1]).convert("RGB"), (width, height))

# The default depth is 32 bits. Closing the file waits for the glass.
with open(path, "wb") as framebuffer:
    framebuffer.write(image.tobytes("raw", "BGRX"))
