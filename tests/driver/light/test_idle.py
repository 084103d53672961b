# SPDX-License-Identifier: GPL-2.0-only
"""The light's own timeout, and what a notice does to both timeouts."""

import pytest

from tests.driver.support import PLAIN, define, node, running_timers

SAVING = node(light_timeout_sec=3)


def after(display, milliseconds):
    display.guest.sleep(milliseconds)
    glass = display.panel.glass()
    return glass.text[0], glass.light


def test_only_the_light_goes_off(rig):
    display = rig.plug(SAVING)
    display.set(refresh_interval_ms=0)
    display.show("text")
    assert after(display, 2900) == ("text", True)
    display.show("\ftext")
    assert after(display, 200) == ("text", False)
    assert running_timers(rig.guest) == 0

    display.set(idle_timeout_sec=5)
    display.show("!")
    assert after(display, 0) == ("text!", True)
    assert after(display, 3100) == ("text!", False)
    assert after(display, 2000) == ("", False)
    display.show("\x1b[L-?")
    assert after(display, 0) == ("text!?", False)


@pytest.mark.parametrize("setting, resting", [
    ("idle_timeout_sec", ""), ("light_timeout_sec", "text")])
def test_a_notice_is_lit_while_it_lasts_and_no_longer(rig, setting, resting):
    display = rig.plug(PLAIN)
    display.set(**{setting: 3})
    display.show("text")
    assert after(display, 4000) == (resting, False)
    display.show("\x1b[?1;1;;;;10000wnotice")
    assert after(display, 9900) == ("notice", True)
    assert after(display, 200) == (resting, False)
    assert after(display, 6000) == (resting, False)

    # Like any change, a short one starts the time anew.
    display.show("\x1b[?1;1;;;;1000wshort")
    assert after(display, 2900) == ("text", True)
    assert after(display, 200) == (resting, False)


@pytest.mark.parametrize("before, change, wakes", [
    ("\x1b[LC", "\x1b[2;2H", True), ("", "\x1b[2;2H", False),
    ("", "\x1b[LL", True), ("\x1b[2H", "low", True),
    ("\x1b[LB", "\x1b[2;7H", True), ("\x1b[LB", "\x1b[1;2H", True),
    ("", "\x1b[L+", True), ("", "\x1b[L*", True), ("", "\x1b[LC", True),
    ("", "\x1b[Ld", True), (define(0), define(0), False),
    (define(0), define(0, [1] * 8), True),
    ("\x1b[?2;1w", "low", True), ("\x1b[?2;1wlow", "\flow", False)])
def test_what_counts_as_a_change(rig, before, change, wakes):
    display = rig.plug(SAVING)
    display.show(f"  text{before}")
    assert not after(display, 3100)[1]
    assert display.show(change).light == wakes
