# SPDX-License-Identifier: GPL-2.0-only
"""Sleeping GPIO chips: an emulated one, and pcf857x on an emulated I2C bus."""

import os

import pytest

from ..harness.tree import E, LIGHT, RS, RW, Node
from .support import (SELF_TEST, call, expect_log, fails_with, node, pattern)

EXPANDED = node(panel="expander")
# tests/conftest.py adds these with the shipped overlay.
USUAL_BACKPACK = Node(panel="backpack", name="auxdisplay")
OTHER_BACKPACK = Node(panel="backpack", name="auxdisplay1")
FOR_EVER = 2**32 - 1


@pytest.mark.parametrize("access_us", [0, 20, 200])
def test_a_nibble_is_two_accesses(rig, access_us):
    display = rig.plug(EXPANDED, access_us=access_us)
    display.panel.watch()
    rows = pattern(16, 2)
    assert display.show("\n".join(rows)).text == rows
    # Two addresses, the four changes of RS that they bring, and the rest.
    assert display.panel.counters()["accesses"] == 4 * (32 + 2) + 4 + 1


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


@pytest.mark.parametrize("wiring", [EXPANDED, USUAL_BACKPACK])
def test_a_failing_expander_is_reported_and_retried(rig, wiring):
    display = rig.plug(wiring)
    display.set(refresh_interval_ms=0)
    display.show("one")
    display.panel.set(failing=FOR_EVER)
    assert display.file.write("\ntwo\x1b[L-") == 8
    for _ in range(2):
        with fails_with("EIO"):
            display.file.sync()
    with fails_with("EIO"):
        display.open(os.O_WRONLY | os.O_SYNC).write("!")
    rig.guest.sleep(3000)
    expect_log(rig.guest, "GPIO access fails")

    display.panel.set(failing=0)
    rig.guest.sleep(1500)
    glass = display.panel.glass()
    assert glass.text == ["one", "two!"] and not glass.light
    display.file.sync()
    display.panel.forgive()


def test_a_few_failed_accesses_are_made_good(rig):
    display = rig.plug(EXPANDED)
    for failing in range(1, 4):
        display.panel.set(failing=failing)
        display.file.write(f"\fround {failing}")
        rig.guest.sleep(5500)
        assert display.glass().text == [f"round {failing}", ""]
    display.panel.forgive()
    assert all("GPIO access fails" in line for line in rig.guest.warnings())
