# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2317 # The functions are reached through check.
# Displays that are in no device tree, on the I2C adapters of runner/drawing.py.

# shellcheck source=selftests/guest/lib.sh
. /files/lib.sh

# works BOARD NAME ADDRESS VERIFIED
works() {
	local adapter=/sys/bus/i2c/devices/i2c-$1
	echo "$2 $3" >"$adapter/new_device" && draw_line 0 && [ "$(lit_dots "$1" 0)" = 100 ] &&
		[ "$(cat /sys/class/vfd/vfd0/verified)" = "$4" ] &&
		echo "$3" >"$adapter/delete_device" && [ ! -e /sys/class/vfd/vfd0 ]
}

modprobe noritake-vfd-i2c
ktap_print_header
ktap_set_plan 3
check "a K610" works 0 gu256x32d-k610a8 0x38 1
check "a K610 on an adapter that has only SMBus" works 1 gu256x32d-k610a8 0x38 1
check "a GU-7000B" works 2 gu140x32f-7003b 0x50 0
ktap_finished
