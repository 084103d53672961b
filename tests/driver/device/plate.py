# SPDX-License-Identifier: GPL-2.0-only
"""A plate whose buttons a test can press."""

from emulator.harness.expanders import PLATE
from emulator.harness.keys import events, open_events
from emulator.harness.tree import BUTTONS
from tests.dts.bought_boards import start

# In the order of the plate's pins: select, right, down, up, left.
KEY_CODES = (353, 106, 108, 103, 105)
OVERLAY = "gpiolcd-mcp23017,i2c-path=/board,refresh_ms=0"


class Plate:
    def __init__(self, guest, *modules, panel="board"):
        self.guest = guest
        self.panel = start(guest, panel, PLATE, "evdev", "leds-gpio",
                           "pinctrl-mcp23s08_i2c", *modules)

    def open_keys(self):
        return open_events(self.guest, "lcd-keys")

    def tap(self, line, milliseconds=60):
        for pressed in 1 << line, 0:
            self.panel.set(pressed=pressed)
            self.guest.sleep(milliseconds)

    def check_keys(self, keys, milliseconds=60):
        for line in BUTTONS:
            self.tap(line, milliseconds)
        assert events(keys) == [(code, value) for code in KEY_CODES
                                for value in (1, 0)]

    def transfers_in_a_second(self):
        before = self.panel.counters()["transfers"]
        self.guest.sleep(1000)
        return self.panel.counters()["transfers"] - before
