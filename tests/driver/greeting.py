# SPDX-License-Identifier: GPL-2.0-only
"""A display that has a boot message."""

from .support import node

GREETING = node(boot_message="Starting")
