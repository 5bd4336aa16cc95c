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

key_arrives() {
	echo "$1" >"$SIM/0/key" && eventually grep -q "$2" /tmp/events
}

evtest_sees_a_key() {
	local result
	debian evtest "/dev/input/$(basename /run/displays/0/input/*/event*)" >/tmp/events &
	eventually grep -q Testing /tmp/events &&
		key_arrives "5 down" "(KEY_NUMERIC_4), value 1" &&
		key_arrives "5 up" "(KEY_NUMERIC_4), value 0" &&
		grep -q 'name: "Noritake VFD keypad"' /tmp/events
	result=$?
	killall evtest
	wait
	return "$result"
}

# The other lines are inputs, and held low.
gpioset_drives() {
	local result
	echo "0xf0 0" >"$SIM/1/port"
	debian gpioset --mode=signal vfd1 0=1 1=0 2=1 3=1 &
	eventually status_is 1 port 13
	result=$?
	killall gpioset
	wait
	return "$result"
}

gpioget_reads() {
	echo "0xf0 $1" >"$SIM/1/port" && [ "$(debian gpioget vfd1 4 5 6 7)" = "$2" ]
}

ktap_print_header
ktap_set_plan 11

check "fbset reads the mode" fbset_reports 32
check "ffmpeg" ffmpeg_plays ffmpeg bgra
check "fbcat" fbcat_reads_back ffmpeg
check "fbset changes the depth" fbset_sets_depth 16
check "ffmpeg at that depth" ffmpeg_plays rgb565 rgb565le
check "brightnessctl, by steps" brightnessctl_sets 3 3
check "brightnessctl, by per cent" brightnessctl_sets 100% 7
check "evtest" evtest_sees_a_key
check "gpioset" gpioset_drives
check "gpioget" gpioget_reads 0x20 "0 1 0 0"
check "gpioget, after a change" gpioget_reads 0xd0 "1 0 1 1"

ktap_finished
