# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
#
# Runs the installed kselftest as the owner of real modules would, with the simulator's
# files hidden. The simulator and the kernel then tell whether the kselftest did any harm.
# test_kselftest.py describes displays 1 to 5, and judges the kselftest's own output.
# The argument is the command that runs the kselftest.

# shellcheck source=selftests/guest/lib.sh
. /files/lib.sh

KSELFTEST=/root/kselftest
DISPLAYS=/sys/class/vfd/vfd
OWNED="1 2 3 4 5"

# Afterwards there is no vfd0, and display N has the framebuffer N + 1, as beside HDMI.
renumber() {
	for n in 0 $OWNED; do tell_driver unbind "$n"; done
	modprobe other-screen
	echo 0 >/sys/module/other_screen/parameters/plug
	for n in 0 $OWNED; do tell_driver bind "$n"; done
	tell_driver unbind 0
	for n in $OWNED; do wait_for_glass $((n + 1)); done
	[ ! -e ${DISPLAYS}0 ] && [ -e ${DISPLAYS}1/device/graphics/fb2 ]
}

# change N FILE=VALUE...
change() {
	local directory=$DISPLAYS$1 setting
	shift
	for setting; do
		echo "${setting#*=}" >"$directory/${setting%%=*}" || return
	done
}

# Changes the settings of each kind from their defaults, on at least one display.
furnish() {
	for n in $OWNED; do
		echo 8 >/sys/class/graphics/fb$((n + 1))/bits_per_pixel &&
			head -c 1500 /dev/urandom >/dev/fb$((n + 1)) &&
			echo 3 >"/sys/class/backlight/vfd$n/brightness" &&
			change "$n" refresh_ms=70000 dither=ordered threshold=99 invert=1 || return
	done
	# An A8 runs macro 0 whenever it restarts.
	printf '\013' >${DISPLAYS}1/eeprom/macro0 && printf '\013' >${DISPLAYS}5/eeprom/macro0 &&
		change 1 fade=fast idle_off_ms=9000000 text/font=5x5 text/spacing=2 \
			"text/area=0 0 40 6" "window1/area=60 0 60 16" scroll/direction=up \
			scroll/speed=35 scroll/pad=0 scroll/with_contents=1 scroll/font=7x15 \
			"scroll/text=[one]
two" &&
		change 2 "window2/area=4 4 30 8" window2/mode=pattern window2/visible=1 \
			"window2/pattern_data=$(printf %064d 7)" window2/pattern=3 \
			window2/pattern_align=top-left window2/pattern_invert=1 window2/wipe_speed=35 \
			window2/flash_on_ms=3000 window2/flash_off_ms=3500 window2/flash=255 &&
		change 3 text/font=10x14 text/codepage=pc866 text/charset=france \
			"window2/area=8 0 60 16" window2/text_mode=vertical "window2/text=a [b] c" \
			blink/on_ms=1400 blink/off_ms=2800 blink/count=5 screen_saver=dark &&
		change 5 scroll/still=1 scroll/repeat=2 && printf 'P4 8 2\nab' >${DISPLAYS}5/banner
}

# Prints all that can be read of the displays' settings and pictures.
settings() {
	for n in $OWNED; do
		find "$DISPLAYS$n/" -type f -perm -444 ! -path '*/power/*' | sort | xargs grep -a ''
		grep '' "/sys/class/backlight/vfd$n/brightness" \
			/sys/class/graphics/fb$((n + 1))/bits_per_pixel
		md5sum /dev/fb$((n + 1))
	done
}

# Each of the next five prints a record that the act in its name would change.
rebinds() {
	for n in $OWNED; do stat -c %i "$DISPLAYS$n"; done
}

suspends() {
	cat /sys/power/suspend_stats/success /sys/power/suspend_stats/fail
}

port_changes() {
	grep -E '^(port_changes|port_direction|port_latch|resets|power_ups) ' $SIM/[1-5]/status
}

macro_runs() {
	grep '^macro_runs ' $SIM/[1-5]/status
}

eeprom_writes() {
	grep '^eeprom_writes ' $SIM/[1-5]/status
}

RECORDS="settings rebinds suspends port_changes macro_runs eeprom_writes"

take_records() {
	for record in $RECORDS; do $record >"/tmp/$record"; done
}

unchanged() {
	[ -s "/tmp/$1" ] && ! $1 | diff "/tmp/$1" - | sed 's/^/# /' | grep .
}

changed() {
	! unchanged "$1" >/dev/null
}

# Stops a program in the middle, as Ctrl-C or a time-out would.
interrupt() {
	VFD=1 setsid $KSELFTEST/noritake-vfd/traffic.sh >/dev/null &
	until [ "$(cat ${DISPLAYS}1/scroll/text)" = Scroll ]; do
		kill -0 $! || return
		usleep 100000
	done
	kill -TERM -$!
	! wait $!
}

# Commits each forbidden act, to show that its record would have revealed it.
do_harm() {
	change 1 threshold=1 && changed settings || return

	# This macro sets the port's lines, and then sets them back.
	printf '\033O\017\033O\377' >${DISPLAYS}1/eeprom/macro1 && changed eeprom_writes || return
	change 1 run_macro=1 && wait_for_glass 2 || return
	changed macro_runs && changed port_changes || return

	# With display 0 bound again, display 2 gets its own number back.
	tell_driver bind 0 && tell_driver unbind 2 && tell_driver bind 2 || return
	changed rebinds || return

	echo 0 >/sys/module/suspend/parameters/pm_test_delay && echo devices >/sys/power/pm_test &&
		echo freeze >/sys/power/state && changed suspends
}

ktap_print_header
ktap_set_plan 11

check "the displays have other numbers than their framebuffers" renumber
check "the owner has settings, pictures and macros" furnish
take_records

mount -t tmpfs none $SIM
sh -c "$1"
check "the kselftest leaves the settings and the pictures as they were" unchanged settings
check "a program can be interrupted" interrupt
check "an interrupted program also restores the settings" unchanged settings
umount $SIM

check "no display was rebound" unchanged rebinds
check "the system was not suspended" unchanged suspends
check "no line of a port changed, and no module was reset" unchanged port_changes
check "no macro ran" unchanged macro_runs
check "no EEPROM was written" unchanged eeprom_writes
check "each of these checks notices its act" do_harm

ktap_finished
