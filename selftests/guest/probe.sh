#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
#
# What probe makes of a device tree. Display 0 has a regulator and a default
# brightness of 3. Each later one is wrong in the property that its argument names.

# shellcheck source=selftests/guest/lib.sh
. /files/lib.sh

refused_for() {
	local device
	device=$(readlink "/run/displays/$1")
	[ ! -e "$device/driver" ] && logged "noritake-vfd ${device##*/}: error .*$2"
}

ktap_print_header
ktap_set_plan $((7 + $#))

draw_line 0
check "the regulator powers the module" [ "$(lit_dots 0)" = 100 ]
check "default-brightness applies" [ "$(status 0 brightness)" = 3 ]
check "the default depth is 32" [ "$(cat /sys/class/graphics/fb0/bits_per_pixel)" = 32 ]

n=0
for property; do
	n=$((n + 1))
	check "a bad $property is refused by name" refused_for $n "$property"
done
check "refused displays leave nothing behind" \
	[ "$(echo /sys/class/vfd/* /sys/class/backlight/* /dev/fb* /sys/class/misc/lcd*/device | wc -w)" = 4 ]

tell_driver unbind 0
check "unbinding switches the regulator off" [ "$(status 0 supplied)" = 0 ]

check "the modules unload" rmmod noritake_vfd_spi noritake_vfd_i2c noritake_vfd_serdev \
	noritake_vfd_parallel noritake_vfd
modprobe noritake-vfd-spi
echo . >/dev/lcd
check "and load again" [ "$(lit_dots 0)" -gt 0 ]

ktap_finished
