#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# What installing gpiolcd takes beside its files: the group, and the overlays on
# the firmware's partition, which is FAT and so cannot hold a package's files.
#
# Usage: setup.sh add | overlays | remove, with the overlays beside this script.
# "overlays" only copies those that are missing or old, and fails if it cannot.
# The other two finish also on a partition that is read-only or full.
set -eu

root=${DESTDIR:-}
here=$(dirname "$0")
firmware=
for directory in /boot /boot/firmware; do
	if [ -f "$root$directory/config.txt" ] || [ -d "$root$directory/overlays" ]; then
		firmware=$root$directory
	fi
done

# The values of a setting, in config.txt and in the files that it includes.
values_of() (
	cd "$firmware"
	# shellcheck disable=SC2046 # a list of names
	sed -n "s/^[[:blank:]]*$1=\\([^[:space:]]*\\).*/\\1/p" config.txt \
		$(sed -n 's/^[[:blank:]]*include[[:blank:]]*\([^[:space:]]*\).*/\1/p' config.txt)
) 2>/dev/null

# Each os_prefix may have overlays of its own, as Ubuntu's current/ and new/ do.
overlay_prefixes() {
	for os in '' $(values_of os_prefix); do
		for prefix in overlays/ $(values_of overlay_prefix); do
			[ ! -d "$(dirname "$firmware/$os${prefix}x")" ] || echo "$firmware/$os$prefix"
		done
	done
}

# By a new name first, so that a full partition leaves no half of an overlay.
copy_overlay() {
	cmp -s "$1" "$2" || { cp "$1" "$2.new" && mv "$2.new" "$2"; } || {
		rm -f "$2.new"
		return 1
	}
} 2>/dev/null

copy_overlays() {
	[ -n "$firmware" ] || return 0
	copied=true
	[ -n "$(overlay_prefixes)" ] || mkdir "$firmware/overlays" 2>/dev/null || copied=false
	for prefix in $(overlay_prefixes); do
		for overlay in "$here"/*.dtbo; do
			copy_overlay "$overlay" "$prefix${overlay##*/}" || copied=false
		done
	done
	$copied && return
	cat >&2 <<-END
		${firmware#"$root"} is read-only or full, so its overlays are missing or old.
		Make it writable or make room, and run: sudo ${here#"$root"}/setup.sh overlays
	END
	return 1
}

remove_overlays() {
	[ -n "$firmware" ] || return 0
	for prefix in $(overlay_prefixes); do
		for overlay in "${prefix}gpiolcd.dtbo" "$prefix"gpiolcd-*.dtbo; do
			[ ! -e "$overlay" ] || rm -f "$overlay" 2>/dev/null || left=$prefix
		done
		[ "${left:-}" != "$prefix" ] || echo "${firmware#"$root"} is read-only. Make it" \
			"writable, and run: sudo rm ${prefix#"$root"}gpiolcd*.dtbo" >&2
	done
}

add() {
	if [ -z "$root" ]; then
		getent group lcd >/dev/null || groupadd --system lcd
	fi
	copy_overlays || true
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
	remove_overlays ;;
*)
	echo "Usage: $0 add | overlays | remove" >&2
	exit 2 ;;
esac
