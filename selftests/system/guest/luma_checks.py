# SPDX-License-Identifier: GPL-2.0
"""The example luma_vfd.py. File 3 is the simulated module's status."""

import re

from luma_vfd import vfd


def status(name):
    # Closing the framebuffer waits for the glass.
    open("/dev/vfd/0/fb", "rb").close()
    with open("/proc/self/fd/3", encoding="ascii") as file:
        return int(re.search(rf"^{name}\W+(\d+)", file.read(), re.M)[1])


device = vfd(rotate=1)
assert device.size == (32, 256)
for level, brightness in (0, 1), (128, 4), (255, 7):
    device.contrast(level)
    assert status("brightness") == brightness, level

device.hide()
assert not status("power")
device.show()
assert status("power")
device.hide()
device.cleanup()
assert status("power")
