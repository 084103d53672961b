# SPDX-License-Identifier: GPL-2.0-only
"""What a frame costs on a sleeping GPIO chip, and a second backpack."""

import pytest

from emulator.harness.tree import E, LIGHT, RS, RW, Node
from tests.driver.support import node, pattern

EXPANDED = node(panel="expander")
# tests/conftest.py adds this with the shipped overlay.
OTHER_BACKPACK = Node(panel="backpack", name="auxdisplay1")


@pytest.mark.parametrize("access_us", [0, 20, 200])
def test_a_nibble_is_two_accesses(rig, access_us):
    display = rig.plug(EXPANDED, access_us=access_us)
    display.set(refresh_interval_ms=0)
    display.panel.watch()
    rows = pattern(16, 2)
    assert display.show("\n".join(rows)).text == rows
    # Three addresses, the four changes of RS that they bring, and the parking.
    assert display.panel.counters()["accesses"] == 4 * (32 + 2) + 4 + 1


def test_a_backpack_with_another_pin_map(rig):
    rig.panel("backpack").wire(dict(enumerate((4, 5, 6, 7, E, RW, RS, LIGHT))))
    display = rig.plug(OTHER_BACKPACK, inverted=1 << LIGHT)
    assert display.name == "lcd1"
    glass = display.show("Hello")
    assert glass.text == ["Hello", ""] and glass.light
    assert not display.show("\x1b[L-").light


def test_a_few_failed_accesses_are_made_good(rig):
    display = rig.plug(EXPANDED)
    for failing in range(1, 4):
        display.panel.set(failing=failing)
        display.file.write(f"\fround {failing}")
        rig.guest.sleep(5500)
        assert display.glass().text == [f"round {failing}", ""]
    display.panel.forgive()
    assert all("does not answer" in line for line in rig.guest.warnings())
