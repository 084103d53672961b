#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Builds the module for all of a system's kernels, so that a display outlives an
# upgrade, and the move of its SD card to a Pi that boots another flavour.
#
# Usage: kernels.sh headers        print the packages that keep the headers current
#        kernels.sh check          fail if the running kernel can get no module
#        kernels.sh build VERSION  for each kernel with headers, or for $KVER
#        kernels.sh remove [KEPT]  every version but one, from DKMS and from /usr/src
set -eu

# The exit status of DKMS for a kernel that dkms.conf excludes.
EXCLUDED=77

# The 32-bit Raspberry Pi OS has 64-bit kernels, but no compiler for them.
is_foreign() {
	case $(dpkg --print-architecture 2>/dev/null):$1 in
	armhf:*-v8* | armhf:*-2712* | armhf:*-arm64) ;;
	*) return 1 ;;
	esac
}

is_too_old() {
	[ "$(printf '6.1\n%s\n' "$1" | sort -V | head -n 1)" != 6.1 ]
}

headers() {
	dpkg-query -W -f '${db:Status-Status} ${Package}\n' 'linux-image-*' \
		raspberrypi-kernel 2>/dev/null | sed -n 's/^installed //p' | while read -r image; do
		case $image in
		*-dbg | linux-image-*.*.*) ;;
		raspberrypi-kernel) echo "$image-headers" ;;
		*) is_foreign "$image" || echo "linux-headers-${image#linux-image-}" ;;
		esac
	done
}

check() {
	is_foreign "${KVER:-$(uname -r)}" || return 0
	cat >&2 <<-END
		This 32-bit system runs a 64-bit kernel, and cannot build a module for it.
		On a Pi 4 or 400 with Bookworm, add arm_64bit=0 to config.txt and reboot: the
		module is there for the 32-bit kernels. Otherwise, install the 64-bit image.
	END
	return 1
}

build() {
	built=0 failed=0
	for directory in /lib/modules/${KVER:-*}; do
		release=${directory##*/}
		# Headers alone, without the kernel's own modules, are no installed kernel.
		if is_too_old "$release" || is_foreign "$release" ||
			{ [ -z "${KVER:-}" ] && [ ! -d "$directory/kernel" ]; }; then
			continue
		elif [ ! -d "$directory/build" ]; then
			echo "Linux $release has no headers, and so gets no module." >&2
		elif dkms install "gpiolcd/$1" -k "$release"; then
			built=$((built + 1))
		elif [ $? = $EXCLUDED ]; then
			echo "Linux $release lacks the backlight class or GPIOs, and so gets no module." >&2
		else
			failed=$((failed + 1))
		fi
	done
	check
	[ $built -gt 0 ] || echo "The module needs Linux 6.1 or later, with its headers." >&2
	[ $built -gt 0 ] && [ $failed = 0 ]
}

remove() {
	for directory in /var/lib/dkms/gpiolcd/[0-9]*; do
		[ ! -d "$directory" ] || [ "${directory##*/}" = "$1" ] ||
			dkms remove "gpiolcd/${directory##*/}" --all >/dev/null
	done
	for directory in /usr/src/gpiolcd-[0-9]*; do
		[ "$directory" = "/usr/src/gpiolcd-$1" ] || rm -rf "$directory"
	done
}

case ${1:-} in
headers | check)
	"$1" ;;
remove)
	remove "${2:-}" ;;
build)
	build "$2" ;;
*)
	echo "Usage: $0 headers | check | build VERSION | remove [KEPT]" >&2
	exit 2 ;;
esac
