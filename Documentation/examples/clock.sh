#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# A big clock with the date. Ctrl-C ends it.

vfdctl clear || exit
width=$(cat /sys/class/vfd/vfd0/width) height=$(cat /sys/class/vfd/vfd0/height)

# The time is at most 32 dots high. The date goes under the time, or else beside it.
high=$((height < 32 ? height : 32))
if [ "$height" -ge 64 ]; then
	wide=$width left=0 top=32
else
	wide=$((high * 17 / 4 < width - 36 ? high * 17 / 4 : width - 36)) left=$wide top=0
fi
if [ $((width - left)) -ge 120 ] && [ "$height" -ge 32 ]; then
	font=sans format='+%A%n%-d %B'
else
	font=5x7 format='+%a%n%-d %b'
fi

while vfdctl draw align center \
	font "sans:bold:size=$((wide * 9 / 34))" label 0 0 "$wide" "$high" "$(date +%H:%M)" \
	font $font label "$left" $top $((width - left)) $((height - top)) "$(date "$format")"; do
	sleep 1
done
