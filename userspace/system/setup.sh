#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# What installing gpiolcd takes beside its files: the group, and the overlays on
# the firmware's partition, which is FAT and so cannot hold a package's files.
#
# Usage: setup.sh add DIRECTORY-OF-THE-OVERLAYS | remove
set -eu

root=${DESTDIR:-}
firmware=
for directory in /boot /boot/firmware; do
	if [ -f "$root$directory/config.txt" ] || [ -d "$root$directory/overlays" ]; then
		firmware=$directory
	fi
done

add() {
	if [ -z "$root" ]; then
		getent group lcd >/dev/null || groupadd --system lcd
	fi
	if [ -n "$firmware" ]; then
		mkdir -p "$root$firmware/overlays"
		cp "$1/gpiolcd.dtbo" "$1/gpiolcd-i2c.dtbo" "$root$firmware/overlays"
	else
		echo "No Raspberry Pi firmware was found. The overlays are in $1."
	fi
	cat <<-END
		To use a display, add one of these lines to ${firmware:+$firmware/}config.txt and reboot:
		    dtoverlay=gpiolcd        (wired to GPIOs)
		    dtoverlay=gpiolcd-i2c    (on a PCF8574 backpack)
		To write to it without root: sudo adduser \$USER lcd
	END
}

case ${1:-} in
add)
	add "$2" ;;
remove)
	[ -z "$firmware" ] ||
		rm -f "$root$firmware/overlays/gpiolcd.dtbo" \
			"$root$firmware/overlays/gpiolcd-i2c.dtbo" ;;
*)
	echo "Usage: $0 add DIRECTORY | remove" >&2
	exit 2 ;;
esac
