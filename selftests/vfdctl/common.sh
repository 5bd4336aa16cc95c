# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# For the tests of vfdctl in the guest. Each works on display $N.

# shellcheck source=/dev/null
. /files/lib.sh

PATH=/files:$PATH

use() {
	N=$1
	VFD=/sys/class/vfd/vfd$N
	# shellcheck disable=SC2034 # For the scripts
	PICTURES=/files/$(cat "$VFD/width")
}

ctl() {
	vfdctl -d "$N" "$@"
}

# The glass as it is, with no waiting: vfdctl must have done that.
snap() {
	cat "$SIM/$N/screen"
}

shows() {
	snap | cmp -s - "$1"
}

# says PATTERN looks in /tmp/said, with its lines joined.
says() {
	tr -s '\n ' ' ' </tmp/said | grep -q -- "$1" && return
	echo "# no \"$1\" in:"
	sed 's/^/# /' /tmp/said
	return 1
}

settings() {
	(cd "$VFD" && grep -r '' invert threshold idle_off_ms text scroll window* \
		device/backlight/*/brightness)
}

# Runs a command as nobody.
unprivileged() {
	su nobody -c "PATH=$PATH; $*"
}

seed=1

# in_pieces FILE LONGEST prints the file in pieces of random size, with a pause after each.
in_pieces() {
	local left
	left=$(wc -c <"$1")
	while [ "$left" -gt 0 ]; do
		seed=$(((seed * 1103515245 + 12345) % 2147483648))
		size=$((seed / 65536 % $2 + 1))
		dd bs=$size count=1 status=none
		left=$((left - size))
		usleep 2000
	done <"$1"
}

# ends_right STREAM LONGEST compares the glass with the .pbm of the same name.
ends_right() {
	in_pieces "$1" "$2" | ctl send 2>/tmp/said && shows "${1%.bin}.pbm"
}

# on N NAME FUNCTION ARGUMENT...
on() {
	use "$1"
	local name="vfd$1: $2"
	shift 2
	check "$name" "$@"
}
