# SPDX-License-Identifier: GPL-2.0-only
"""Sleeping GPIO chips: an emulated one, and pcf857x on an emulated I2C bus."""

import pytest

from ..harness.tree import E, LIGHT, RS, RW, Node
from .support import SELF_TEST, call, node, pattern

EXPANDED = node(panel="expander")
# tests/conftest.py adds these with the shipped overlay.
USUAL_BACKPACK = Node(panel="backpack", name="auxdisplay")
OTHER_BACKPACK = Node(panel="backpack", name="auxdisplay1")


@pytest.mark.parametrize("access_us", [0, 20, 200])
def test_a_nibble_is_two_accesses(rig, access_us):
    display = rig.plug(EXPANDED, access_us=access_us)
    display.set(refresh_interval_ms=0)
    display.panel.watch()
    rows = pattern(16, 2)
    assert display.show("\n".join(rows)).text == rows
    # Three addresses, the four changes of RS that they bring, and the parking.
    assert display.panel.counters()["accesses"] == 4 * (32 + 3) + 4 + 1


def test_the_usual_backpack(rig):
    display = rig.plug(USUAL_BACKPACK)
    glass = display.show("Grüße å\nI2C")
    assert glass.text == ["Grüße å", "I2C"] and glass.light
    assert display.get("state") == "ok"
    assert call(display.file, SELF_TEST)[0] == 1

    display.set(backlight=0)
    display.panel.watch()
    display.show("!")
    rig.guest.sleep(6000)
    assert display.glass().text == ["Grüße å", "I2C!"]
    assert not display.panel.counters()["light_rises"]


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
