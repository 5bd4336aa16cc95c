# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Completion for vfdctl. Commands and options come from its own help.

_vfdctl() {
	local current=$2 previous=$3 command='' words='' word
	local commands places='top-left top top-right left center right bottom-left bottom bottom-right'

	commands=$("$1" --help | sed -n 's/^  \([a-z][a-z]*\) .*/\1/p' | xargs)
	for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		[[ $command || " $commands " != *" $word "* ]] || command=$word
	done

	case $command:$previous in
	*:-d | *:--display) words=$(find /sys/class/vfd/ -name 'vfd?*' -printf '%f ' 2>/dev/null) ;;
	*:--font | draw:font) words='5x5 5x7 7x15 10x14 20x28 sans serif monospace' ;;
	*:--layer) words=$("$1" layers 2>/dev/null | awk 'NR > 1 { print $1 }') ;;
	*:--fit) words='contain cover stretch none' ;;
	*:--dither) words='diffusion ordered steady threshold' ;;
	*:--direction) words='left right up down' ;;
	text:--align) words='left center right' ;;
	*:--align | draw:align) words=$places ;;
	draw:pen) words='on off invert' ;;
	attach:--busy) words='cts cts-inverted' ;;
	attach:--reset) words='rts rts-inverted' ;;
	attach:--mode) words='unbuffered buffered packet' ;;
	*:--output | *:-o) ;;
	:*) words=$commands ;;
	draw:*) words='clear dot line box fill text label image bar pen font align' ;;
	brightness:*) words='max off' ;;
	esac
	[[ $current != -* ]] || words=$("$1" ${command:+"$command"} --help |
		sed -n 's/^  \(-.,\|   \) \(--[a-z-]*\).*/\2/p')

	mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _vfdctl vfdctl
