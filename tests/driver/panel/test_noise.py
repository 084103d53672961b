# SPDX-License-Identifier: GPL-2.0-only
"""Stray pulses on an idle bus never show."""

import pytest

from tests.driver.support import PLAIN, READ_BACK, define, idle_noise, picture
from .noise import OLED, STATES, WIRINGS

LOW_LINES = [pytest.param({}, id="open"),
             pytest.param({"stuck_low": 0x0f}, id="grounded")]


@pytest.mark.parametrize("name", WIRINGS)
def test_pulses_between_frames(rig, name):
    rig.panel().set_registers(ws0010=WIRINGS[name] is OLED)
    idle_noise(rig.plug(WIRINGS[name]), seed=0, pulses=30)


@pytest.mark.parametrize("low_lines", LOW_LINES)
def test_the_guard_gets_in_step_from_every_state(rig, low_lines):
    display = rig.plug(PLAIN, **low_lines)
    display.set(refresh_interval_ms=86400000)
    for number, state in enumerate(STATES):
        display.panel.set_registers(**state)
        chip = display.show(f"\x1b[2;3H{number:02}{number:02}").chips[0]
        assert chip.ddram == b"%42s%02d%02d%34s" % (b"", number, number, b"")
        assert (chip["eight_bits"], chip["half"], chip["two_lines"]) == (
            0, 0, 1), state


@pytest.mark.parametrize("low_lines", LOW_LINES)
def test_the_repair_gets_in_step_from_every_state(rig, low_lines):
    display = rig.plug(PLAIN, **low_lines)
    display.set(refresh_interval_ms=1000)
    healthy = picture(display.show(define(0) + "one\0\ntwo"))
    rig.guest.sleep(500)
    for state in STATES:
        display.panel.set_registers(**state)
        rig.guest.sleep(1000)
        while display.panel.is_busy():
            rig.guest.sleep(10)
        assert picture(display.panel.glass()) == healthy, state


def test_the_repair_gives_a_cold_controller_its_chart(rig):
    display = rig.plug(PLAIN)
    display.show("Hello")
    display.panel.command("power 0 1")
    display.panel.watch()
    rig.guest.sleep(5000)
    assert [step.instruction >> 4 for step in display.panel.history()[:8]] == [
        8, 3, 8, 3, 8, 3, 8, 2]
    assert display.glass().text == ["Hello", ""]


def test_the_guard_is_off_with_the_repair(rig):
    display = rig.plug(PLAIN)
    for interval, opening in (5000, [0x83, 0x82, 0x28, 0x81]), (0, []):
        display.set(refresh_interval_ms=interval)
        display.show("\fa")
        display.panel.watch()
        assert display.show("b").text == ["ab", ""]
        assert [step.instruction for step in display.panel.history()] == [
            *opening, None]


def test_the_guard_can_be_switched_on_at_any_time(rig):
    display = rig.plug(PLAIN)
    display.set(refresh_interval_ms=0)
    display.show("abcde")
    display.set(refresh_interval_ms=60000)
    assert display.show("f").text == ["abcdef", ""]


def test_read_back_is_guarded_too(rig):
    display = rig.plug(READ_BACK)
    display.show("a")
    display.panel.watch()
    display.show("b")
    # The driver reads the first address back, to see that it is in step.
    assert [step.instruction for step in display.panel.history()] == [
        0x8a, 0x81, None]


@pytest.mark.parametrize("wiring", [PLAIN, WIRINGS["8-bit"]])
def test_a_ks0066_at_190_khz_needs_no_setting(rig, wiring):
    display = rig.plug(wiring, execution_ns=62000)
    assert display.show("Grüße å\nsecond").text == ["Grüße å", "second"]
    rig.guest.sleep(5100)
    assert display.glass().text == ["Grüße å", "second"]
