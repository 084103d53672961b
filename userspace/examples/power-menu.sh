#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Any key opens a menu that reboots or shuts down. Run it as root.
# Try it with: make demo RUN=power-menu.sh KEYS='select down select'

while lcdctl key > /dev/null; do
	action=$(lcdctl choose --title Power --timeout 20 Reboot 'Shut down') || continue
	lcdctl confirm --timeout 20 "$action now?" || continue
	case $action in
	Reboot) reboot ;;
	*) poweroff ;;
	esac
done
