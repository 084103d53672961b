# SPDX-License-Identifier: GPL-2.0-only
"""The fixtures that tests in several folders use."""

from tests.guest.adapters import bus
from tests.guest.key_nodes import bind_keys

__all__ = ["bind_keys", "bus"]
