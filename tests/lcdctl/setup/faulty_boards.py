# SPDX-License-Identifier: GPL-2.0-only
"""A board with faulty lines, and what the doctor finds on it."""

import re

from emulator.harness.tree import E, LIGHT, RS, RW

BACKPACK = dict(enumerate((RS, RW, E, LIGHT, 4, 5, 6, 7)))


def problems(pi):
    return re.findall(r"PROBLEM  (.*)", pi.said)


class Board:
    def __init__(self, pi, panel, device, wires):
        self.pi, self.panel, self.wires = pi, pi.panels[panel], wires
        self.lcdctl = f"lcdctl -d {device}"
        pi.expected += "|does not answer|suppressed"

    def doctor(self):
        status, self.pi.said = self.pi.guest.run(f"{self.lcdctl} doctor")
        return status

    def mend(self):
        self.panel.wire(self.wires)
        self.panel.set(open=0, stuck_low=0, stuck_high=0, bridged=0)
        self.pi.guest.shell(f"{self.lcdctl} redraw")
        self.panel.forgive()


def slow_down(panel, us):
    panel.set(execution_ns=us * 1000, clear_ns=us * 41000)
