#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Usage: panel-title.sh TITLE. A long title moves to and fro, beside or under the clock.

vfdctl wait --timeout 1 || exit
width=$(cat /sys/class/vfd/vfd0/width) height=$(cat /sys/class/vfd/vfd0/height)
if [ "$height" -ge 32 ]; then font=10x14 scale=2; else font=5x7 scale=1; fi
area=0,0,$((width - 33 * scale)),$((8 * scale))
if [ "$height" -ge 64 ]; then area=0,28,$width,16; fi

vfdctl scroll --layer title --font $font --area "$area" \
	--speed 40 --pause 3 --bounce --keep -- "$1"
