#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The time, in the top right corner. If this program dies, the layer goes after 5 seconds.

vfdctl wait --timeout 1 || exit
width=$(cat /sys/class/vfd/vfd0/width) height=$(cat /sys/class/vfd/vfd0/height)
if [ "$height" -ge 32 ]; then font=10x14 scale=2; else font=5x7 scale=1; fi

while vfdctl text --layer clock --for 5 --font $font --align right \
	--area "$((width - 33 * scale)),0,$((33 * scale)),$((8 * scale))" "$(date +%H:%M)"; do
	sleep 1
done
