# SPDX-License-Identifier: GPL-2.0-only
"""Nodes whose probe fails."""

from tests.driver.support import node

FAILS_LATE = node(wake_keys=True)
