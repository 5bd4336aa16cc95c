#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
#
# Modules that are not as the device tree says, from boot. Each argument is a
# display's STATE:WORDS, where its one line of advice holds the words. The last
# two are only absent, and the one before them only write-only.

# shellcheck source=selftests/guest/lib.sh
. /files/lib.sh

state() {
	cat "/sys/class/vfd/vfd$1/state"
}

advised() {
	local device lines
	device=$(readlink "/run/displays/$1")
	lines=$(dmesg | grep "noritake-vfd ${device##*/}: .*check")
	[ "$(echo "$lines" | wc -l)" = 1 ] && echo "$lines" | grep -q -- "$2"
}

ktap_print_header
ktap_set_plan $((2 * $# + 6))

for n in $(($# - 3)) $(($# - 2)) $(($# - 1)); do
	echo 0 >"/sys/class/vfd/vfd$n/refresh_ms"
	draw_line $n
done
echo "still here" >"/sys/class/vfd/vfd$(($# - 1))/scroll/text"
sleep 15

n=0
for expected; do
	check "display $n is ${expected%%:*}" [ "$(state $n)" = "${expected%%:*}" ]
	check "and one line suggests '${expected#*:}'" advised $n "${expected#*:}"
	n=$((n + 1))
done
check "a write-only module works" [ "$(lit_dots $(($# - 3)))" = 100 ]
check "and is not verified" [ "$(cat /sys/class/vfd/vfd$(($# - 3))/verified)" = 0 ]

n=$(($# - 2))
echo "power on" >$SIM/$n/fault
sleep 2
check "a module that comes late raises its busy line, and is ok" [ "$(state $n)" = ok ]
check "with what was drawn meanwhile" [ "$(lit_dots $n)" = 100 ]

n=$(($# - 1))
echo "power on" >$SIM/$n/fault
sleep 1
echo 15000 >/sys/class/vfd/vfd$n/refresh_ms
sleep 8
check "one with no busy line is found by a refresh" \
	[ "$(cat /sys/class/vfd/vfd$n/verified)" = 1 ]
check "and gets the effect that it missed" [ "$(status $n scrolling)" = 1 ]

for n in $(seq 0 $(($# - 1))); do
	tell_driver unbind "$n"
done
sleep 1
for violations in "$SIM"/*/violations; do
	echo clear >"$violations"
done

ktap_finished
