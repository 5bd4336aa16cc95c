#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Text on the left of any display, and a scroll beside it.
set -e
vfd=/sys/class/vfd/vfd${1:-0}
[ -d "$vfd/scroll" ] || { echo "There is no display $vfd that can scroll." >&2; exit 1; }

echo 0 0 54 16 >"$vfd/text/area"
printf '\fKitchen\n21°C' >"/dev/$(cat "$vfd/text/node")"

echo 60 0 $(($(cat "$vfd/width") - 60)) 8 >"$vfd/window1/area"
echo 'The oven is still on' >"$vfd/scroll/text"
