# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# TAP for the test scripts that run on the host.

count=0
failed=0
echo "TAP version 13"

# check NAME COMMAND... passes if the command succeeds and has nothing to say.
check() {
	name=$1
	shift
	count=$((count + 1))
	if output=$("$@" 2>&1) && [ -z "$output" ]; then
		echo "ok $count $name"
	else
		printf '%s\n' "$output" | sed 's/^/# /'
		echo "not ok $count $name"
		failed=1
	fi
}

finish() {
	echo "1..$count"
	exit $failed
}
