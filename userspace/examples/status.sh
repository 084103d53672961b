#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Shows host name, address and load in turn, with an alert and a night light.
while :; do
	address=$(ip -4 -o address show scope global | awk -F '[ /]+' '{ print $4; exit }')
	printf '\fHost\n%.16s\nAddress\n%s\nLoad\n%s\n' "$(hostname)" "${address:-none}" \
		"$(cut -d ' ' -f 1-3 /proc/loadavg)"
	if grep -qs '\[U*_[U_]*\]' "${MDSTAT:-/proc/mdstat}"; then
		lcdctl print --name raid --light 'RAID DEGRADED'
	else
		lcdctl clear --name raid
	fi
	case $(date +%H) in 2[2-3] | 0[0-6]) lcdctl backlight off ;; *) lcdctl backlight on ;; esac
	sleep 2
done | lcdctl page --follow --height 2
