# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2317 # The functions are reached through on.
# vfdctl's layers and pop-ups. The displays are in runner/vfdctl.py.

# shellcheck source=selftests/vfdctl/common.sh
. /files/common.sh

# The letter L of the 5x7 font, row by row
ELL="10000 10000 10000 10000 10000 10000 11111"

# silently ARGUMENT... expects success without a word.
silently() {
	ctl "$@" >/tmp/said 2>&1 && [ ! -s /tmp/said ] || ! sed 's/^/# /' /tmp/said
}

# warns PATTERN ARGUMENT... expects success, and one line.
warns() {
	local pattern=$1
	shift
	ctl "$@" >/tmp/said 2>&1 && says "$pattern" && [ "$(wc -l </tmp/said)" = 1 ]
}

# refuses PATTERN ARGUMENT... also checks that the layers have not changed.
refuses() {
	local pattern=$1 before
	shift
	before=$(ctl layers)
	! ctl "$@" >/tmp/said 2>&1 && says "$pattern" && [ "$before" = "$(ctl layers)" ]
}

# has X Y WIDTH HEIGHT ROWS compares a rectangle of the glass with its rows.
has() {
	local found
	found=$(glass "$N" | sed -n "$(($2 + 1)),$(($2 + $4))p" | cut -c "$(($1 + 1))-$(($1 + $3))" |
		xargs)
	[ "$found" = "$5" ] || ! echo "# at $1,$2 the glass has $found"
}

# term needs a plugin, which this guest lacks, so the man page's example tries it.
every_command() {
	echo "P1 5 7 $ELL" >/tmp/ell.pbm
	silently clear && silently show "$PICTURES/noise.pbm" &&
		silently text --layer one --area 3,2,20,8 L && has 3 2 5 7 "$ELL" &&
		silently play --layer two --area 30,1,5,7 /tmp/ell.pbm && has 30 1 5 7 "$ELL" &&
		silently scroll --layer three --still --area 60,0,9,8 L && has 60 0 5 7 "$ELL" &&
		silently draw --layer four --area 80,5,4,2 dot 1 0 && has 80 5 4 2 "0100 0000" &&
		echo P1 2 1 1 0 | silently show --layer five --area 90,9,2,1 && has 90 9 2 1 10 &&
		[ "$(ctl layers | cut -d ' ' -f 1 | xargs)" = "NAME five four three two one" ] ||
		return
	for name in one two three four; do
		silently clear --layer $name || return
	done
	silently scroll --layer five --stop && shows "$PICTURES/noise.pbm" && silently layers
}

orders_and_times() {
	silently clear && silently draw --layer low --order 1 --area 0,0,4,1 fill 0 0 4 1 &&
		silently draw --layer high --order 2 --for 1 --area 2,0,4,1 dot 3 0 &&
		has 0 0 6 1 110001 && ctl layers >/tmp/said &&
		says 'high 2,0,4,1 2 [01]\..s - low 0,0,4,1 1 - - $' && sleep 1.5 &&
		has 0 0 6 1 111100 && warns 'the layer low hides' draw --layer under --area 1,0,1,1 clear &&
		warns 'clear --layer low' draw dot 0 0 && warns 'no layer called high' clear --layer high &&
		silently clear && shows "$PICTURES/dark.pbm" && silently layers
}

alert() {
	silently clear &&
		ctl scroll --speed 30 'A title that is far too long for the glass, and so it scrolls' &&
		sleep 2 && silently popup --for 2 --area 90,2,13,11 L || return
	for _ in 1 2 3; do
		sleep 0.4
		has 90 2 13 1 1111111111111 && has 94 4 5 7 "$ELL" && has 91 11 11 1 00000000000 ||
			return
	done
	sleep 1.5
	silently layers && [ -n "$(cat "$VFD/scroll/text")" ]
}

knob() {
	silently clear || return
	for volume in $(seq 30 50); do
		silently popup --area 0,0,30,7 --bar "$volume" || return
	done
	silently wait && [ "$(ctl layers | grep -c '^popup .* 1000 ')" = 1 ] &&
		has 0 3 30 1 100011111111111000000000010001
}

meter() {
	silently clear &&
		printf '%s\n' 'bar 0 0 12 3 100' '' "bar 0 0 12 3 30% text 20 0 'L'" |
		silently draw --layer meter --area 5,1,30,8 - &&
		has 5 2 12 1 111100000001 && has 25 1 5 7 "$ELL" &&
		printf 'dot 50 0\ndot 51 0\n' | silently draw - && has 49 0 4 1 0110
}

long_titles() {
	silently clear && ctl scroll 'The song before' &&
		ctl scroll "$(printf 'word %.0s' $(seq 199))final" &&
		[ "$(wc -c <"$VFD/scroll/text")" = 1001 ] && grep -q 'final$' "$VFD/scroll/text" &&
		ctl scroll "$(printf 'L%.0s' $(seq 9000))" 2>/tmp/said && says 'holds 1000 char' &&
		[ "$(wc -c <"$VFD/scroll/text")" = 1001 ] &&
		silently scroll --area 0,0,30,8 --pause 5 LLLLLLLL && has 0 0 5 7 "$ELL" &&
		silently scroll --area 0,0,30,8 --speed 35 LLLLLLLL &&
		[ "$(cat "$VFD/scroll/pause_ms")" = 0 ] &&
		ctl scroll --layer long --font 10x14 --pause 5 "$(printf 'L%.0s' $(seq 1000))" &&
		has 0 12 11 1 11111111110
}

waiting() {
	silently clear &&
		silently scroll --layer once --area 0,0,20,8 --speed 35 --repeat 1 --wait LL &&
		silently layers && refuses 'never end' scroll --layer endless --wait LL
}

screenshots() {
	silently clear && silently text L && warns 'not what the glass shows' screenshot /tmp/shot.pbm &&
		cmp -s /tmp/shot.pbm "$PICTURES/dark.pbm" && silently popup --for 0 --area 40,0,30,16 x &&
		ctl screenshot --glass /tmp/shot.pbm 2>/tmp/said && shows /tmp/shot.pbm &&
		says 'stand-ins' && silently clear && silently show "$PICTURES/noise.pbm" &&
		silently screenshot /tmp/shot.pbm && silently screenshot --glass /tmp/shot.pbm &&
		shows /tmp/shot.pbm && printf A >"$VFD/commands" &&
		warns 'cannot know the dots' screenshot --glass /tmp/shot.pbm
}

taking_the_screen() {
	silently clear && silently text Hello && warns 'hides the text.*--layer' draw dot 100 9 &&
		silently draw dot 101 9 && warns 'hides the picture.*--layer' text Hello &&
		silently text --area 0,0,40,8 Hello && silently draw dot 102 9 &&
		printf A >"$VFD/commands" && warns 'what raw commands drew' draw dot 103 9
}

bad_input() {
	silently clear && refuses "layer's name" text --layer 'a b' x &&
		refuses 'only with --layer' text --for 3 x && refuses '0 to 999' show --layer a --order 1000 &&
		refuses 'not --at' text --layer a --at 0,0 x && refuses '0 to 100' popup --bar 101 &&
		refuses 'no room' popup --area 0,0,5,5 x && refuses 'needs TEXT' popup &&
		echo "text 0 0 it's" | refuses 'no partner' draw --layer a - || return
	for number in $(seq 16); do
		silently draw --layer "n$number" --area "$number,0,1,1" clear || return
	done
	refuses '16 layers already' popup x
}

# A user of the video group, in a container, can write only to the nodes.
without_sysfs() {
	silently clear && chmod 666 "/dev/vfd$N-layers" "/dev/fb$N" &&
		unprivileged "vfdctl -d $N text --layer box --area 8,0,6,8 L" && has 8 0 5 7 "$ELL" &&
		unprivileged "vfdctl -d $N clear --layer box" && shows "$PICTURES/dark.pbm"
}

# As the manual has it
from_a_shell() {
	silently clear && {
		echo 'layer logo area=2,1,8,2 for_ms=5000'
		printf 'P4\n8 2\n\360\017'
	} >"/dev/vfd$N-layers" && silently wait && has 2 1 8 2 "11110000 00001111" &&
		echo 'remove logo' >"/dev/vfd$N-layers" && silently layers
}

ktap_print_header
for n in 0 1; do
	on $n "each command draws a layer" every_command
	on $n "orders and lifetimes" orders_and_times
	on $n "a pop-up lies over a scroll" alert
	on $n "long titles" long_titles
	on $n "screenshots" screenshots
	on $n "taking the screen" taking_the_screen
done
on 0 "a pop-up replaces the last" knob
on 0 "draw reads frames" meter
on 0 "scroll --wait" waiting
on 0 "bad input" bad_input
on 0 "without root" without_sysfs
on 0 "from a shell" from_a_shell
ktap_set_plan $((KTAP_TESTNO - 1))
ktap_finished
