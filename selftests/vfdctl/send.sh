# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2317 # The functions are reached through on.
# vfdctl send, on the displays of runner/vfdctl.py. streams.py makes the files.

# shellcheck source=selftests/vfdctl/common.sh
. /files/common.sh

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

heals() {
	echo 1 >"$VFD/reset" && wait_for_glass "$N" && shows "$1"
}

public_stream() {
	ends_right "$1" 700 && [ ! -s /tmp/said ] && heals "${1%.bin}.pbm"
}

ten_times() {
	local short long
	mkfifo /tmp/stream && exec 7<>/tmp/stream
	vfdctl -d "$N" send /tmp/stream 7>&- &
	cat "$1" >&7 && await_reader $! && short=$(grep VmPeak /proc/$!/status)
	for _ in $(seq 9); do cat "$1"; done >&7
	await_reader $! && long=$(grep VmPeak /proc/$!/status)
	exec 7>&-
	rm /tmp/stream
	wait $! && shows "${1%.bin}.pbm" && [ -n "$short" ] && [ "$short" = "$long" ] &&
		heals "${1%.bin}.pbm"
}

await_reader() {
	sleep 1
	until grep -q pipe_read "/proc/$1/wchan"; do sleep 1 && kill -0 "$1" || return; done
}

# old_program NAME LEVEL
old_program() {
	ends_right "/files/programs/$1.bin" 4 && [ ! -s /tmp/said ] &&
		[ "$(cat "$VFD"/device/backlight/*/brightness)" = "$2" ] &&
		[ "$(status "$N" brightness)" = "$2" ]
}

leaves_out() {
	ends_right /files/programs/harmful.bin 4 && [ "$(status "$N" eeprom_writes)" = 0 ] &&
		[ "$(grep -c EEPROM /tmp/said)" = 1 ] && says 'repl'
}

room_is_counted() {
	echo 1 >"$VFD/forget_commands" && [ "$(cat "$VFD/commands_room")" = 8192 ] &&
		printf 'Hello' >"$VFD/commands" && wait_for_glass "$N" &&
		[ "$(cat "$VFD/commands_room")" = 8187 ]
}

refusals() {
	! unprivileged "echo Hi | vfdctl -d $N send" 2>/tmp/said && says 'root\|denied' &&
		! ctl send /files/missing 2>/tmp/said && says 'cannot open /files/missing' &&
		! ctl send /files 2>/tmp/said && says 'cannot read /files'
}

ktap_print_header
for stream in /files/streams/256x32/*.bin; do
	on 0 "${stream##*/}" public_stream "$stream"
done
for stream in /files/streams/280x16/*.bin; do
	on 1 "${stream##*/}" public_stream "$stream"
done
on 0 "ten times as long, in the same memory" ten_times /files/streams/256x32/menu.graphlcd.bin
on 1 "ten times as long, in the same memory" ten_times /files/streams/280x16/menu.crypto_arcade.bin
on 0 "a K610's program" old_program k610 4
on 1 "a GU-7000's program" old_program gu7000 4
on 0 "writes to the EEPROM and requests for replies are left out" leaves_out
on 0 "commands_room counts what is kept" room_is_counted
on 0 "refusals" refusals
ktap_set_plan $((KTAP_TESTNO - 1))
ktap_finished
