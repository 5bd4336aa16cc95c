# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
#
# Saves a real display's settings and picture before a test program runs, and puts
# them back afterwards. Only what has changed is written.

# The display's directory in sysfs, while its settings are saved and not yet restored
saved_display=
NEWLINE='
'

# Prints the files that a test may write, in an order in which the driver accepts their
# values. For example, a font must be set before an area that is too small for 5x7.
setting_files() {
	local file

	for file in "$1"/device/graphics/fb*/bits_per_pixel \
		"/sys/class/backlight/${1##*/}/brightness" \
		"$1"/refresh_ms "$1"/dither "$1"/threshold "$1"/invert "$1"/fade \
		"$1"/text/font "$1"/text/spacing "$1"/text/area \
		"$1"/text/codepage "$1"/text/charset \
		"$1"/window?/area "$1"/window?/mode "$1"/window?/pattern_* "$1"/window?/pattern \
		"$1"/window?/flash_* "$1"/window?/wipe_speed "$1"/window?/visible \
		"$1"/window?/flash "$1"/window?/text_mode "$1"/window?/text \
		"$1"/scroll/direction "$1"/scroll/font "$1"/scroll/pad "$1"/scroll/repeat \
		"$1"/scroll/speed "$1"/scroll/still "$1"/scroll/with_contents "$1"/scroll/text \
		"$1"/blink/*_ms "$1"/blink/count "$1"/blink/mode "$1"/orbit_ms \
		"$1"/idle_off_ms; do
		[ ! -e "$file" ] || echo "$file"
	done
}

# Sets $value to the text of a file. It starts no process, as it runs hundreds of times.
read_text() {
	local line

	value=
	while IFS= read -r line; do
		value=$value$line$NEWLINE
	done <"$1"
}

# Sets $value to a setting in the form in which it is written: "a [b] c" becomes "b".
read_setting() {
	read_text "$1" || return
	case ${1##*/}:$value in
	text:*) ;;
	*\[*\]*)
		value=${value#*\[}
		value=${value%%\]*}$NEWLINE
		;;
	esac
}

# save_settings DISPLAY_DIRECTORY STORE keeps the copies in the directory STORE.
save_settings() {
	local file count=0

	store=$2
	framebuffer=/dev/$(basename "$1"/device/graphics/fb*)
	for file in $(setting_files "$1"); do
		read_setting "$file" || return
		printf %s "$value" >"$store/$((count += 1))" || return
	done
	cat "$framebuffer" >"$store/picture" || return
	cat "$1/banner" >"$store/banner" 2>/dev/null

	saver=
	if [ -e "$1/screen_saver" ]; then
		read_setting "$1/screen_saver"
		saver=$value
	fi
	saved_display=$1
}

# restore_setting FILE VALUE
restore_setting() {
	read_setting "$1"
	[ "$value" = "$2" ] || printf %s "$2" >"$1" || not_restored="$not_restored $1"
}

# restore_bytes FILE COPY
restore_bytes() {
	cmp -s "$1" "$2" || cat "$2" >"$1" || not_restored="$not_restored $1"
}

restore_banner() {
	if [ -s "$store/banner" ]; then
		restore_bytes "$saved_display/banner" "$store/banner"
	elif grep -qs P4 "$saved_display/banner"; then
		echo >"$saved_display/scroll/text"
	fi
}

restore_each_setting() {
	local file count=0

	not_restored=
	for file in $(setting_files "$saved_display"); do
		read_text "$store/$((count += 1))"
		restore_setting "$file" "$value"
	done
}

restore_settings() {
	[ -n "$saved_display" ] || return 0

	# An interrupted test can leave a value that blocks one of the owner's, such as a text
	# area that is too small for the owner's font. The first pass clears such values away.
	restore_each_setting 2>/dev/null
	[ -z "$not_restored" ] || restore_each_setting
	# The kernel does not tell whether a framebuffer is blanked, so the display ends up lit.
	echo 0 >"/sys/class/graphics/${framebuffer##*/}/blank"
	restore_banner
	restore_bytes "$framebuffer" "$store/picture"
	# Any other write would end the screen saver, so it comes last.
	[ -z "$saver" ] || restore_setting "$saved_display/screen_saver" "$saver"
	saved_display=

	[ -z "$not_restored" ] || echo "# could not restore:$not_restored"
	[ -z "$not_restored" ]
}
