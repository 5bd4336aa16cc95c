# SPDX-License-Identifier: GPL-2.0
# Pillow is in the guest, and need not be here.
# mypy: disable-error-code="import"
"""usage: picture.py IMAGE FRAMEBUFFER"""

import sys

from PIL import Image

with open(sys.argv[2], "wb") as framebuffer:
    image = Image.open(sys.argv[1]).convert("RGB")
    framebuffer.write(image.tobytes("raw", "BGRX"))
