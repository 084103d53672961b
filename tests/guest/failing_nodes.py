# SPDX-License-Identifier: GPL-2.0-only
"""Nodes whose probe fails."""

from .support import node

FAILS_LATE = node(wake_keys=True)
