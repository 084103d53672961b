#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# A kernel's update may rebuild the firmware's overlays directory without ours.
# This sorts after the hooks that do so, and never makes the update fail.
[ ! -x /usr/share/gpiolcd/setup.sh ] || /usr/share/gpiolcd/setup.sh overlays || true
