# SPDX-License-Identifier: GPL-2.0-only
"""Runs a command as root on the host, or as a plain user in a guest."""

import os

AS_ROOT = ["sudo"] if os.getuid() else []


def as_user(groups, command):
    return f"/usr/bin/setpriv --reuid 1000 --regid 1000 --groups {groups} " \
           f"sh -c '{command}'"
