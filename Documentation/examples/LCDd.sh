#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Runs LCDproc's server on the display, until Ctrl-C.

PATH=$PATH:/usr/sbin
command -v LCDd >/dev/null || { echo "This needs LCDd, from the package lcdproc." >&2; exit 1; }
vfdctl wait --timeout 1 || exit
width=$(cat /sys/class/vfd/vfd0/width) height=$(cat /sys/class/vfd/vfd0/height)

config=$(mktemp)
trap 'rm "$config"' EXIT
trap exit INT TERM
sed -e "s|^DriverPath=.*|DriverPath=$(dirname /usr/lib/*/lcdproc/curses.so)/|" \
	-e "s|^Size=.*|Size=$((width / 6))x$((height / 8))|" "$(dirname "$0")/LCDd.conf" >"$config"
[ -e /dev/vfd/0/keypad ] || sed -i '/^Driver=linux_input/d' "$config"

vfdctl term -- LCDd -f -c "$config"
