#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Runs in the guest, and would run on a Raspberry Pi just the same.
set -eu
vfd=/sys/class/vfd/vfd0

# Text gets the middle of the screen, and the framebuffer the rest.
echo 40 0 132 32 >$vfd/text/area
printf 'Noritake VFD on Linux\n\nCafé 21°C 5€ a_b\nПривет, мир!\n' >/dev/lcd

# A lit ball and a chart, as XRGB8888 in shades of grey
echo ordered >$vfd/dither
awk -v width="$(cat $vfd/width)" -v height="$(cat $vfd/height)" 'BEGIN {
	for (y = 0; y < height; y++) for (x = 0; x < width; x++) {
		grey = 0
		if ((x - 15.5) * (x - 15.5) + (y - 15.5) * (y - 15.5) < 250)
			grey = 290 - 9 * sqrt((x - 10) * (x - 10) + (y - 9) * (y - 9))
		curve = 13 + 7 * sin(x / 7) + 4 * sin(x / 3.1)
		if (x >= 176 && y > curve - 1)
			grey = y < curve + 1.5 ? 255 : 70
		grey = grey > 255 ? 255 : int(grey)
		printf "%02x%02x%02x00", grey, grey, grey
	}
}' | xxd -r -p >/dev/fb0
