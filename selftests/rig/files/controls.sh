#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
#
# Runs in the guest and tries the files that act on a module from outside, the
# wait for it to settle, and suspend. The displays are CONTROLS in ../run.

# shellcheck source=selftests/rig/files/lib.sh
. /files/lib.sh

# Prints how many ms a read of settle takes.
settle_ms() {
	from=$(status now_ns)
	settle
	echo $((($(status now_ns) - from) / 1000000))
}

# repeat MICROSECONDS BYTES, in the background until quit
repeat() {
	touch /tmp/go
	while [ -e /tmp/go ]; do
		put send "$2"
		usleep "$1"
	done &
}

quit() {
	rm /tmp/go
	wait
}

refused() { echo "$2" 2>/dev/null >"$sim/$1" || echo refused; }
has() { [ -e "$host/of_node/$1" ] && echo yes; }

modprobe rig-host || exit

next "keys"
check "evdev is there" "$(grep -c evdev /proc/bus/input/handlers)" 1
check "matrix-keymap is there" "$(modprobe matrix-keymap && grep -cw matrix_keypad_build_keymap /proc/kallsyms)" 1
put send '\033\113'
echo 18 40 30 >"$sim/keys"
check "presses are counted down" "$(status keys_left)" 17 18
sleep 2
check "they cycle" "$(cut -d ' ' -f 1 "$sim/keys" | xargs)" "$(seq 16 | xargs) 1 2"
check "each pulses /IRQ" "$(status irq_interrupts) $(status keys_left)" "18 0"
# shellcheck disable=SC2046 # Numbers.
set -- $(tail -n 2 "$sim/keys")
check "a press takes its time" $((($3 - $2) / 1000)) 40000 41000
check "and so does a pause" $((($5 - $3) / 1000)) 30000 31000
check "on the monotonic clock" $((($(status now_ns) - $6) / 1000000 - 10000)) 500 1500
echo 5 1000 1 >"$sim/keys"
usleep 100000
check "a key is held" "$(status port)" 17
echo 0 0 0 >"$sim/keys"
usleep 100000
check "stopping lets go of it" "$(status port)" 0
check "bad scripts are refused" "$(refused keys '1 0 1') $(refused keys '1 1 1 1')" "refused refused"

next "port"
check "it is a GPIO controller" "$(has gpio-controller) $(xxd -p "$host/of_node/#gpio-cells")" "yes 00000002"
echo 0x0f 5 >"$sim/port"
check "inputs follow the outside" "$(status port)" $((0xf5))
check "bad levels are refused" "$(refused port '256 0') $(refused port 1)" "refused refused"
check "a script needs a keypad" "$(refused keys '1 1 1')" refused

next "settling"
put send '\033\202\000\000\077\017\033\206\377\033\220\002\000abc\000'
repeat 10000 '\033\122\000\033\103\000\000\033\102'
check "polls and endless effects do not delay it" "$(settle_ms)" 500 700
quit
put send '\033\205'
repeat 300000 '\013a'
check "redrawing the same dots delays it little" "$(settle_ms)" 2000 2500
quit
put send '\033\237'
put blast '\144'
check "a busy module delays it" "$(settle_ms)" 1400 1700

next "absent"
put blast A
check "I2C is not acknowledged" "$(cat "$host/result") $(status supplied)" "-121 0"
echo power on >"$sim/fault"
sleep 1
draws "$K610"

next "packets and auto-send, write-only"
check "the tree has both" "$(has noritake,auto-send) $(tr -d '\0' <"$host/of_node/noritake,receive-mode")" "yes packet"
open_uart 19200
put send '\002\001\013\013\003'
check "no ack comes back" "$(status packets) $(ask read | cut -c 1)" "1 -"

next "7003B on SPI"
draws "$GU7000"
put blast AB
caught "holding /CS is caught" format

next "7003B on I2C"
draws "$GU7000"

next "A4"
open_uart 19200
draws "$K610"

label=suspend
echo 100 40 40 >/sys/kernel/debug/vfdsim/0/keys
# The kernel would spin meanwhile, which is slow to emulate.
echo 0 >/sys/module/suspend/parameters/pm_test_delay
echo devices >/sys/power/pm_test
check "the system sleeps and wakes" "$(echo freeze >/sys/power/state && echo woke)" woke
for each in 0 3 7; do
	host=/run/displays/$each sim=/sys/kernel/debug/vfdsim/$each
	put send '\031'
	draws "$K610"
done

# With a script still running
next "unloading"
rmmod rig-host vfdsim
check "the controls go" "$(find /sys/kernel/debug -name vfdsim)" ""
modprobe vfdsim
