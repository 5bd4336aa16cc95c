# SPDX-License-Identifier: GPL-2.0
"""usage: picture.py IMAGE FRAMEBUFFER"""

import sys

from PIL import Image  # type: ignore

with open(sys.argv[2], "wb") as framebuffer:
    image = Image.open(sys.argv[1]).convert("RGB")
    framebuffer.write(image.tobytes("raw", "BGRX"))
