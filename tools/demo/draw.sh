#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Runs in the guest, with nothing but busybox.
set -eu
vfd=/sys/class/vfd/vfd0
sim=/sys/kernel/debug/vfdsim/0

# Text gets the middle of the screen, and the framebuffer the rest.
echo 40 0 132 32 >$vfd/text/area
printf 'Noritake VFD on Linux\n\nCafé 21°C 5€ a_b\nПривет, мир!\n' >/dev/lcd

# A lit ball and a chart, as XRGB8888 in shades of grey
awk -v width="$(cat $vfd/width)" -v height="$(cat $vfd/height)" '
function square(n) { return n * n }
function wave(turns) { turns -= int(turns); return 16 * turns * (turns - 0.5) * (turns - 1) }
BEGIN {
	for (y = 0; y < height; y++) for (x = 0; x < width; x++) {
		grey = 0
		if (square(x - 15.5) + square(y - 15.5) < 250)
			grey = 40 + 240 / (1 + (square(x - 10) + square(y - 9)) / 90)
		curve = 14 + 10 * wave(x / 46) + 5 * wave(x / 19)
		if (x >= 176 && y > curve - 1)
			grey = y < curve + 1.5 ? 255 : 64
		grey = grey > 255 ? 255 : int(grey)
		printf "%02x%02x%02x00", grey, grey, grey
	}
}' >/tmp/picture.hex
xxd -r -p /tmp/picture.hex >/tmp/picture

echo ordered >$vfd/dither
cat /tmp/picture >/dev/fb0

# A scroll in window 1, and window 2 flashing over the first line
echo 176 0 80 7 >$vfd/window1/area
echo 1 >$vfd/scroll/repeat
echo 'The module scrolls this' >$vfd/scroll/text
echo 39 0 128 8 >$vfd/window2/area
echo 3 >$vfd/window2/flash

# The simulator presses S5, and /dev/input tells of it. The first event
# has 24 bytes, and ends in the scan code.
event=$(echo $vfd/device/input/input*/event*)
exec 3<"/dev/input/${event##*/}"
echo 5 down >$sim/key
scan=$(dd bs=24 count=1 <&3 2>/dev/null | tail -c 4 | hexdump -e '"%u"')
echo 5 up >$sim/key
printf '\033[Lx0y1;Key S%u pressed' $((scan + 1)) >/dev/lcd

sleep 1.1
cp $sim/screen /out/effects.pbm

while [ -n "$(cat $vfd/scroll/text)" ]; do
	sleep 1
done
