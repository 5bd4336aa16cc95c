#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2317 # The functions are reached through check.
#
# Debian's programs, as they come. Display 0 has a keypad, and display 1 offers its port.

# shellcheck source=selftests/system/guest/debian.sh
. /files/debian.sh

# draws PICTURE COMMAND...
draws() {
	local picture=$1
	shift
	debian "$@" && shows 0 "$picture"
}

# Likewise, for a program that stays until it is ended
keeps_drawing() {
	local picture=$1 result
	shift
	debian "$@" &
	shows 0 "$picture"
	result=$?
	killall "${1##*/}"
	wait
	return $result
}

ffmpeg_plays() {
	draws "$1" ffmpeg -nostdin -loglevel error -i "/files/$1.png" -pix_fmt "$2" -f fbdev /dev/fb0
}

# It writes a PPM, and the pictures are grey, so the order of colours does not matter.
fbcat_reads_back() {
	debian fbcat /dev/fb0 | tail -c $((256 * 32 * 3)) | hexdump -v -e '3/1 "%02x" "\n"' >/tmp/read
	hexdump -v -e '4/1 "%02x" "\n"' "/files/$1.xrgb" | cut -c1-6 | cmp - /tmp/read
}

fbset_reports() {
	debian fbset -fb /dev/fb0 | grep -q "geometry 256 32 256 32 $1\$"
}

fbset_sets_depth() {
	debian fbset -fb /dev/fb0 -depth "$1" && fbset_reports "$1"
}

status_is() {
	[ "$(status "$1" "$2")" = "$3" ]
}

brightnessctl_sets() {
	debian brightnessctl -q -d vfd0 set "$1" && eventually status_is 0 brightness "$2"
}

ktap_print_header
ktap_set_plan 10

check "fbset reads the mode" fbset_reports 32
check "ffmpeg" ffmpeg_plays ffmpeg bgra
check "fbcat" fbcat_reads_back ffmpeg
check "Qt's qmlscene on linuxfb" keeps_drawing qt /usr/lib/qt5/bin/qmlscene \
	-platform linuxfb:fb=/dev/fb0 /files/picture.qml
check "fbi" keeps_drawing fbi fbi -d /dev/fb0 -T 1 --noverbose /files/fbi.png
check "a Pillow script" draws pillow python3 /files/picture.py /files/pillow.png /dev/fb0
check "fbset changes the depth" fbset_sets_depth 16
check "ffmpeg at that depth" ffmpeg_plays rgb565 rgb565le
check "brightnessctl, by steps" brightnessctl_sets 3 3
check "brightnessctl, by per cent" brightnessctl_sets 100% 7

ktap_finished
