#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# A bar along the bottom. Each line of standard input is a volume from 0 to 100.

vfdctl wait --timeout 1 || exit
width=$(cat /sys/class/vfd/vfd0/width) height=$(cat /sys/class/vfd/vfd0/height)

while read -r volume; do
	echo "text 0 0 Vol bar 22 1 $((width - 22)) 6 $volume"
done | vfdctl draw --layer volume --area "0,$((height - 7)),$width,7" -
