#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
#
# Life beside the kernel's charlcd core, with one display and the driver not yet loaded.

# shellcheck source=selftests/guest/lib.sh
. /files/lib.sh

node() {
	cat /sys/class/vfd/vfd0/text/node
}

# Writes a block of 40 dots to a node.
print_block() {
	printf '\f\033[LG11f1f1f1f1f1f1f1f;\001' >"$1"
}

ktap_print_header
ktap_set_plan 11

check "our declarations match the core's header" modprobe charlcd-abi

modprobe charlcd-rival
modprobe noritake-vfd-spi
check "with /dev/lcd taken, the display gets /dev/lcd1" [ "$(node)" = lcd1 ]
print_block /dev/lcd1
check "which works" [ "$(lit_dots 0)" = 40 ]
check "and the other driver can still unregister" rmmod charlcd-rival

tell_driver unbind 0
tell_driver bind 0
check "once /dev/lcd is free, the display gets it" [ "$(node)" = lcd ]
check "the core's boot message does not show" [ "$(lit_dots 0)" = 0 ]
draw_line 0
: >/dev/lcd
check "nor does its first open displace a picture" [ "$(lit_dots 0)" = 100 ]

exec 3>/dev/lcd
printf '\033[LC' >&3
check "the driver unloads with /dev/lcd open" rmmod noritake_vfd_spi noritake_vfd
echo "into the void" >&3
modprobe noritake-vfd-spi
printf ' ' >&3
check "the open file reaches the next display, cursor and all" [ "$(lit_dots 0)" = 6 ]
exec 3>&-

draw_line 0
check "the core says its goodbye" modprobe reboot-rehearsal
check "which does not displace a picture" [ "$(lit_dots 0)" = 100 ]

ktap_finished
