# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2317 # The functions are reached through on.
# Every command of vfdctl but doctor. The displays are in runner/vfdctl.py.

# shellcheck source=selftests/vfdctl/common.sh
. /files/common.sh

# refuses CAUSE ARGUMENT... also checks that nothing has changed.
refuses() {
	local cause=$1 before
	shift
	before=$(settings; snap | md5sum)
	! ctl "$@" >/tmp/said 2>&1 && says "$cause" && wait_for_glass "$N" &&
		[ "$before" = "$(settings; snap | md5sum)" ]
}

centiseconds() {
	sed 's/ .*//; s/\.//' /proc/uptime
}

# takes LEAST MOST COMMAND..., in centiseconds
takes() {
	local least=$1 most=$2 began took
	shift 2
	began=$(centiseconds)
	"$@" || return
	took=$(($(centiseconds) - began))
	echo "# that took $took cs"
	[ "$took" -ge "$least" ] && [ "$took" -le "$most" ]
}

listing() {
	vfdctl list >/tmp/said && [ "$(wc -l </tmp/said)" = 5 ] &&
		says 'vfd0 GU256x32D-K610A8 256x32 spi ok /dev/fb0 /dev/lcd /dev/input/event. vfd1' &&
		says 'vfd3 GU112x16G-K610A7 112x16 uart ok /dev/fb3 /dev/lcd3 - $' &&
		[ "$(vfdctl list -d vfd2 | grep -c ^vfd)" = 1 ] &&
		! vfdctl -d 9 list 2>/tmp/said && says 'no display 9'
}

showing() {
	ctl show "$PICTURES/noise.png" && shows "$PICTURES/noise.pbm" &&
		echo P1 1 1 1 | ctl show --area 8,4,20,8 --fit stretch &&
		shows "$PICTURES/inset.pbm" &&
		ctl show -t 128 "$PICTURES/frame0.jpg" && shows "$PICTURES/frame0.pbm" &&
		head -c 100 "$PICTURES/noise.png" | refuses 'cut short' show
}

drawing() {
	ctl show "$PICTURES/noise.pbm" &&
		ctl draw pen off fill 0 0 70 16 pen on box 2 1 20 10 line 46 10 25 1 \
			line -5 14 300 14 dot 50 3 text 55 3 T pen invert fill 80 2 10 10 &&
		shows "$PICTURES/shapes.pbm" && ctl screenshot | cmp - "$PICTURES/shapes.pbm" &&
		refuses 'line needs X1' draw clear line 1 2 3 &&
		ctl draw clear && shows "$PICTURES/dark.pbm"
}

at_depth() {
	echo "$1" >"/sys/class/graphics/fb$N/bits_per_pixel" &&
		[ "$(cat "/sys/class/graphics/fb$N/bits_per_pixel")" = "$1" ] && drawing
}

# Random pixels are of every colour.
screenshots() {
	head -c 16000 /dev/urandom >"/dev/fb$N"
	echo ordered >"$VFD/dither"
	echo 1 >"$VFD/invert"
	wait_for_glass "$N"
	ctl screenshot /tmp/shot.pbm && shows /tmp/shot.pbm || return
	echo threshold >"$VFD/dither"
	echo 0 >"$VFD/invert"
	echo 77 >"$VFD/threshold"
	wait_for_glass "$N"
	ctl screenshot /tmp/shot.png && snap >/tmp/wanted && grep -q PNG /tmp/shot.png &&
		ctl draw clear && ctl show /tmp/shot.png && shows /tmp/wanted
}

greys_survive_drawing() {
	head -c 16000 /dev/urandom | tee /tmp/pixels >"/dev/fb$N"
	ctl draw dot 255 31 && head -c 16000 "/dev/fb$N" | cmp - /tmp/pixels
}

# The frames last 2, 3 and 1 s.
gif_timing() {
	takes 1200 1260 ctl play -n 2 "$PICTURES/film.gif" &
	sleep 1.5 && shows "$PICTURES/frame0.pbm" && sleep 3 && shows "$PICTURES/frame1.pbm" &&
		sleep 1.4 && shows "$PICTURES/frame2.pbm" && sleep 1.5 &&
		shows "$PICTURES/frame0.pbm"
	local good=$?
	wait $! && return $good
}

# All 100 frames would take the module over 8 s.
skipping() {
	takes 100 250 ctl play --fps 100 "$PICTURES/long.pbm" && shows "$PICTURES/last.pbm" &&
		refuses 'is not a PNG' play "$PICTURES/noise.png" /files/lib.sh
}

pipes_and_loops() {
	(cat "$PICTURES/frame1.pbm" && sleep 2 && cat "$PICTURES/frame2.pbm") | ctl play &
	sleep 1 && shows "$PICTURES/frame1.pbm" && wait $! && shows "$PICTURES/frame2.pbm" || return
	vfdctl -d "$N" play -l -r 0.5 "$PICTURES/frame0.pbm" "$PICTURES/frame1.pbm" &
	sleep 9.5 && shows "$PICTURES/frame0.pbm" && sleep 2 && shows "$PICTURES/frame1.pbm"
	local good=$?
	kill $! && return $good
}

# same_text FORMAT ARGUMENT...: vfdctl text gives what that does on the text node.
same_text() {
	local format=$1
	shift
	ctl text "$@" && snap >/tmp/got && ctl draw clear || return
	# shellcheck disable=SC2059
	printf "\\f$format" >"/dev/$(cat "$VFD/text/node")"
	wait_for_glass "$N"
	shows /tmp/got && [ "$(lit_dots "$N")" -gt 0 ]
}

texts() {
	same_text 'Café 21°C\n-5' Café "$(printf '21°C\r\n-5')" &&
		same_text '??\\n%%s' "$(printf '\033[2J\f\b')"'\n%s' &&
		same_text '--help' -- --help &&
		printf '\377\376h\0\351\0\r\0\n\0' | same_text 'hé' - &&
		same_text 'hé\n   x' --at 3,1 x && refuses 'outside the' text -f 10x14 --at 99,0 x &&
		ctl text abcdef && same_text 'abX' --at 2,0 --erase X &&
		same_text 'ab' --at 2,0 --erase '' &&
		refuses 'choices are: .*5x7' text --font 9x9 x
}

# 18 columns and 2 rows
layout() {
	same_text 'The quick brown\nfox' The quick brown fox &&
		same_text 'The quick brown fo' --no-wrap The quick brown fox &&
		same_text 'abcdefghijklmnopqr\ns' abcdefghijklmnopqrs &&
		same_text '        ab' --align center ab &&
		same_text 'a\nb' "$(printf 'a\nb\nc')" 2>/tmp/said && says 'not all of the text' &&
		same_text 'Big' --font 10x14 Big && [ "$(cat "$VFD/text/rows")" = 1 ]
}

scrolling() {
	ctl draw clear && ctl scroll --area 8,0,16,16 --speed 35 --repeat 0 'MMMM [x]' &&
		sleep 0.6 && snap >/tmp/got && not shows "$PICTURES/dark.pbm" &&
		! glass "$N" | cut -c 1-8,25- | grep -q 1 && sleep 0.2 && not shows /tmp/got &&
		ctl scroll >/tmp/said && says 'direction left .*speed 35 still 0 text MMMM \[x\]' &&
		ctl scroll --stop && shows "$PICTURES/dark.pbm" &&
		refuses 'never end' scroll --speed 70 --wait x &&
		refuses 'out of range for scroll/speed' scroll --direction up --speed 999 x &&
		takes 100 300 ctl scroll -n 1 --wait MMMMM && ctl scroll --area none
}

# Halted, a scroll keeps its place, and one that starts again has left the glass.
kept_and_still() {
	ctl clear && ctl scroll --speed 35 'Kept é' && sleep 1 && ctl scroll --speed 0 &&
		snap >/tmp/got && not shows "$PICTURES/dark.pbm" &&
		ctl scroll --keep --direction LEFT --area none --repeat 0 "$(printf 'Kept e\314\201')" &&
		shows /tmp/got && ctl scroll --keep 'Kept e' && shows "$PICTURES/dark.pbm" &&
		ctl scroll --still --speed 70 TLT && sleep 1 && snap >/tmp/got &&
		refuses 'may never end' scroll --repeat 1 --wait && shows /tmp/got &&
		ctl scroll TLT && not shows /tmp/got && ctl clear && ctl text TLT && shows /tmp/got
}

# A GU-7000 has no font for its scroll, so one that is asked for makes a banner.
banners() {
	ctl clear && ctl draw font 10x14 text 0 0 Big && snap >/tmp/got && ctl clear &&
		ctl scroll --font 10x14 --still Big && shows /tmp/got &&
		ctl scroll --font 10x14 --direction right Big && sleep 0.5 && ctl scroll --speed 0 &&
		snap >/tmp/got && not shows "$PICTURES/dark.pbm" &&
		ctl scroll --keep --font 10x14 Big && shows /tmp/got &&
		refuses 'too long to scroll' scroll --direction up --area 0,0,280,16 --font 20x28 \
			"$(printf '\n%.0s' $(seq 900); echo wider than it)" &&
		ctl scroll --stop && shows "$PICTURES/dark.pbm" && grep -qF '[right]' "$VFD/scroll/direction" &&
		takes 100 150 ctl scroll --font 10x14 --speed 280 --repeat 1 --wait Big && ctl clear
}

# hidden_by WHAT ARGUMENT...
hidden_by() {
	local what=$1
	shift
	ctl "$@" 2>/tmp/said && says "$what hides"
}

quietly() {
	ctl "$@" 2>/tmp/said && ! sed 's/^/# /' /tmp/said | grep .
}

# The ROM lacks "^", so the driver draws this text. The speed that the warning
# suggests must silence the warning.
jerky() {
	local text='Now playing: Moonlight Sonata' slower
	quietly clear && quietly scroll "$text" && [ "$(cat "$VFD/scroll_step")" = 0 ] &&
		ctl scroll --font 10x14 --speed 210 "$text ^_^" 2>/tmp/said &&
		says "by $(cat "$VFD/scroll_step") dots each time, which is hard to read; try --speed" &&
		slower=$(sed -n 's/.*--speed \([0-9]*\),.*/\1/p' /tmp/said) &&
		quietly scroll --speed "$slower" && [ "$(cat "$VFD/scroll/speed")" = "$slower" ] &&
		ctl scroll --speed 315 2>/tmp/said && says 'hard to read' && ctl clear
}

# hiding WINDOW_OPTION...
hiding() {
	quietly clear && quietly scroll --area 0,8,100,8 x && quietly text above &&
		quietly text '' && quietly draw clear fill 100 0 9 16 &&
		hidden_by 'a scroll' text --at 0,1 below &&
		hidden_by 'a scroll' show "$PICTURES/noise.png" &&
		hidden_by 'a scroll' play "$PICTURES/noise.png" &&
		quietly clear && quietly window 2 --area 0,0,12,8 "$@" &&
		hidden_by 'window 2' draw dot 3 3 && quietly draw dot 12 3 &&
		quietly clear && quietly text --area 0,0,60,8 x &&
		hidden_by 'the area for text' draw dot 3 3 && quietly clear &&
		ctl brightness off && ctl text x 2>/tmp/said && says 'is dark' && ctl brightness max
}

# contained ARGUMENT... runs vfdctl with a read-only sysfs, as a container has.
contained() {
	unshare -m sh -c "mount -o remount,bind,ro /sys && vfdctl -d $N $*" 2>/tmp/said
}

clearing_in_a_container() {
	ctl clear && contained text Hello && contained popup --for 0 Hi && contained clear &&
		[ ! -s /tmp/said ] && shows "$PICTURES/dark.pbm" &&
		ctl text --spacing 2 Hello && not contained clear &&
		says 'stays, because .*text/spacing' && shows "$PICTURES/dark.pbm" &&
		ctl scroll Hello && not contained clear && says 'the scroll stays' && ctl clear
}

clearing_a_blink() {
	echo 9 >"$VFD/blink/count" && echo invert >"$VFD/blink/mode" && ctl clear &&
		grep -q '\[none\]' "$VFD/blink/mode" && [ "$(cat "$VFD/blink/count")" = 0 ] &&
		shows "$PICTURES/dark.pbm"
}

# clearing WINDOW_OPTION...: the display is as the driver starts it.
clearing() {
	tell_driver unbind "$N" && tell_driver bind "$N" && ctl wait || return
	local before
	before=$(settings)
	ctl show "$PICTURES/noise.png" && ctl text -f 10x14 --spacing 2 --area 0,0,99,16 x &&
		ctl window 2 --area 100,0,20,8 "$@" &&
		ctl scroll --area 130,0,20,16 --direction up -s 35 -n 9 --still x &&
		printf '\033[LC' >"/dev/$(cat "$VFD/text/node")" && ctl clear &&
		shows "$PICTURES/dark.pbm" && [ "$before" = "$(settings)" ] &&
		ctl draw dot 0 0 && [ "$(lit_dots "$N")" = 1 ]
}

# forgetting MODE SAMPLE DOTS: SAMPLE lights so many DOTS, unless MODE is in force. The user has
# the rights that the udev rules give to the video group.
forgetting() {
	local mode=$1 sample=$2 dots=$3 cleared nodes
	nodes="/dev/fb$N /dev/lcd*"
	tell_driver unbind "$N" && tell_driver bind "$N" && ctl wait || return
	for owner in commands text; do
		raw "$mode" && echo 1 >"$VFD/reset" && raw "$sample" &&
			[ "$(lit_dots "$N")" != "$dots" ] || return
		[ $owner = commands ] || ctl text x || return

		# shellcheck disable=SC2086 # The nodes are words and a pattern.
		chmod a+rw $nodes
		find "$VFD/" \( -name eeprom -o -name commands -o -name power -o -name uevent \) \
			-prune -o -type f -perm -200 -exec chmod a+w {} +
		unprivileged vfdctl -d "$N" clear
		cleared=$?
		# shellcheck disable=SC2086
		chmod go-rw $nodes
		[ $cleared = 0 ] && echo 1 >"$VFD/reset" && raw "$sample" &&
			[ "$(lit_dots "$N")" = "$dots" ] || return
	done
	tell_driver unbind "$N" && tell_driver bind "$N" && ctl wait
}

raw() {
	# shellcheck disable=SC2059 # The argument holds escapes.
	printf "$1" >"$VFD/commands" && ctl wait
}

waiting() {
	tell_driver unbind "$N"
	! ctl wait --timeout 1 2>/tmp/said && says 'after 1 s there is no display' || return
	(sleep 2 && tell_driver bind "$N") &
	takes 200 400 ctl wait && [ "$(cat "$VFD/state")" = ok ]
}

# bytes_for ARGUMENT... plays slowly enough for every frame to be sent.
bytes_for() {
	local before
	ctl clear && before=$(status "$N" wire_bytes) &&
		ctl play --fps 2 "$@" "$PICTURES/noisy.pgm" &&
		echo $(($(status "$N" wire_bytes) - before))
}

steadiness() {
	local steady diffused
	steady=$(bytes_for) && diffused=$(bytes_for --dither diffusion) || return
	echo "# $steady bytes, against $diffused"
	[ $((3 * steady)) -le "$diffused" ]
}

k610_windows() {
	ctl draw clear && ctl window 2 --area 8,0,16,16 --mode fill --visible on &&
		shows "$PICTURES/square.pbm" && ctl window 2 >/tmp/said &&
		says 'area 8 0 16 16 .*mode fill .*visible 1' &&
		refuses 'out of range' window 2 --area 0,0,9,9 --pattern-data "$(printf %064d 1)" \
			--flash 256 &&
		refuses 'has no window2/text' window 2 --mode clear words &&
		ctl window 2 --wipe uncover-left && sleep 1 && shows "$PICTURES/dark.pbm" &&
		ctl window 2 --flash 255 --flash-on 1000 --flash-off 1000 && sleep 0.5 &&
		shows "$PICTURES/square.pbm" && sleep 1 && shows "$PICTURES/dark.pbm" &&
		ctl window 2 --flash 0 --area none && refuses 'has no window3' window 3
}

gu7000_windows() {
	ctl text '  Hi' && snap >/tmp/wanted && ctl draw clear &&
		ctl window 4 --area 12,0,60,8 --text-mode horizontal Hi && shows /tmp/wanted &&
		refuses 'has no window4/flash' window 4 --area none --flash 1 &&
		ctl window 4 --area none && shows "$PICTURES/dark.pbm"
}

# level VALUE LEVEL
level() {
	ctl brightness "$1" && [ "$(ctl brightness)" = "$2" ] &&
		[ "$(status "$N" brightness)" = "$2" ]
}

brightness() {
	level 3 3 && level -2 1 && level +1 2 && level 1% 1 && level 50% 4 && level +7 "$1" &&
		refuses "0 to $1" brightness 9 && refuses 'whole number' brightness dim &&
		ctl brightness off && [ "$(status "$N" power)" = 0 ] && level MAX "$1"
}

keys() {
	ctl keys --count 2 --timeout 10 >/tmp/said &
	sleep 1
	for event in '5 down' '5 up' '16 down' '16 up'; do
		echo "$event" >"$SIM/$N/key"
		sleep 0.1
	done
	wait $! && says '^S5 down KEY_NUMERIC_4 S5 up KEY_NUMERIC_4 S16 down KEY_NUMERIC_D S16 up' &&
		takes 100 120 ctl keys -t 1 && refuses 'after 0 of 1' keys -n 1 -t 0.5
}

without_root() {
	refuses_nobody 'join the video group' draw clear || return
	chmod a+rw "/dev/fb$N"
	unprivileged vfdctl -d "$N" draw clear fill 8 0 16 16 && shows "$PICTURES/square.pbm" &&
		refuses_nobody 'only root' splash "$PICTURES/logo.png"
}

refuses_nobody() {
	local cause=$1
	shift
	! unprivileged vfdctl -d "$N" "$@" 2>/tmp/said && says "$cause"
}

# The driver would wipe the logo as soon as it noticed the cut.
after_power_cut() {
	tell_driver unbind "$N"
	echo power >"$SIM/$N/fault"
	sleep 6
	shows "$1"
	local good=$?
	echo clear >"$SIM/$N/fault"
	tell_driver bind "$N"
	return $good
}

splash() {
	local writes
	writes=$(status "$N" eeprom_writes)
	refuses "more than the $2" splash --erase "$PICTURES/noise.png" &&
		ctl splash -n --erase "$PICTURES/logo.png" >/tmp/said && says fits &&
		[ "$(status "$N" eeprom_writes)" = "$writes" ] &&
		ctl splash "$PICTURES/logo.png" >/tmp/said 2>&1 && says 'may be locked' &&
		[ "$(status "$N" eeprom_writes)" = $((writes + 1)) ] &&
		after_power_cut "$PICTURES/$1" && ctl splash --remove >/dev/null &&
		after_power_cut "$PICTURES/dark.pbm"
}

eeprom_limits() {
	ctl splash --erase "$PICTURES/logo.png" >/dev/null || return
	for _ in 1 2 3 4 5 6; do
		ctl splash "$PICTURES/logo.png" >/tmp/said 2>&1 || break
	done
	says 'no room .* --erase' && echo 1 >"$VFD/eeprom/lock" &&
		refuses 'locked.*eeprom/lock' splash --erase "$PICTURES/square.pbm" &&
		echo 0 >"$VFD/eeprom/lock" &&
		ctl splash --erase "$PICTURES/square.pbm" >/tmp/said 2>&1 &&
		! grep -q 'may be locked' /tmp/said &&
		after_power_cut "$PICTURES/square-turned.pbm"
}

offline() {
	echo 'power off' >"$SIM/$N/fault"
	! ctl show "$PICTURES/noise.png" 2>/tmp/said && says 'is offline.*doctor'
}

ktap_print_header
on 0 list listing
for n in 0 1; do
	on $n show showing
	on $n draw drawing
	on $n screenshot screenshots
	on $n "play keeps a GIF's time" gif_timing
	on $n "play skips frames" skipping
	on $n text texts
	on $n scroll scrolling
	on $n brightness brightness $((7 + n))
done
on 0 "draw keeps the other pixels" greys_survive_drawing
on 0 "play from a pipe, and in a loop" pipes_and_loops
for depth in 1 8 16; do
	on 0 "draw at $depth bpp" at_depth $depth
done
on 3 "text layout" layout
on 0 window k610_windows
on 1 window gu7000_windows
on 0 "scroll --keep and --still" kept_and_still
on 1 "scroll in another font" banners
on 3 "a jerky scroll gets a warning" jerky
on 0 "what is hidden" hiding --mode clear --visible on
on 1 "what is hidden" hiding words
on 0 clear clearing --mode pattern --pattern-data "$(printf %064d 1)" --flash 255 --flash-on 30
on 1 clear clearing --text-mode vertical words
on 1 "clear ends a blink" clearing_a_blink
on 0 "clear with a read-only sysfs" clearing_in_a_container
on 1 "clear with a read-only sysfs" clearing_in_a_container
on 0 "clear forgets commands, without root" forgetting '\036' '\013L' 11
on 1 "clear forgets commands, without root" forgetting '\037\162\001' '\014 ' 0
on 1 wait waiting
on 0 "play sends a third or less of a noisy clip" steadiness
on 0 keys keys
on 1 "no keys" refuses 'no keypad' keys
on 0 "without root" without_root
on 0 splash splash logo.pbm 255
on 2 "splash upside down, on I2C" splash logo-turned.pbm 253
on 2 "splash when full or locked" eeprom_limits
on 1 "no splash" refuses 'only an A8' splash /files/280/logo.png
on 2 "an absent module" offline
ktap_set_plan $((KTAP_TESTNO - 1))
ktap_finished
