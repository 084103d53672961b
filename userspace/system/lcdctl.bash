# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash

# The options of a command, beside those of all.
_lcdctl_options() {
	local place='--row --column --width' window='--height --for --name --light --blink'

	case $1 in
	print) echo "$place $window --align --escapes --no-newline --overflow --follow --scroll" ;;
	page) echo "$place $window --align --escapes --pause --loop --follow --overflow --keys" ;;
	bar) echo "$place $window --follow" ;;
	big) echo "$place $window --align --follow --tall" ;;
	clear) echo --row --column --name ;;
	cursor) echo --row --column ;;
	backlight) echo --for ;;
	glyph) echo --release --pick ;;
	setup) echo --bus --board --address --pins --light --size --rom --controller --save --yes ;;
	key) echo --follow --timeout --repeat --long ;;
	choose) echo --title --start --timeout ;;
	number) echo --title --min --max --step --timeout ;;
	confirm) echo --timeout ;;
	attach) echo --bus ;;
	doctor) echo --report ;;
	esac
}

_lcdctl() {
	local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
	local commands='print page clear cursor display backlight glyph bar big key choose number confirm'
	local command='' words='' word

	commands+=' show info redraw rom codes chart setup attach detach mknod lend doctor check help'
	for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		if [[ -z $command && " $commands " == *" $word "* ]]; then
			command=$word
		fi
	done
	# Bash makes three words of --align=left.
	if [[ $current == = ]]; then
		current=
	elif [[ $previous == = ]]; then
		previous=${COMP_WORDS[COMP_CWORD - 2]}
	fi

	case $previous,$current,$command in
	-d,* | --device,*) words=$(compgen -G '/dev/lcd*') ;;
	-a,* | --align,*) words='left center right' ;;
	--overflow,*) words='wrap clip marquee word' ;;
	--board,*) words='gpio pcf8574 mcp23008 mcp23017' ;;
	--light,*,setup) words='high low' ;;
	--controller,*) words='hd44780 rw1063 ws0010' ;;
	--rom,*) words='a00 a02 cyrillic western' ;;
	--save,*) words='no yes' ;;
	--size,*) words='8x2 16x1 16x2 16x4 20x2 20x4 40x2 40x4' ;;
	-[rcw],* | --row,* | --column,* | --width,* | --height,* | --for,* | --pause,*) ;;
	--name,*) words=$(lcdctl info 2>/dev/null | sed -n 's/.* --name \([^ ]*\).*/\1/p') ;;
	--pick,* | --bus,* | --address,* | --pins,*) ;;
	*,-*,*) words="$(_lcdctl_options "$command") --device --help --version" ;;
	*, | help,*,help) words=$commands ;;
	*,cursor) words='off underline blink both' ;;
	*,display) words='off on' ;;
	*,backlight) words='off on flash red green yellow blue magenta cyan white' ;;
	glyph,*) words='0 1 2 3 4 5 6 7' ;;
	lend,* | --,*,lend) words=$(compgen -c -- "$current") ;;
	*,glyph | *,chart)
		mapfile -t COMPREPLY < <(compgen -f -- "$current")
		return ;;
	esac
	mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -F _lcdctl lcdctl
