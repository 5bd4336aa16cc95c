# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# For the guest's test scripts.

# shellcheck source=/dev/null
. /files/ktap_helpers.sh

SIM=/sys/kernel/debug/vfdsim
# In the kernel's 8x8 font
# shellcheck disable=SC2034
LETTER_L="11110000 01100000 01100000 01100000 01100010 01100110 11111110 00000000"

# check NAME COMMAND...
check() {
	local name=$1
	shift
	if "$@"; then ktap_test_pass "$name"; else ktap_test_fail "$name"; fi
}

# status N NAME
status() {
	sed -n "s/^$2 //p" "$SIM/$1/status"
}

# Closing the framebuffer waits for the glass.
wait_for_glass() {
	: <"/dev/fb$1"
}

# glass N [FB] prints display N's glass as one line of 0 and 1 for each row.
glass() {
	wait_for_glass "${2:-$1}"
	local size
	size=$(sed -n 2p "$SIM/$1/screen")
	local width=$(((${size% *} + 7) / 8))
	tail -c $((width * ${size#* })) "$SIM/$1/screen" | hexdump -v -e "$width/1 \"%u \" \"\n\"" |
		awk 'BEGIN { split("0000 0001 0010 0011 0100 0101 0110 0111 " \
				"1000 1001 1010 1011 1100 1101 1110 1111", bits) }
			{ row = ""
			for (i = 1; i <= NF; i++) row = row bits[int($i / 16) + 1] bits[$i % 16 + 1]
			print row }'
}

lit_dots() {
	glass "$@" | tr -cd 1 | wc -c
}

# Lights the first hundred dots of framebuffer N.
draw_line() {
	head -c 400 /dev/zero | tr '\0' '\377' >"/dev/fb$1"
}

# tell_driver bind|unbind N
tell_driver() {
	local device
	device=$(readlink "/run/displays/$2")
	echo "${device##*/}" >"$device/subsystem/drivers/noritake-vfd/$1"
}

logged() {
	dmesg | grep -q -- "$1"
}

not() {
	! "$@"
}
