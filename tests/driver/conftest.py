# SPDX-License-Identifier: GPL-2.0-only
"""The fixtures that tests in several folders use."""

from tests.driver.device.key_nodes import bind_keys
from tests.driver.panel.adapters import bus

__all__ = ["bind_keys", "bus"]
