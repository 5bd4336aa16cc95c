# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2317 # The functions are reached through check.
# Run by test_plugging.py in tools/vfd-try, whose adapter is not attached at first.

# shellcheck source=selftests/lib/check.sh
. ./check.sh

SIM=/sys/kernel/debug/vfdsim/0
VFD=/sys/class/vfd/vfd0

eventually() {
	for _ in $(seq 300); do
		! "$@" 2>/dev/null || return 0
		sleep 0.2
	done
	echo "never: $*"
	journalctl --no-pager -n 20
	return 1
}

unplug() {
	echo 0 >"$SIM/plugged" && eventually test ! -e /dev/vfd/0/fb -a ! -e /dev/ttyUSB0
}

has_text() {
	[ "$(tail -n +3 "$1" | tr -d '\0' | wc -c)" -gt 10 ]
}

plug() {
	echo 1 >"$SIM/plugged" && eventually test -e /dev/vfd/0/fb -a -e /dev/vfd/0/lcd &&
		printf '\fHello' >/dev/vfd/0/lcd && : </dev/vfd/0/fb && cp "$SIM/screen" /tmp/hello &&
		has_text /tmp/hello
}

unlisted() {
	echo '/dev/ttyUSB1 --model GU140X16G-7000' >/etc/noritake-vfd/adapters && unplug &&
		echo 1 >"$SIM/plugged" && udevadm wait /dev/ttyUSB0 &&
		! udevadm info /dev/ttyUSB0 | grep 'SYSTEMD_WANTS\|ID_MM'
}

listed() {
	cp adapters /etc/noritake-vfd && unplug && plug &&
		udevadm info /dev/ttyUSB0 | grep -q ID_MM_DEVICE_IGNORE=1 &&
		[ "$(stat -L -c %G /dev/vfd/by-path/*/fb)" = video ]
}

again() {
	unplug && plug && [ "$(cat "$VFD/orbit_ms")" = 0 ]
}

# The rule is removed again, as an orbit would change the later pictures.
burn_in() {
	cp burn-in.rules /etc/udev/rules.d/90-vfd-burn-in.rules && udevadm control --reload &&
		unplug && plug && eventually grep -qx 60000 "$VFD/orbit_ms" &&
		grep -qx 600000 "$VFD/idle_off_ms" && rm /etc/udev/rules.d/90-vfd-burn-in.rules &&
		udevadm control --reload
}

# old_program BYTES
old_program() {
	stty -F /dev/ttyVFD 38400 && printf '%b' "$1" >/dev/ttyVFD
}

shows_hello() {
	[ "$(cksum <"$SIM/screen")" = "$(cksum </tmp/hello)" ]
}

shows_other_text() {
	! shows_hello && has_text "$SIM/screen"
}

# Each program opens and closes the port. The text node uses the module's own font too.
serial_port() {
	sh offer >/tmp/socat 2>&1 &
	eventually test -e /dev/ttyVFD || cat /tmp/socat
	old_program '\033@First' &&
		eventually shows_other_text &&
		old_program '\033@\037(g\003\000Hello' && eventually shows_hello &&
		cat /tmp/socat
}

# A real adapter gets this link from its serial number, and the simulated one has none.
read -r link _ <adapters
mkdir -p /etc/udev/rules.d /etc/noritake-vfd
echo "KERNEL==\"ttyUSB0\", SYMLINK+=\"${link#/dev/}\"" >/etc/udev/rules.d/60-link.rules
udevadm control --reload

check "an adapter that is not listed is left alone" unlisted
check "a listed adapter is attached when it is plugged in" listed
check "the manual's rule against burn-in sets each new display" burn_in
check "the adapter is attached at each later plugging" again
check "socat offers a serial port to one old program after another" serial_port
finish
