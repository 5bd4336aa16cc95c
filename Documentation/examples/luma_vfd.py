# SPDX-License-Identifier: GPL-2.0
"""A luma device for a Noritake VFD. Copy this file beside your program.

Then replace the line that imports your old device, as in:

    from luma_vfd import i2c, spi, vfd as ssd1306
"""

import fcntl
import os
import struct
import sys
from pathlib import Path
from typing import Any

from luma.core.device import device  # type: ignore
from luma.core.interface.serial import noop  # type: ignore

# From linux/fb.h
FBIOGET_VSCREENINFO, FBIOPUT_VSCREENINFO, FBIOBLANK = 0x4600, 0x4601, 0x4611
FB_BLANK_UNBLANK, FB_BLANK_POWERDOWN = 0, 4


def i2c(*args: Any, **kwargs: Any) -> None:
    """The driver looks after the bus, so a program need not open one."""


spi = i2c


class vfd(device):  # type: ignore
    """The size is that of the display, whatever size is asked for."""

    def __init__(self, serial_interface: Any = None, width: int = 0,
                 height: int = 0, rotate: int = 0, mode: str = "1",
                 display: int = 0, **others: Any) -> None:
        self._backlight = Path(f"/sys/class/backlight/vfd{display}")
        try:
            self._fb = os.open(f"/dev/vfd/{display}/fb", os.O_RDWR)
        except OSError as error:
            sys.exit(f"This program needs a display: {error}")
        super().__init__(serial_interface=noop())

        # The size is at the start of fb_var_screeninfo, and the depth at 24.
        screen = bytearray(160)
        fcntl.ioctl(self._fb, FBIOGET_VSCREENINFO, screen)
        struct.pack_into("I", screen, 24, 32)
        fcntl.ioctl(self._fb, FBIOPUT_VSCREENINFO, screen)
        self.capabilities(*struct.unpack_from("II", screen), rotate, mode)
        self.clear()
        self.show()

    def display(self, image: Any) -> None:
        """Return when the image is on the glass."""
        assert image.size == self.size
        pixels = self.preprocess(image).convert("RGB").tobytes("raw", "BGRX")
        os.pwrite(self._fb, pixels, 0)
        os.fsync(self._fb)

    def contrast(self, level: int) -> None:
        """As on an OLED, 0 is the dimmest level and is not off."""
        assert 0 <= level <= 255
        levels = int((self._backlight / "max_brightness").read_text())
        (self._backlight / "brightness").write_text(
            str(1 + level * levels // 256))

    def hide(self) -> None:
        fcntl.ioctl(self._fb, FBIOBLANK, FB_BLANK_POWERDOWN)

    def show(self) -> None:
        fcntl.ioctl(self._fb, FBIOBLANK, FB_BLANK_UNBLANK)

    def cleanup(self) -> None:
        """Leave the display switched on, for the next program."""
        if not self.persist:
            self.clear()
            self.show()
