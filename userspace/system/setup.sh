#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# What installing gpiolcd takes beside its files: the group, and the overlays on
# the firmware's partition, which is FAT and so cannot hold a package's files.
#
# Usage: setup.sh add | overlays | remove, with the overlays beside this script.
# "overlays" only copies those that are missing or old, and prints nothing.
set -eu

root=${DESTDIR:-}
here=$(dirname "$0")
firmware=
for directory in /boot /boot/firmware; do
	if [ -f "$root$directory/config.txt" ] || [ -d "$root$directory/overlays" ]; then
		firmware=$root$directory
	fi
done

# Each os_prefix may have overlays of its own, as Ubuntu's current/ and new/ do.
overlay_directories() {
	for prefix in '' $(sed -n 's/^[[:blank:]]*os_prefix=\([^[:space:]]*\).*/\1/p' \
			"$firmware/config.txt" 2>/dev/null); do
		[ ! -d "$firmware/${prefix}overlays" ] || echo "$firmware/${prefix}overlays"
	done
}

copy_overlays() {
	[ -n "$firmware" ] || return 0
	[ -n "$(overlay_directories)" ] || mkdir "$firmware/overlays"
	overlay_directories | while read -r directory; do
		for overlay in "$here"/*.dtbo; do
			cmp -s "$overlay" "$directory/${overlay##*/}" || cp "$overlay" "$directory"
		done
	done
}

add() {
	if [ -z "$root" ]; then
		getent group lcd >/dev/null || groupadd --system lcd
	fi
	copy_overlays
	[ -n "$firmware" ] || echo "No Raspberry Pi firmware was found. The overlays are in $here."
	if [ -z "$root" ] && [ -d /sys/module/gpiolcd ]; then
		echo "The driver that was there before runs until the next reboot."
	else
		echo "To find the display and start it, run: sudo lcdctl setup"
	fi
}

case ${1:-} in
add)
	add ;;
overlays)
	copy_overlays ;;
remove)
	[ -z "$firmware" ] || overlay_directories | while read -r directory; do
		rm -f "$directory/gpiolcd.dtbo" "$directory"/gpiolcd-*.dtbo
	done ;;
*)
	echo "Usage: $0 add | overlays | remove" >&2
	exit 2 ;;
esac
