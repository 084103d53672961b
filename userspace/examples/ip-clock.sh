#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Shows this machine's IP address and the time. The whole frame is written each
# second; the driver sends only the digits that changed.
set -eu
exec >"${LCD_DEVICE:-/dev/lcd}"

while :; do
	address=$(ip -4 -o address show scope global |
		awk '{ sub("/.*", "", $4); print $4; exit }')
	printf '\f%s\n%s' "${address:-no network}" "$(date +%T)"
	sleep 1
done
