# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2034 # The scripts use the constants.
#
# How the scripts beside it work through their displays with the test host.

# check NAME GOT WANTED, or check NAME GOT LOWEST HIGHEST
check() {
	if [ $# = 3 ]; then
		[ "$2" = "$3" ]
	else
		[ "$2" -ge "$3" ] && [ "$2" -le "$4" ]
	fi && echo "ok $label: $1" && return
	echo "not ok $label: $1: got '$2', wanted '$3${4:+ to $4}'" | tr '\n' ' '
	echo
}

n=-1
next() {
	# Whatever a display was not told to do wrong, it must have done right.
	[ $n -lt 0 ] || check "no other violation" "$(cat "$sim/violations")" ""
	n=$((n + 1)) label=$1
	host=/run/displays/$n sim=/sys/kernel/debug/vfdsim/$n
}

# shellcheck disable=SC2059 # The format is the data.
put() { printf "$2" >"$host/$1"; }
ask() { echo "$1" >"$host/do" && cat "$host/result"; }
tell() { echo "$1" >"$host/do"; }
status() { sed -n "s/^$1 //p" "$sim/status"; }
hex() { xxd -p -c 4096; }
settle() { cat "$sim/settle"; }

caught() {
	check "$1" "$(status "$2")" 1 100000
	echo >"$sim/violations"
}

HOME_CURSOR='\013'

# Lights 3,0 and 3,7 and 4,1 with one graphic write, on either command set.
K610='\020\003\000\032\200\030\002\201\100'
K610_SUM=$(((0x188 + 0x1b + 0x43) % 256)) # With the command that reads it
GU7000='\037\044\003\000\000\000\037\050\146\021\002\000\001\000\001\201\100'
draws() {
	put send "$1"
	settle
	# Each byte with a dot lit, as row:byte:value
	stride=$((($(sed -n '2s/ .*//p' "$sim/screen") + 7) / 8))
	check "the right dots light" "$(tail -n +3 "$sim/screen" | xxd -p -c 1 |
		awk -v s=$stride '$0 != "00" { printf "%d:%d:%s ", (NR - 1) / s, (NR - 1) % s, $0 }')" \
		"0:0:10 1:0:08 7:0:10 "
}

# blast COUNT BYTE: prints how many the bus took.
blast() {
	head -c "$1" /dev/zero | tr '\0' "$2" >/tmp/bytes
	dd if=/tmp/bytes of="$host/blast" bs=4096 2>/dev/null
	cat "$host/result"
}

open_uart() {
	tell "baud $1"
	tell no-flow-control
}
