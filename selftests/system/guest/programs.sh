#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2317 # The functions are reached through check.
#
# Runs each NAME|LINE of /files/lines as a user would, under the udev rules.

# shellcheck source=selftests/system/guest/debian.sh
. /files/debian.sh
export SYSTEMD_IGNORE_CHROOT=1 PATH="$PATH:/usr/local/bin"

VIDEO=44

# What installing the packages, and their users, would have done
set_up() {
	ip link set lo up && mkdir -p /debian/var/log /debian/root/.config /debian/dev/pts &&
		mount -t devpts devpts /debian/dev/pts &&
		printf '[shell]\nbackground-image=%s\nbackground-type=tile\npanel-position=none\n' \
			/files/picture.png >/debian/root/.config/weston.ini &&
		debian ffmpeg -nostdin -loglevel error -loop 1 -r 1 -t 300 -i /files/picture.png \
			-pix_fmt yuv420p -qp 0 -preset ultrafast /files/film.mp4 &&
		debian /lib/systemd/systemd-udevd --daemon --children-max=2 &&
		debian udevadm trigger --action=add -s vfd -s drm && debian udevadm settle
}

card_is_off_the_seat() {
	debian udevadm info /dev/vfd/0/card >/tmp/card && grep -qx 'E: ID_SEAT=seat-vfd' /tmp/card &&
		! grep -Eq '^E: TAGS=.*:(seat|master-of-seat|uaccess):' /tmp/card
}

# start LINE: with no terminal, and an input that never ends
start() {
	local user=65534:$VIDEO
	[ "${1%% *}" != sudo ] || user=0:0
	debian chroot "--userspec=$user" / sh -c "cd /files; sleep 900 | ${1#sudo }" >/tmp/said 2>&1 &
}

# By their directory, as some leave their parent and their process group
started() {
	local process
	for process in /proc/[0-9]*; do
		[ "$(readlink "$process/cwd")" != /debian/files ] || echo "${process#/proc/}"
	done
}

all_have_ended() {
	started | xargs -r kill 2>/dev/null
	sleep 1
	[ -z "$(started)" ]
}

paints_the_root_window() {
	eventually debian xsetroot -display :1 -bitmap /files/picture.xbm -fg white -bg black 2>/dev/null
}

# Of the seven colour bars at the top, grey, yellow and cyan are bright enough to be lit.
shows_colour_bars() {
	tail -c 1024 "$SIM/0/screen" | head -c 32 | hexdump -v -e '/1 "%02x"' |
		grep -Eqx '(ff){13}fc(00){18}'
}

# The client shows the letter T, which has 11 dots, in the first and the last cell.
serves_a_client() {
	debian sh -c 'cd /files; python3 lcdd_client.py' &
	eventually shows_two_corners && eventually star_opens_the_menu
}

star_opens_the_menu() {
	for way in down up; do
		echo "13 $way" >"$SIM/0/key" && sleep 1
	done
	[ "$(lit_dots 0)" -gt 200 ]
}

shows_two_corners() {
	[ "$(lit_dots 0)" = 22 ] && [ "$(tail -c 1024 "$SIM/0/screen" | head -c 1)" = "$(printf '\370')" ] &&
		[ "$(tail -c 226 "$SIM/0/screen" | head -c 2 | hexdump -e '/1 "%02x"')" = 03e0 ]
}

dims_hides_and_shows() {
	debian sh -c 'cd /files; python3 luma_checks.py' 3<"$SIM/0/status"
}

# draws NAME LINE
draws() {
	local result
	head -c $((256 * 32 * 4)) /dev/zero >/dev/fb0
	[ "$(lit_dots 0)" = 0 ] || return
	start "$2"
	case $1 in
	Xorg) paints_the_root_window && shows 0 picture ;;
	modetest) eventually shows_colour_bars ;;
	LCDd) serves_a_client ;;
	luma) shows 0 picture && dims_hides_and_shows ;;
	*) shows 0 picture ;;
	esac
	result=$?
	eventually all_have_ended || result=1
	[ $result = 0 ] || tail -20 /tmp/said | sed 's/^/# /'
	return $result
}

ktap_print_header
ktap_set_plan $(($(wc -l </files/lines) + 2))

check "a film is made, and udev starts" set_up
check "the card has its link, and is not on the desktop's seat" card_is_off_the_seat
while IFS='|' read -r name line <&3; do
	check "$name" draws "$name" "$line" 3<&-
done 3</files/lines

ktap_finished
