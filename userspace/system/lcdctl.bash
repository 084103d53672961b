# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash

_lcdctl() {
	local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
	local commands='print clear cursor display backlight glyph bar big show info redraw rom doctor'
	local command='' words='' word

	for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		if [[ -z $command && " $commands " == *" $word "* ]]; then
			command=$word
		fi
	done

	case $previous,$current,$command in
	-d,* | --device,*) words=$(compgen -G '/dev/lcd*') ;;
	-a,* | --align,*) words='left center right' ;;
	-[rcw],* | --row,* | --column,* | --width,*) ;;
	*,-*,*) words='--device --row --column --width --align --escapes --no-newline
		--release --help --version' ;;
	*,) words=$commands ;;
	*,cursor) words='off underline blink both' ;;
	*,display) words='on off' ;;
	*,backlight) words='on off flash' ;;
	glyph,*) words='0 1 2 3 4 5 6 7' ;;
	*,glyph)
		mapfile -t COMPREPLY < <(compgen -f -- "$current")
		return ;;
	esac
	mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -F _lcdctl lcdctl
