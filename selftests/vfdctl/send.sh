# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2317 # The functions are reached through on.
# vfdctl send, on the displays of runner/vfdctl.py. streams.py makes the files.

# shellcheck source=selftests/vfdctl/common.sh
. /files/common.sh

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
on 0 "a K610's program" old_program k610 4
on 1 "a GU-7000's program" old_program gu7000 4
on 0 "writes to the EEPROM and requests for replies are left out" leaves_out
on 0 "commands_room counts what is kept" room_is_counted
on 0 "refusals" refusals
ktap_set_plan $((KTAP_TESTNO - 1))
ktap_finished
