#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
#
# Runs one test program for run_kselftest.sh. The Makefile installs a copy of this
# script for each program: text.sh runs ./text.
#
# With the simulator, the program runs as the file "displays" says. Without it, a
# program that has safe tests runs once on each real display, or only on number $VFD.

cd "$(dirname "$0")" || exit
# shellcheck source=selftests/guest/owner-settings.sh
. ./owner-settings.sh

PROGRAM=$(basename "$0" .sh)
SIM=/sys/kernel/debug/vfdsim
KSFT_SKIP=4

results=0 passed=0 failed=0

skip_all() {
	echo "1..0 # SKIP $1"
	exit $KSFT_SKIP
}

# skip NAME REASON
skip() {
	echo "ok $((results += 1)) $1 # SKIP $2"
}

# run NAME NUMBER COMMAND runs COMMAND on display NUMBER, and nests its TAP in ours.
run() {
	{
		VFD=$2 sh -c "$3" </dev/null 2>&1
		echo $? >"$work/status"
	} | sed 's/^/# /'

	case $(cat "$work/status") in
	0) echo "ok $((results += 1)) $1" && passed=1 ;;
	"$KSFT_SKIP") skip "$1" "each of its tests gave a reason above" ;;
	*) echo "not ok $((results += 1)) $1" && failed=1 ;;
	esac
}

# Prints "NUMBER DISPLAY COMMAND" for each of the program's commands in "displays".
simulated_runs() {
	awk -v program="./$PROGRAM" '
		/^[a-z]/ { number = count++; display = $0 }
		/^\t/ { for (i = 1; i <= NF; i++) if ($i == program) print number, display, $0 }
	' displays
}

# is_simulated_as NUMBER DISPLAY
is_simulated_as() {
	local setting

	for setting in $(echo "$2" | tr , ' '); do
		grep -qsF -- "$setting" "$SIM/$1/config" || return
	done
}

test_simulated_displays() {
	simulated_runs >"$work/runs"
	[ -s "$work/runs" ] || skip_all "the file \"displays\" does not name ./$PROGRAM"
	echo "1..$(wc -l <"$work/runs")"

	while read -r number display command; do
		if is_simulated_as "$number" "$display"; then
			run "vfd$number: $command" "$number" "$command"
			# The driver does not check a blanked display, which spares the emulator.
			echo 1 >"/sys/class/graphics/fb$number/blank"
		else
			skip "vfd$number: $command" "simulated display $number must be $display"
		fi
	done <"$work/runs"
}

# test_real_display DIRECTORY, which is the display's in /sys/class/vfd
test_real_display() {
	local name

	name="${1##*/}: $(cat "$1/model") at $(basename "$(readlink "$1/device")")"
	if [ -e "$1/device/of_node/noritake,console" ]; then
		skip "$name" "the kernel's console draws on this display"
	elif grep -qs 1 "$1/self_test"; then
		skip "$name" "the module's self-test is running; write 0 to $1/self_test"
	elif save_settings "$1" "$work"; then
		run "$name" "${1##*/vfd}" "./$PROGRAM"
		restore_settings || failed=1
	else
		echo "not ok $((results += 1)) $name: its settings cannot be saved" && failed=1
	fi
}

test_real_displays() {
	# shellcheck disable=SC2086 # The default is a pattern.
	set -- /sys/class/vfd/vfd${VFD:-*}
	[ -e "$1" ] || skip_all "there is no $1; \"vfdctl doctor\" can say why"
	[ -d /sys/kernel/debug/noritake-vfd ] ||
		skip_all "the driver's counters are missing; mount debugfs on /sys/kernel/debug"

	echo "1..$#"
	for directory; do
		test_real_display "$directory"
	done
}

echo "TAP version 13"
[ "$(id -u)" = 0 ] || skip_all "must be run as root"

work=$(mktemp -d) || exit
# After Ctrl-C or a time-out too, the owner gets the settings back.
trap 'trap "" HUP INT PIPE TERM; restore_settings; rm -r "$work"' EXIT
trap 'exit 1' HUP INT PIPE TERM

if [ -d $SIM/0 ]; then
	test_simulated_displays
elif grep -qx "$PROGRAM" safe-programs; then
	test_real_displays
else
	# Without $VFD, the program touches no real display. It only says why each test skips.
	echo 1..1
	run "any real display" "" "unset VFD; ./$PROGRAM"
fi

[ $failed = 0 ] || exit 1
[ $passed = 1 ] || exit $KSFT_SKIP
