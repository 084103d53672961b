#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Installs the Debian packages that the named groups need, if any is missing.
set -eu

packages_of() {
	case $1 in
	headers)
		echo gcc
		[ -d "/lib/modules/${KVER:-$(uname -r)}/build" ] ||
			echo "linux-headers-${KVER:-$(uname -r)}" ;;
	kernels)
		sh "$(dirname "$0")/../userspace/system/kernels.sh" headers ;;
	install)
		echo gcc libc6-dev device-tree-compiler dkms ncurses-bin ;;
	deb)
		echo build-essential debhelper dh-dkms dh-python device-tree-compiler ;;
	qemu)
		echo python3 gcc qemu-system-arm gcc-aarch64-linux-gnu \
			libc6-dev-arm64-cross gcc-arm-linux-gnueabihf \
			libc6-dev-armhf-cross device-tree-compiler xz-utils \
			libelf1 debian-archive-keyring ;;
	test)
		echo gcc libc6-dev python3-pytest ncurses-bin ncurses-base \
			qemu-system-x86 tmux dialog procps libfribidi-bin
		[ "$(dpkg --print-architecture)" = amd64 ] ||
			echo gcc-x86-64-linux-gnu libc6-dev-amd64-cross ;;
	lint)
		echo perl sparse clang-tidy shellcheck flake8 mypy dt-schema \
			groff-base ;;
	mutants)
		echo git ;;
	fuzz)
		echo python3 clang libclang-rt-dev ;;
	all)
		packages_of fuzz
		echo bc bison flex libssl-dev git kmod dkms ccache lintian python3-venv \
			musl-tools sigrok-cli pkgconf python3-setuptools-whl python3-wheel-whl ;;
	*)
		echo "$0: there is no group '$1'" >&2
		exit 2 ;;
	esac
}

wanted=$(for group; do packages_of "$group"; done)
if ! command -v apt-get >/dev/null; then
	echo "Without apt, see to the equivalents of these yourself: $wanted" >&2
	exit 0
fi

# A name counts as installed also if another package provides it.
installed=$(dpkg-query -W -f '${db:Status-Status} ${Package} ${Provides}\n' |
	sed -n 's/^installed //p' | tr -s ' ,' '\n')
missing=
for package in $wanted; do
	echo "$installed" | grep -qxF "$package" || missing="$missing $package"
done

# The tests take the mirror's address from apt's lists.
if [ -z "$missing" ] && { [ "$1" != qemu ] || [ -n "$(apt-get indextargets)" ]; }; then
	exit 0
fi

as_root=
[ "$(id -u)" = 0 ] || as_root=sudo
echo "[installing$missing]" >&2
$as_root apt-get -qq update
# shellcheck disable=SC2086 # a list of words
$as_root env DEBIAN_FRONTEND=noninteractive \
	apt-get -qq install --no-install-recommends $missing >/dev/null || {
	case $missing in *linux-headers-*)
		echo "If the kernel is not Debian's, install its headers yourself," \
			"or name a kernel that has them, as in KVER=6.12.47+rpt-rpi-v8." >&2 ;;
	esac
	exit 1
}
