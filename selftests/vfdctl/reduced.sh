# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2317 # The functions are reached through on.
# vfdctl on a driver without features and workarounds. The displays are in runner/reduced.py.

# shellcheck source=selftests/vfdctl/common.sh
. /files/common.sh

# works ARGUMENT... expects success without a word.
works() {
	ctl "$@" >/tmp/said 2>&1 && [ ! -s /tmp/said ] || ! sed 's/^/# /' /tmp/said
}

# needs SYMBOL ARGUMENT...
needs() {
	local symbol=$1
	shift
	ctl "$@" >/tmp/said 2>&1
	[ $? = 1 ] && says "built without .*(CONFIG_NORITAKE_VFD_$symbol)"
}

showing() {
	works show "$PICTURES/noise.png" && shows "$PICTURES/noise.pbm"
}

# In 5x7 dots, an L is a column of seven and four more at its foot.
texts() {
	works draw clear && works text L && [ "$(lit_dots "$N")" = 11 ] &&
		[ "$(glass "$N" | head -n 7 | cut -c 1-5 | xargs)" = \
			"10000 10000 10000 10000 10000 10000 11111" ]
}

clearing() {
	works clear && showing && works text --font 10x14 --area 0,0,99,16 x && works clear &&
		shows "$PICTURES/dark.pbm" && [ "$(cat "$VFD/text/area")" = none ] &&
		grep -qF '[5x7]' "$VFD/text/font"
}

# The doctor asks one question, about its test card, and then restores the picture.
doctor() {
	showing && echo y | ctl doctor --output - >/tmp/said 2>&1
	says 'test_card.* right.*No fault was found' && says 'note features: .*_COMMANDS' &&
		says 'note features: .*_EFFECTS' && works wait && shows "$PICTURES/noise.pbm"
}

no_keypad() {
	! ctl keys 2>/tmp/said && says 'has no keypad'
}

ktap_print_header
for n in 0 1; do
	on $n wait works wait
	on $n show showing
	on $n text texts
	on $n clear clearing
	on $n doctor doctor
	on $n scroll needs EFFECTS scroll words
	on $n "scroll in another font" needs EFFECTS scroll --font 10x14 words
	on $n popup needs LAYERS popup words
	on $n layers needs LAYERS layers
	on $n window needs EFFECTS window 1 --area 0,0,8,8
done
on 0 keys needs KEYPAD keys --timeout 1
on 1 "keys, where none is asked for" no_keypad
on 0 splash needs COMMANDS splash /files/256/logo.png
on 0 "splash --remove" needs COMMANDS splash --remove
ktap_set_plan $((KTAP_TESTNO - 1))
ktap_finished
