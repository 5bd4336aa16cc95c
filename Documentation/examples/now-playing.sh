#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Usage: now-playing.sh ARTIST TITLE

vfdctl wait --timeout 1 || exit
width=$(cat /sys/class/vfd/vfd0/width) height=$(cat /sys/class/vfd/vfd0/height)

# Each line is 16 dots high. If there is room for only one, the title shares it with the artist.
if [ "$height" -ge 32 ]; then
	top=$((height / 2)) line=$2
	vfdctl text --font sans --area "0,0,$width,$top" --no-wrap -- "♫ $1"
else
	top=0 line="♫ $1: $2"
fi
vfdctl scroll --font sans --area "0,$top,$width,$((height - top))" \
	--speed 35 --still --keep -- "$line"
