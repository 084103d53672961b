# SPDX-License-Identifier: GPL-2.0-only
"""Buses that refuse, stall and lose power, under the kernel's real drivers."""

import os
import re

import pytest

from emulator.harness.expanders import FOR_EVER, wired_to
from emulator.harness.tree import declare
from tests.driver.expanders import EVERY_BUS, ON_CHIP
from tests.driver.support import SUSPEND, fails_with, pattern

# Nothing comes back from a 74HC595, so only a stall can be noticed.
ANSWERING = [name for name in EVERY_BUS if name != "74hc595"]
MCP_READ_BACK = declare(wired_to("mcp23008", read_back=True))
THEIR_COMPLAINTS = r"spi|pca953x|callbacks suppressed"


def our_log(rig):
    return [line for line in rig.guest.warnings()
            if not re.search(THEIR_COMPLAINTS, line)]


def forgive(rig, display):
    """A write that fails leaves the pins in any state."""
    display.panel.set(failing=0)
    display.panel.forgive()
    assert all("does not answer" in line for line in our_log(rig))
    rig.guest.sleep(5000)   # for the limit on the rate of logging


@pytest.mark.parametrize("bus", ANSWERING)
def test_a_silent_chip_is_reported_and_left_in_peace(rig, bus):
    display = rig.plug(EVERY_BUS[bus])
    display.set(refresh_interval_ms=0)
    display.show("one")
    display.panel.watch()
    display.panel.set(failing=FOR_EVER)
    # Also with nothing to send.
    with fails_with("EIO"):
        display.file.sync()
    assert len(our_log(rig)) == 1
    assert display.panel.counters()["transfers"] < 20

    display.panel.forgive()
    began = rig.guest.now_ms()
    for number in range(300):
        display.file.write(f"\x1b[2H{number}\x1b[L" + "+-"[number % 2])
        rig.guest.sleep(10)
    for _ in range(10):
        with fails_with("EIO"):
            display.open(os.O_WRONLY | os.O_SYNC).write("!")
    seconds = (rig.guest.now_ms() - began) / 1000
    assert 0 < display.panel.counters()["transfers"] < 20 * seconds
    assert not our_log(rig)

    display.panel.set(failing=0)
    rig.guest.sleep(1500)
    glass = display.panel.glass()
    assert glass.text == ["one", "299" + "!" * 10] and not glass.light
    display.file.sync()
    forgive(rig, display)


@pytest.mark.parametrize("bus", ANSWERING)
def test_a_chip_that_dies_within_a_frame(rig, bus):
    display = rig.plug(EVERY_BUS[bus])
    display.set(refresh_interval_ms=0)
    rows = pattern(16, 2)
    display.panel.set(failing=FOR_EVER, fail_after=3)
    with fails_with("EIO"):
        display.show("\n".join(rows))
    display.panel.set(failing=0)
    assert display.glass().text == rows
    forgive(rig, display)


@pytest.mark.parametrize("bus", ANSWERING)
def test_sda_held_low_is_a_failing_bus(rig, bus):
    display = rig.plug(EVERY_BUS[bus])
    display.show("one")
    display.panel.set(sda_low=True)
    with fails_with("EIO"):
        display.show(" two")
    assert "expander does not answer" in "".join(our_log(rig))
    display.panel.set(sda_low=False)
    rig.guest.sleep(1000)
    assert display.panel.glass().text == ["one two", ""]
    forgive(rig, display)


@pytest.mark.parametrize("action, good_transfers", [
    pytest.param(action, count, marks=[pytest.mark.slow] * (
        count not in quick))
    for action, quick in (("unbind", (0, 2, 20)), ("suspend", (2,)))
    for count in (0, 2, 3, 4, 20)])
@pytest.mark.parametrize("bus", EVERY_BUS)
def test_a_stuck_bus_holds_nothing_up(rig, bus, good_transfers, action):
    display = rig.plug(EVERY_BUS[bus])
    display.panel.set(failing=FOR_EVER, stall_ms=1000,
                      fail_after=good_transfers)
    display.file.write("\n".join(pattern(16, 2)))
    rig.guest.sleep(1)
    began = rig.guest.now_ms()
    if action == "suspend":
        rig.guest.shell(SUSPEND)
    else:
        display.unbind()
    assert rig.guest.now_ms() - began <= 15000

    display.panel.set(failing=0)
    if action == "suspend":
        rig.guest.sleep(6000)
        try:
            display.file.sync()
        except OSError:
            # Its driver stays asleep until a resume succeeds.
            assert bus == "pca9554"
            rig.guest.shell(SUSPEND)
        assert display.glass().text == pattern(16, 2)
    forgive(rig, display)


@pytest.mark.parametrize("bus", EVERY_BUS)
def test_a_stuck_bus_is_logged_at_once(rig, bus):
    display = rig.plug(EVERY_BUS[bus])
    display.panel.set(failing=FOR_EVER, stall_ms=1000)
    display.file.write("text")
    rig.guest.sleep(2500)
    assert len(our_log(rig)) == 1
    with fails_with("EIO"):
        display.file.sync()
    display.panel.set(failing=0)
    assert display.glass().text == ["text", ""]
    forgive(rig, display)


@pytest.mark.parametrize("bus", EVERY_BUS)
def test_text_and_light_return_after_a_dip(rig, bus):
    display = rig.plug(EVERY_BUS[bus])
    display.show("Grüße å")
    display.panel.command("dip", "power 10000 0")
    assert display.panel.glass().text == ["", ""]
    rig.guest.sleep(5500)
    glass = display.panel.glass()
    assert glass.text == ["Grüße å", ""] and glass.light
    forgive(rig, display)


@pytest.mark.parametrize("bus", ANSWERING)
def test_the_next_write_notices_a_dip_without_the_repair(rig, bus):
    display = rig.plug(EVERY_BUS[bus])
    display.set(refresh_interval_ms=0)
    display.show("Grüße å")
    display.panel.command("dip", "power 10000 0")
    glass = display.show("!")
    assert glass.text == ["Grüße å!", ""] and glass.light
    display.panel.forgive()


def test_read_back_on_an_mcp23008_costs_few_transfers(rig):
    def transfers(wiring):
        display = rig.plug(wiring)
        display.panel.watch()
        assert display.show("\n".join(pattern(16, 2))).text == pattern(16, 2)
        count = display.panel.counters()["transfers"]
        assert not rig.tidy()
        return count

    assert transfers(MCP_READ_BACK) < 1.3 * transfers(ON_CHIP["mcp23008"])
