# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2317 # The functions are reached through on.
# vfdctl send with the long streams of public hosts, on the displays of send.sh.

# shellcheck source=selftests/vfdctl/common.sh
. /files/common.sh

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

ktap_print_header
for stream in /files/streams/256x32/*.bin; do
	on 0 "${stream##*/}" public_stream "$stream"
done
for stream in /files/streams/280x16/*.bin; do
	on 1 "${stream##*/}" public_stream "$stream"
done
on 0 "ten times as long, in the same memory" ten_times /files/streams/256x32/menu.graphlcd.bin
on 1 "ten times as long, in the same memory" ten_times /files/streams/280x16/menu.crypto_arcade.bin
ktap_set_plan $((KTAP_TESTNO - 1))
ktap_finished
