# SPDX-License-Identifier: GPL-2.0-only
"""I2C adapters of every kind, each with a backpack."""

import pytest

from emulator.harness.glass import Module
from emulator.harness.rig import PLATFORM, bus_number
from emulator.harness.tree import DECLARED_SOURCE, bus_node

CLOCKS = (100000, 400000, 1000000)
DECLARED_SOURCE.extend([bus_node("unstated"), *(
    bus_node(f"at{hz}", f"clock-frequency = <{hz}>;")
    for hz in (*CLOCKS, 200000, 3400000))])


class Bus:
    def __init__(self, rig, name):
        self.guest, self.panel = rig.guest, rig.panel(name)
        self.panel.module = Module(20, 4)
        self.panel.set(execution_ns=62000, address=0x3f)
        self.panel.command("dip", "zero")
        self.number = bus_number(rig.guest, name)
        self.path = f"/sys/bus/i2c/devices/i2c-{self.number}"

    def attach(self, parameters=""):
        return self.guest.shell(
            f"lcdctl attach --bus {self.number} addr=0x3f display_width=20 "
            f"display_height=4 {parameters}").strip()

    def clients(self):
        return sum("-00" in name for name in self.guest.names_in(self.path))


@pytest.fixture
def bus(rig):
    used = []
    rig.guest.put(f"{PLATFORM}/drivers_autoprobe", 1)
    yield lambda name="unstated": used.append(Bus(rig, name)) or used[-1]
    for one in used:
        if one.clients():
            rig.guest.put(f"{one.path}/delete_device", "0x3f")
    rig.guest.put(f"{PLATFORM}/drivers_autoprobe", 0)
