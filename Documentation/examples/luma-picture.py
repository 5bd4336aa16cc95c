#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0
"""Show an image with luma.  usage: luma-picture.py IMAGE /dev/fbN"""

import sys

from luma.core.device import linux_framebuffer  # type: ignore
from PIL import Image  # type: ignore

device = linux_framebuffer(sys.argv[2])
device.persist = True       # Or luma clears the glass as the program ends.
device.display(Image.open(sys.argv[1]).convert("RGB").resize(device.size))
