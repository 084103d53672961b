# SPDX-License-Identifier: GPL-2.0-only
"""The wirings and the states that the tests of noise use."""

from tests.driver.expanders import EVERY_BUS
from tests.driver.support import BUS8, DUAL, PLAIN, READ_BACK, node

OLED = node(controller="ws0010")
WIRINGS = {"4-bit": PLAIN, "8-bit": node(**BUS8), "read-back": READ_BACK,
           "40x4": node(40, 4, **DUAL), "ws0010": OLED,
           "40x4, read-back": node(40, 4, read_back=True, **DUAL), **EVERY_BUS}
STATES = [{"eight_bits": 1}, {"eight_bits": 0}] + [
    {"eight_bits": 0, "half": 1, "high_nibble": high} for high in range(16)]
