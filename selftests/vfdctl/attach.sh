# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2317 # The functions are reached through check.
# vfdctl attach, and the doctor on that route, with the adapters of runner/vfdctl.py.

# shellcheck source=selftests/vfdctl/common.sh
. /files/common.sh

GU=GU280X16G-7000 A8=GU256x32D-K610A8
ADAPTERS=/etc/noritake-vfd/adapters
VFD=/sys/class/vfd/vfd0

# attach BOARD OPTION... leaves the command running. Only one display is attached at a time.
attach() {
	N=$1
	shift
	: >/tmp/attached
	vfdctl attach "/dev/ttyUSB$N" "$@" >/tmp/attached 2>&1 &
	holder=$!
	until grep -q 'is attached as vfd0' /tmp/attached; do
		kill -0 $holder 2>/dev/null || ! cat /tmp/attached || return
		sleep 0.1
	done
}

detach() {
	kill "$holder" && wait "$holder" && [ ! -e $VFD ]
}

# refuses WORDS ARGUMENT...
refuses() {
	local words=$1
	shift
	! vfdctl attach "$@" >/tmp/said 2>&1 && says "$words"
}

shows_noise() {
	vfdctl show "/files/$1/noise.png" && shows "/files/$1/noise.pbm"
}

is_loaded() {
	[ -e /sys/module/noritake_vfd_tty ]
}

# The kernel's n_null has number 27.
number_is_taken() {
	mkdir -p /etc/modprobe.d &&
		refuses 'discipline 27 is taken by n_null' /dev/ttyUSB0 -m $GU --ldisc 27 &&
		echo 'options noritake-vfd-tty ldisc=27' >/etc/modprobe.d/vfd.conf &&
		refuses 'discipline 27 is taken by n_null' /dev/ttyUSB0 -m $GU &&
		rm /etc/modprobe.d/vfd.conf && ! is_loaded && grep -q 'n_null *27' /proc/tty/ldiscs
}

other_number() {
	attach 0 -m $GU --ldisc 28 && grep -q 'vfd *28' /proc/tty/ldiscs && shows_noise 280 &&
		detach && rmmod noritake_vfd_tty
}

first_light() {
	attach 0 --model gu280x16g-7000 && shows_noise 280 && printf '\fHi' >/dev/lcd &&
		[ "$(lit_dots 0)" -gt 15 ] && vfdctl list >/tmp/said && says "$GU 280x16 ttyUSB0" &&
		refuses 'already attached, as vfd0' /dev/ttyUSB0 -m $GU &&
		detach && [ "$(status 0 power)" = 0 ]
}

keeps_the_picture() {
	attach 0 -m $GU --keep-on-shutdown --brightness 3 && shows_noise 280 && detach &&
		shows /files/280/noise.pbm && [ "$(status 0 brightness)" = 3 ]
}

bad_input() {
	local before
	before=$(status 0 bytes)
	refuses 'GU-3000 series, which speaks other commands' /dev/ttyUSB0 -m GU256X128C-3900B &&
		refuses 'GU-800 series' /dev/ttyUSB0 -m GU128X64-800B &&
		refuses 'not a known part number' /dev/ttyUSB0 -m GU140X16G &&
		refuses 'needs --model' /dev/ttyUSB0 && refuses 'not a serial port' /dev/null -m $GU &&
		refuses 'is the adapter plugged in' /dev/ttyUSB9 -m $GU &&
		refuses '--baud' /dev/ttyUSB0 -m $GU --baud 12345 &&
		refuses '--rotate' /dev/ttyUSB0 -m $GU --rotate 90 &&
		refuses '--keypad' /dev/ttyUSB0 -m $GU --keypad &&
		refuses 'cts-inverted' /dev/ttyUSB0 -m $GU --busy 25 &&
		[ ! -e $VFD ] && [ "$(status 0 bytes)" = "$before" ]
}

# rig-attach sets the line discipline without asking who its user is.
needs_capability() {
	chmod 666 /dev/ttyUSB0 && ! unprivileged vfdctl attach /dev/ttyUSB0 -m $GU 2>/tmp/said &&
		says 'needs root' &&
		! echo compatible=noritake,gu280x16g-7000 |
		unprivileged /bin/rig-attach /dev/ttyUSB0 2>/tmp/said &&
		says 'not permitted' && [ ! -e $VFD ]
}

from_the_file() {
	mkdir -p ${ADAPTERS%/*} /dev/serial/by-id && ln -s ../../ttyUSB0 /dev/serial/by-id/ours &&
		printf '# A comment\n/dev/ttyS7 -m %s\n\n/dev/serial/by-id/ours\t-m %s --rotate 180\r\n' \
			$A8 $GU >$ADAPTERS &&
		attach 0 && vfdctl show /files/280/square.pbm && shows /files/280/square-turned.pbm &&
		detach
}

# A second open of the tty asserts RTS, which here is the level that resets the module.
both_wires() {
	local resets
	attach "$@" --model $A8 --keypad --key1 28 && shows_noise 256 &&
		grep -q 'busy_line cts' /sys/kernel/debug/noritake-vfd/vfd0 &&
		[ "$(cat $VFD/verified)" = 1 ] && resets=$(status "$N" resets) &&
		echo 1 >$VFD/reset && wait_for_glass 0 && [ "$(status "$N" resets)" -gt "$resets" ] &&
		shows /files/256/noise.pbm || return

	timeout 2 vfdctl keys >/tmp/said &
	sleep 1 && echo 1 down >"$SIM/$N/key" && sleep 0.1 && echo 1 up >"$SIM/$N/key" && sleep 2 &&
		says 'KEY_ENTER.*KEY_ENTER' || return

	: <"/dev/ttyUSB$N" && sleep 15 && shows /files/256/noise.pbm && [ "$(cat $VFD/state)" = ok ] &&
		detach && echo >"$SIM/$N/violations"
}

# The module stays powered, in the middle of a command.
unplugged_in_mid_frame() {
	attach 0 -m $GU && wait_for_glass 0 && exec 7<>/dev/fb0 8>/dev/lcd || return
	head -c 17920 /dev/urandom >&7 && sleep 0.06 && [ "$(status 0 mid_command)" = 1 ] &&
		echo 0 >"$SIM/0/plugged" && wait $holder && grep -q 'was unplugged' /tmp/attached &&
		[ ! -e $VFD ] && ! echo text 2>/dev/null >&7
	local good=$?
	echo 1 >"$SIM/0/plugged" && attach 0 -m $GU && shows_noise 280 && detach || good=1
	exec 7>&- 8>&-
	echo >"$SIM/0/violations"
	return $good
}

doctor() {
	vfdctl doctor --no-questions >/tmp/said 2>&1
	[ $? = "$1" ] || says "(status $1)"
}

# with_program NAME COMMAND... runs the command while a program of that name has ttyUSB0 open.
with_program() {
	mkfifo /tmp/never && cp /files/vfdctl "/tmp/$1" || return
	"/tmp/$1" show /tmp/never -m $GU -o /tmp/ttyUSB0 7</dev/ttyUSB0 &
	local program=$! name=$1 good
	shift
	sleep 0.2
	"$@"
	good=$?
	kill $program
	wait $program
	rm /tmp/never "/tmp/$name"
	return $good
} 2>/dev/null

doctor_without_display() {
	doctor 1 && says 'no serial port /dev/ttyS7.*ttyUSB0 is listed, but not attached' &&
		rm $ADAPTERS && doctor 1 &&
		says 'FAIL adapter: no display is attached.*sudo vfdctl attach /dev/ttyUSB0 --model'
}

doctor_finds_rivals() {
	with_program agetty doctor 1 && says 'agetty runs on ttyUSB0.*serial-getty@ttyUSB0' &&
		with_program ModemManager doctor 1 && says 'ModemManager may take ttyUSB0' &&
		with_program minicom doctor 1 && says 'minicom has ttyUSB0 open' &&
		with_program minicom refuses 'minicom has /dev/ttyUSB0 open' /dev/ttyUSB0 -m $GU
}

doctor_on_sound_display() {
	attach 0 -m $GU --brightness 4 && doctor 0 && says 'ok adapter: no console, getty' &&
		says 'on ttyUSB0 node .*default-brightness=4' && ! grep config.txt /tmp/said && detach
}

doctor_on_new_device() {
	modprobe noritake-vfd-i2c && echo gu256x32d-k610a8 0x38 >/sys/bus/i2c/devices/i2c-3/new_device &&
		doctor 0 && says "model $A8, 256x32, on i2c"
}

doctor_on_wrong_rate() {
	attach 0 -m $GU --baud 9600 || return
	yes 3 | vfdctl doctor >/tmp/said 2>&1
	detach && echo >"$SIM/0/violations" && says 'set --baud to match.*needs an RS-232 adapter'
}

ktap_print_header
check "a line discipline's number that is taken is refused" number_is_taken
check "another number can be chosen" other_number
check "a picture and text show, and the glass goes dark at the end" first_light
check "the picture can stay" keeps_the_picture
check "bad input is refused, and sends nothing" bad_input
check "the line discipline needs CAP_SYS_ADMIN" needs_capability
check "the options can come from the file" from_the_file
check "CTS, RTS and keys" both_wires 1 --busy cts --reset rts
check "CTS and RTS inverted" both_wires 2 --busy cts-inverted --reset rts-inverted
check "the adapter is unplugged in mid-frame, with files open" unplugged_in_mid_frame
check "the doctor, with no display attached" doctor_without_display
check "the doctor finds other users of the port" doctor_finds_rivals
check "the doctor, on a sound display" doctor_on_sound_display
check "the doctor, at the wrong baud rate" doctor_on_wrong_rate
check "the doctor, on a display from I2C's new_device" doctor_on_new_device
ktap_set_plan $((KTAP_TESTNO - 1))
ktap_finished
