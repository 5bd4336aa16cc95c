#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2317 # The functions are reached through check.
#
# A boot with what was installed: /debian has the modules that DKMS built, and the udev
# rules. There is a display on each bus, and nothing of the driver is loaded.

# shellcheck source=selftests/system/guest/debian.sh
. /files/debian.sh
export SYSTEMD_IGNORE_CHROOT=1

VIDEO=44 OTHER=100

# as GROUP SCRIPT
as() {
	debian chroot "--userspec=65534:$1" --groups= / sh -ec "$2"
}

denied() {
	as "$1" ": >$2" 2>&1 | grep -q "Permission denied"
}

links() {
	echo "/dev/vfd/by-path/$(basename "$(readlink "/run/displays/$1")")"
}

display() {
	echo "/run/displays/$1"/vfd/vfd*
}

coldplug() {
	debian /lib/systemd/systemd-udevd --daemon --children-max=2 &&
		debian udevadm trigger --action=add -s spi -s i2c -s serial &&
		debian udevadm trigger --action=add -s platform --sysname-match='*:display' &&
		debian udevadm settle
}

picture_arrives() {
	eventually [ -e "$(links "$1")/fb" ] &&
		as $VIDEO "cat /files/$1.xrgb >$(links "$1")/fb" && shows "$1" "$1"
}

lit_dots_are() {
	[ "$(tail -c 1024 "$SIM/$1/screen" | tr -d '\0' | hexdump -e '/1 "%02x"' -v)" = "$2" ]
}

# A block of 5 by 8 dots
text_arrives() {
	eventually [ -e "$(links "$1")/lcd" ] &&
		as $VIDEO "printf '\f\033[LG11f1f1f1f1f1f1f1f;\001' >$(links "$1")/lcd" &&
		eventually lit_dots_are "$1" f8f8f8f8f8f8f8f8
}

links_by_number_agree() {
	local n link
	for n in 0 1 2 3; do
		for link in "$(links $n)"/*; do
			[ "$link" -ef "/dev/vfd/$(display $n | sed 's/.*vfd//')/${link##*/}" ] || return
		done
	done
}

# Prints display 0's files in sysfs that only root can write to.
for_root() {
	(cd "$(display 0)" && find . -type f -perm -200 ! \( -group $VIDEO -perm -020 \) \
		! -name uevent ! -path './power/*' | sed 's|^./||; s|/.*|/|' | sort -u | xargs)
}

eeprom_is_closed() {
	local file
	for file in "$(display 0)/commands" "$(display 0)"/eeprom/*; do
		denied $VIDEO "$file" || return
	done
}

# opens LINK SUBSYSTEM
opens() {
	eventually [ -e "$1" ] && as $VIDEO ": <>$1" && denied $OTHER "$1" &&
		debian udevadm info "$1" | grep -qx "E: SUBSYSTEM=$2"
}

opens_twice() {
	as $VIDEO ": >$1 3>$1"
}

settings_are_open() {
	as $VIDEO "echo 1 >$(display 0)/invert; echo 0 >$(display 0)/invert
		echo 2 >/sys/class/backlight/$(basename "$(display 0)")/brightness"
}

# A layer of 8 by 1 dots hides the block of text.
layers_are_open() {
	opens "$(links 0)/layers" misc &&
		as $VIDEO "printf 'layer a area=0,0,8,8\nP4 8 1 \125' >$(links 0)/layers" &&
		eventually lit_dots_are 0 55 && as $VIDEO "cat $(display 0)/glass >/dev/null" &&
		! as $OTHER "cat $(display 0)/glass" 2>/dev/null &&
		as $VIDEO "echo clear >$(links 0)/layers"
}

others_are_denied() {
	local file
	for file in "$(links 0)"/* "$(display 0)/invert" /run/displays/0/backlight/*/brightness; do
		denied $OTHER "$file" || return
	done
}

links_follow_binding() {
	tell_driver unbind "$1" && eventually [ ! -L "$(links "$1")/lcd" ] &&
		eventually [ ! -L "$(links "$1")/fb" ] &&
		tell_driver bind "$1" && picture_arrives "$1" && text_arrives "$1"
}

ktap_print_header
ktap_set_plan 22

check "nothing has loaded the driver" [ ! -e /sys/class/vfd ]
check "udev starts" coldplug
n=0
for bus in spi i2c uart parallel; do
	check "$bus: the driver has loaded, and the video group draws" picture_arrives $n
	check "$bus: and prints" text_arrives $n
	[ "$(cat "$(display $n)/text/node")" != lcd ] || first=$n
	n=$((n + 1))
done
check "the keypad has its link" opens "$(links 0)/keypad" input
check "the port has its link" opens "$(links 1)/gpiochip" gpio
check "the links by number agree" links_by_number_agree
check "the video group changes settings and brightness" settings_are_open
check "and sets layers, and reads the glass" layers_are_open
check "but not the EEPROM or commands" eeprom_is_closed
check "which are all that is kept from it" [ "$(for_root)" = "commands eeprom/" ]
check "others can do nothing" others_are_denied
check "/dev/lcd's display loses its links and gets them back" links_follow_binding "$first"
core=own
[ -e /sys/class/misc/lcd/device ] || core=kernel
check "/dev/lcd is the charlcd core's if there is one" [ $core = "$(cat /files/core)" ]
check "but its link leads to the driver's own node" opens_twice "$(links "$first")/lcd"
check "and the video group can write to it too" as $VIDEO "echo >/dev/lcd"

ktap_finished
