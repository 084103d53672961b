# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash

_lcdctl() {
	local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
	local commands='print page clear cursor display backlight glyph bar big show info redraw'
	local command='' words='' word

	commands+=' rom codes chart setup attach detach doctor check'
	for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		if [[ -z $command && " $commands " == *" $word "* ]]; then
			command=$word
		fi
	done

	case $previous,$current,$command in
	-d,* | --device,*) words=$(compgen -G '/dev/lcd*') ;;
	-a,* | --align,*) words='left center right' ;;
	--overflow,*) words='wrap clip marquee word' ;;
	--board,*) words='gpio pcf8574 mcp23008 mcp23017' ;;
	--light,*) words='high low' ;;
	--rom,*) words='a00 a02 cyrillic western' ;;
	--save,*) words='yes no' ;;
	-[rcw],* | --row,* | --column,* | --width,* | --height,* | --for,* | --pause,*) ;;
	*,-*,setup) words='--bus --board --address --pins --light --size --rom --save --yes' ;;
	*,-*,attach) words='--bus' ;;
	*,-*,*) words='--device --row --column --width --align --escapes --no-newline
		--height --overflow --for --pause --release --help --version' ;;
	*,) words=$commands ;;
	*,cursor) words='off underline blink both' ;;
	*,display) words='on off' ;;
	*,backlight) words='on off flash red green yellow blue magenta cyan white' ;;
	glyph,*) words='0 1 2 3 4 5 6 7' ;;
	*,glyph | *,chart)
		mapfile -t COMPREPLY < <(compgen -f -- "$current")
		return ;;
	esac
	mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -F _lcdctl lcdctl
