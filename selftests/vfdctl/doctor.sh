# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2317 # The functions are reached through on.
# vfdctl doctor, on the sound and broken displays of runner/vfdctl.py.

# shellcheck source=selftests/vfdctl/common.sh
. /files/common.sh

TREE=/sys/firmware/devicetree/base

# Prints the box around the lit dots as LEFT,TOP,WIDTHxHEIGHT, and their number.
lit_box() {
	glass "$N" | tee /tmp/glass | awk '/1/ { if (!dots) { top = NR; left = 999 }
		bottom = NR; first = index($0, "1"); sub(/0*$/, "")
		if (first < left) left = first
		if (length($0) > right) right = length($0)
		dots += gsub(/1/, "") }
		END { printf "%d,%d,%dx%d %d\n", left - 1, top - 1, right - left + 1,
			bottom - top + 1, dots }'
}

# Answers a question from the simulated glass, as its owner would.
look() {
	local width height seen
	width=$(cat "$VFD/width") height=$(cat "$VFD/height") seen=$(lit_box)
	echo "# $seen: $1" >>/tmp/seen
	case $1:$seen in
	*TEST*:*" 0") echo 2 ;;
	*TEST*:"0,0,${width}x$height "*)
		if sed -n 5p /tmp/glass | grep -q "^1000111110111110"; then
			echo y
		elif sed -n "$((height - 4))p" /tmp/glass | grep -q '0111110111110001$'; then
			echo 5
		else
			echo 3
		fi ;;
	*TEST*:"0,0,"*"x$height "*)
		if sed -n 5p /tmp/glass | grep -q "^1000111110111110"; then echo 4; else echo 3; fi ;;
	*TEST*) echo 3 ;;
	*now*:*"22x6 132" | *block*:*"16x8 128" | *bar*:*"32x8 256" | *"dot dark"*:*" 0") echo y ;;
	*square*:*"16x16 256") echo y ;;
	*now*) echo n ;;
	*block*:*"8x16 128" | *"square solid"*:*"16x16 112") printf 'n\n2\n' ;;
	*) echo 3 ;;
	esac
}

# consult STATUS runs the doctor, with look for a user, and expects that exit status.
consult() {
	local question
	rm -f /tmp/answers /tmp/seen
	mkfifo /tmp/answers
	# shellcheck disable=SC2094 # The pipe is a loop on purpose.
	{ ctl doctor </tmp/answers; echo "exit $?"; } | tee /tmp/said | while read -r line; do
		case $line in
		"? "*"Save the report"*) echo n ;;
		"? "*) question=$line ;;
		*"upside down" | *"something else") look "$question" ;;
		esac
	done >/tmp/answers
	says "exit $1" && quotes_the_driver || ! cat /tmp/seen
}

# quietly STATUS [ARGUMENT...]
quietly() {
	local wanted=$1
	shift
	vfdctl doctor --no-questions "$@" >/tmp/said 2>&1
	echo "exit $?" >>/tmp/said
	says "exit $wanted"
}

# Sets up all that could hide a pattern, and notes the result.
clutter() {
	ctl show "$PICTURES/noise.png" && echo 1 >"$VFD/invert" &&
		ctl window 1 --area 0,0,40,16 --mode fill --pattern 3 --visible on &&
		ctl scroll --speed 35 --direction up && ctl brightness 0 &&
		cat "$SIM/$N/memory" "/dev/fb$N" >/tmp/before && settings >>/tmp/before
}

# The driver's line is in the dialogue, where it may be wrapped, and whole in the report.
quotes_the_driver() {
	local line
	line=$(cat "$VFD/diagnosis") && [ -n "$line" ] || return
	grep -qxF "diagnosis $line" /tmp/said &&
		sed '/^--- vfdctl/,$d' /tmp/said | tr -s '\n ' ' ' | grep -qF -- "$line" && return
	says "(the driver's line, $line)"
}

is_restored() {
	wait_for_glass "$N"
	{ cat "$SIM/$N/memory" "/dev/fb$N" && settings; } | cmp - /tmp/before &&
		[ "$(status "$N" eeprom_writes)" = 0 ]
}

healthy() {
	clutter && consult 0 && is_restored && says 'ok overlay.* ok modules.* ok driver' &&
		says 'ok busy line.* ok read-back.* ok test card.* ok command 1FH.* ok load' &&
		says 'model GU256x32D-K610A8, 256x32, on spi node .*busy-gpios' &&
		says 'area_write_order bands area_write_unaligned exact area_pen ignored' &&
		says 'draw_line nearest dots pattern_order bands' &&
		says 'busy_means working replies tagged' && says 'ok link: [^:]*: [^;]*proved'
}

other_readings() {
	consult 0 && says 'area_pen obeyed .* pattern_order columns'
}

gu7000() {
	consult 0 && says 'cannot answer.*ok test card' && says 'frame_ms [1-9]' &&
		! grep -q eeprom /tmp/said
}

no_questions() {
	quietly 0 -d "$N" && says 'nobody has confirmed.*only eyes' && [ ! -s "$SIM/$N/violations" ]
}

piped_answers() {
	printf 'maybe\n9\n 1\r\n1\n0\n0\n0\n0\n0\n' | ctl doctor >/tmp/said &&
		says 'ok test card.*pattern_order unseen' && is_restored &&
		! echo 1 | ctl doctor >/tmp/said && says 'FAIL questions' && is_restored
}

# answering STATUS ANSWERS, in an empty directory
answering() {
	rm -rf /tmp/empty && mkdir /tmp/empty && cd /tmp/empty || return
	answering_again "$@"
}

answering_again() {
	# shellcheck disable=SC2059 # The answers are a format.
	printf "$2" | ctl doctor >/tmp/said 2>&1
	echo "exit $?" >>/tmp/said
	says "exit $1"
}

is_the_report() {
	sed -n '/^--- vfdctl doctor/,/^--- end/p' /tmp/said | cmp - "$1" && grep -q ^model "$1"
}

yes_and_no() {
	answering 0 ' Yes \r\nN\n' && says 'ok test card' &&
		answering 1 'no\nn\n5\nn\n' && says 'Which is nearest.*Add rotate=180' &&
		[ -z "$(ls)" ]
}

offer_to_save() {
	answering 0 'y\n' && says 'Save the report as vfd-report.txt' && [ -z "$(ls)" ] &&
		echo mine >vfd-report.txt && answering_again 0 'y\nwhat\ny\n' &&
		says 'is in /tmp/empty/vfd-report-2.txt' && is_the_report vfd-report-2.txt &&
		[ "$(cat vfd-report.txt)" = mine ]
}

saved_by_option() {
	seq 1000 >/tmp/report
	quietly 0 -d "$N" --output /tmp/report && is_the_report /tmp/report &&
		! grep -q 'Save the' /tmp/said &&
		quietly 1 -d "$N" -o /dev/full && says 'cannot write /dev/full' &&
		quietly 1 -d "$N" -o /tmp/none/report && says '^vfdctl: cannot create[^.]*exit 1 $'
}

lock_advice() {
	quietly 0 -d "$N" && says 'note eeprom: noise.*Add the parameter lock .*noritake,lock-eeprom'
}

no_lock_advice() {
	quietly 0 -d "$N" && says 'ok eeprom' && ! grep -q 'parameter lock' /tmp/said
}

no_reset_wire() {
	quietly 1 -d "$N" && quotes_the_driver && [ "$(grep -c '^FAIL' /tmp/said)" = 1 ] &&
		says 'FAIL link: the reset wire is missing.*needs the reset wire.*add reset='
}

interruption() {
	sleep 4 | vfdctl -d "$N" doctor >/tmp/said 2>&1 &
	sleep 3
	kill $!
	! wait $! && says interrupted && is_restored
}

without_root() {
	chmod a+rw "/dev/fb$N"
	echo 3 | unprivileged vfdctl -d "$N" doctor >/tmp/said
	says 'needs root and debugfs.*FAIL test card.*link is sound.*run this as root' &&
		quotes_the_driver && ! grep -q 'Set baud=' /tmp/said
}

# finds PATTERN
finds() {
	consult 1 && says "$1"
}

# For a user who may not read the log
same_cause_as_the_log() {
	echo 1 >/proc/sys/kernel/dmesg_restrict
	unprivileged vfdctl -d "$N" doctor -n >/tmp/said
	quotes_the_driver && dmesg | grep -qF "$(cat "$VFD/diagnosis")"
}

# As after an upgrade and before the reboot
older_driver() {
	mkdir -p "/tmp/class/vfd$N" && ln -s "$(readlink -f "$VFD")"/* "/tmp/class/vfd$N" &&
		rm "/tmp/class/vfd$N/diagnosis" && mount --bind /tmp/class /sys/class/vfd || return
	quietly 1 -d "$N"
	umount /sys/class/vfd
	says 'FAIL state: .* is offline This driver is too old.*exit 1'
}

no_module() {
	finds 'FAIL state.*The driver says: offline: .*address.*addr=.*A new A8 is on SPI' &&
		says 'bus=/i2c@0.* dtoverlay=i2c-gpio,i2c_gpio_sda=2,i2c_gpio_scl=3'
}

healed() {
	consult 0 && says 'note link: .*failed their proof.*ok read-back.*ok test card.*ok load'
}

# draw_with FAULT WORDS keeps drawing until the driver's line has the words.
draw_with() {
	local tries=30
	until grep -q "$2" "$VFD/diagnosis" || [ $((tries -= 1)) = 0 ]; do
		echo "$1" >"$SIM/$N/fault"
		head -c 32768 /dev/urandom >"/dev/fb$N"
		sleep 2
	done
}

given_up() {
	draw_with 'lose 100' 'no longer used'
	quietly 1 -d "$N" && says 'note link: .*no longer used.*FAIL read-back' && quotes_the_driver
}

# One fault a frame, since a lasting one would fail the proof instead
slowed_down() {
	draw_with 'flip 500' 'after repeated faults'
	echo clear >"$SIM/$N/fault"
	sleep 5
	quietly 0 -d "$N" && says 'note link: .*after repeated faults' && quotes_the_driver
}

dark_gu7000() {
	answering 1 'n\n2\n' && says 'the glass is dark.*on its UART. For this bus, link J2\. A stray'
}

loose_wire() {
	tell_driver unbind "$N" && echo 'stuck low' >"$SIM/$N/fault" && tell_driver bind "$N" &&
		quietly 1 -d "$N" && says 'FAIL busy line: it never moves'
}

write_only() {
	quietly 0 -d "$N" && quotes_the_driver &&
		says 'note link: .*write-only.*busy line: not wired.*read-back: no right answer'
}

# The simulated glass is always the right way up.
upside_down() {
	finds 'Remove rotate=180'
}

# The fault is set during the first question, and strikes in the full frame.
noisy_link() {
	(sleep 3 && echo 'flip 500' >"$SIM/$N/fault" && echo 1 && echo 1) | ctl doctor >/tmp/said
	echo clear >"$SIM/$N/fault"
	says 'FAIL load.*Lower the speed'
}

unbound() {
	rmmod noritake-vfd-i2c && quietly 1 && says 'FAIL modules.*modprobe noritake-vfd-i2c' &&
		says 'is not bound The kernel says: error -EINVAL: rotation must be 0 or 180'
}

# with_tree COMMAND... runs it with /tmp/tree in place of the device tree.
with_tree() {
	mount --bind /tmp/tree $TREE || return
	"$@"
	local good=$?
	umount $TREE
	return $good
}

no_node() {
	mkdir /tmp/tree && with_tree quietly 1 && says 'FAIL overlay.*dtoverlay=noritake-vfd-spi'
}

# on_32_bits CHIP IMAGE: with a 32-bit dpkg, that chip, and that kernel on the boot partition
on_32_bits() {
	rm -f /usr/bin/dpkg	# Busybox has one.
	mkdir -p /boot/firmware && printf '\177ELF\001\001' >/usr/bin/dpkg &&
		printf 'raspberrypi,board\0brcm,%s\0' "$1" >/tmp/tree/compatible &&
		touch "/boot/firmware/$2" && with_tree quietly 1
	local good=$?
	rm /usr/bin/dpkg /tmp/tree/compatible "/boot/firmware/$2"
	return $good
}

# without_driver COMMAND... hides that the driver is loaded and installed.
without_driver() {
	mount -t tmpfs none /sys/module && mount -t tmpfs none /lib/modules || return
	"$@"
	local good=$?
	umount /sys/module /lib/modules
	return $good
}

wrong_kernel() {
	local symptom='^FAIL kernel: this is a 32-bit system on a 64-bit kernel'
	without_driver on_32_bits bcm2711 kernel7l.img &&
		says "$symptom.*/boot/firmware/config.txt.* arm_64bit=0 .*linux-headers-rpi-v7l " &&
		without_driver on_32_bits bcm2711 kernel7.img && says "$symptom.*Write the 64-bit" &&
		without_driver on_32_bits bcm2712 kernel7l.img && says "$symptom.*Write the 64-bit" &&
		on_32_bits bcm2711 kernel7l.img && says '^FAIL overlay' &&
		without_driver with_tree quietly 1 && says '^FAIL overlay'
}

# The rig's UART has no tty, so it is given the name and the rivals that a Pi's has.
uart_rivals() {
	local port=/tmp/tree/vfdsim-$N
	cp -r "$TREE/vfdsim-$N" /tmp/tree && mkdir /tmp/tree/aliases &&
		printf '/vfdsim-%s\0' "$N" >/tmp/tree/aliases/serial7 &&
		with_tree quietly 0 -d "$N" && says 'ok uart: .* ttyS7' || return

	echo "vfdsim-$N: ttyAMA3 at MMIO 0x0" | sed 's/^/uart /' >/dev/kmsg
	mkdir "$port/bluetooth" && printf 'brcm,bcm43438-bt\0' >"$port/bluetooth/compatible"
	echo 'console=ttyAMA3,115200 quiet' >/tmp/cmdline
	mount --bind /tmp/cmdline /proc/cmdline
	# shellcheck disable=SC3038 # Busybox has it.
	(exec -a /sbin/agetty /files/vfdctl play --loop -r 0.1 -d 2 /tmp/ttyAMA3) &
	sleep 1
	with_tree quietly 1 -d "$N"
	local good=$?
	kill $!
	umount /proc/cmdline
	[ $good = 0 ] && says 'disable-bt.*console is on ttyAMA3.*serial-getty@ttyAMA3'
}

# with_config STATUS LINES runs the doctor on a Pi 4 whose config.txt has those lines.
with_config() {
	printf '%b' "$2" >/boot/firmware/config.txt
	with_tree quietly "$1" -d "$N"
}

# The rig's UART is made the first UART of a Pi 4.
enable_uart() {
	local port=/tmp/tree/vfdsim-$N
	rm -r "$port/bluetooth" && mv /tmp/tree/aliases/serial7 /tmp/tree/aliases/serial0 &&
		printf 'raspberrypi,4-model-b\0brcm,bcm2711\0' >/tmp/tree/compatible &&
		echo enable_uart=1 >/boot/firmware/more.txt || return

	with_config 0 '#enable_uart=1\n[pi5]\nenable_uart=1\n[none]\nenable_uart=1\n' &&
		says 'note uart: config.txt lacks enable_uart=1.*End /boot/firmware/config.txt' &&
		with_config 1 'enable_uart=1\r\n[pi4]\r\nenable_uart=0\r\n' &&
		says 'FAIL uart: config.txt has enable_uart=0.* enable_uart=1' &&
		with_config 0 'enable_uart=0\n[cm5]\n[all]\ninclude more.txt\n' &&
		! grep enable_uart /tmp/said && printf 'disabled\0' >"$port/status" &&
		with_config 1 'include config.txt\n' && says '^FAIL uart: config.txt lacks enable_uart=1'
	local good=$?
	rm /tmp/tree/compatible /boot/firmware/*.txt
	return $good
}

other_series() {
	printf 'raspberrypi,4-model-b\0' >/tmp/tree/compatible &&
		echo dtoverlay=noritake-vfd-uart,model=GU256X128C-3900,baud=38400 \
			>/boot/firmware/config.txt &&
		with_tree quietly 1 && says 'FAIL overlay: GU256X128C-3900 is of the GU-3000 series'
	local good=$?
	rm /tmp/tree/compatible /boot/firmware/config.txt
	return $good
}

disabled_bus() {
	printf 'disabled\0' >"/tmp/tree/vfdsim-$N/status" && with_tree quietly 1 &&
		says "FAIL overlay: /vfdsim-$N is disabled"
}

only_the_survey() {
	grep -q . "$SIM/$N/violations" &&
		! grep -v 'unknown: Graphic Area Write of rows' "$SIM/$N/violations"
}

# As on, for a display that is then done with. Faults and the survey are violations by design.
last() {
	on "$@"
	tell_driver unbind "$1"
	sleep 0.1
	echo >"$SIM/$1/violations"
}

cp /files/280/dark.pbm /tmp/ttyAMA3
ktap_print_header
# This one is bound anew, and keeps its number only while no lower one is free.
last 9 "a loose busy line" loose_wire
last 15 "a 7003 on SPI without the reset wire" no_reset_wire
last 3 "wrong polarity" finds 'FAIL state.*stays busy.*busy_active_low'
last 4 "wrong bit order" finds 'FAIL test card.*bit order.*lsb_first'
last 5 "wrong baud rate" finds 'FAIL .*baud rate'
last 6 "no 1FH" finds 'ok test card.*FAIL command 1FH.*no_area_write'
last 8 "wrong size" finds 'FAIL test card: the glass is not 256x32.*model='
on 10 "the same cause as the log" same_cause_as_the_log
on 10 "a driver that has no diagnosis" older_driver
last 10 "no module" no_module
last 12 "short bursts, which the driver heals" healed
on 14 "faults that have slowed the driver down" slowed_down
last 14 "a checksum that the driver has given up" given_up
last 13 "bursts that are allowed, and too long" \
	finds 'see: bursts, .*FAIL test card.*remove the parameter bursts'
last 11 "upside down" upside_down
on 7 "write-only wiring" write_only
on 7 "an EEPROM that the driver keeps locked" no_lock_advice
on 2 "a healthy GU-7000" gu7000
on 2 "a dark GU-7000" dark_gu7000
on 2 "y and n" yes_and_no
on 2 "the offer to save the report" offer_to_save
on 2 "the report, saved by option" saved_by_option

on 0 "no questions" no_questions
on 0 "a healthy display, which is put back" healthy
on 0 "nothing but the survey relies on an unknown" only_the_survey
on 0 "answers from a pipe" piped_answers
last 0 "put back when interrupted" interruption

on 1 "the other readings of the unknowns" other_readings
on 1 "the advice to lock the EEPROM" lock_advice
on 1 "a noisy link" noisy_link
on 1 "without root" without_root
on 1 "a bad property, and a bus module that is not loaded" unbound
on 1 "no node" no_node
on 1 "the 32-bit OS on the 64-bit kernel" wrong_kernel
on 1 "a UART that is not free" uart_rivals
on 1 "a config.txt without enable_uart=1" enable_uart
on 1 "a module of another series in config.txt" other_series
last 1 "a disabled bus" disabled_bus
ktap_set_plan $((KTAP_TESTNO - 1))
ktap_finished
