# SPDX-License-Identifier: GPL-2.0-only
"""Runs a guest's command as a user who is not root."""


def as_user(groups, command):
    return f"/usr/bin/setpriv --reuid 1000 --regid 1000 --groups {groups} " \
           f"sh -c '{command}'"
