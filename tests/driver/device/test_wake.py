# SPDX-License-Identifier: GPL-2.0-only
"""Nodes of keys on GPIOs, and the display that they wake."""


import pytest

from emulator.harness.keys import events, open_events
from tests.driver.support import expect_log, fails_with
from .key_nodes import KEYS, KEY_MAX, WOKEN, declare_keys, tap


@pytest.mark.parametrize("name, words", [
    (declare_keys("none", "panel9"), "a child node for each key"),
    (declare_keys("nine", "panel9", *range(1, 10)), "up to 8 keys"),
    (declare_keys("nameless", "panel9", 0), "each with a linux,code"),
    (declare_keys("beyond", "panel9", KEY_MAX + 1), "a linux,code")])
def test_a_wrong_node(rig, bind_keys, name, words):
    with fails_with("EINVAL"):
        bind_keys(name)
    expect_log(rig.guest, words, "failed")


def test_a_single_key_is_no_fault_and_a_hundred_taps_are_kept(rig, bind_keys):
    panel = bind_keys("keys")
    with open_events(rig.guest, "keys") as file:
        for _ in range(100):
            tap(rig.guest, panel)
        assert [event for _ in range(3) for event in events(file)] == [
            (KEY_MAX, 1), (KEY_MAX, 0)] * 100


def test_all_keys_at_once_are_a_fault(rig, bind_keys):
    panel = bind_keys("eight")
    with open_events(rig.guest, "eight") as file:
        # After a long fault, the next poll is up to a second away.
        for fault_ms, rest_ms in (150, 0), (10000, 2000):
            panel.set(stuck_low=0xff)
            rig.guest.sleep(fault_ms)
            panel.set(stuck_low=0)
            rig.guest.sleep(rest_ms)
            tap(rig.guest, panel, 0x80)
            assert events(file) == [(0x167, 1), (0x167, 0)]


@pytest.mark.parametrize("keys_first", [True, False])
def test_only_its_own_keys_wake_a_display(rig, bind_keys, keys_first):
    def text_after(panel):
        rig.guest.sleep(1100)
        tap(rig.guest, panel)
        return display.panel.glass().text[0]

    other = bind_keys("eight")
    own = keys_first and bind_keys("keys")
    display = rig.plug(WOKEN)
    display.set(idle_timeout_sec=1)
    display.show("awake")
    own = own or bind_keys("keys")
    with open_events(rig.guest, "eight"):
        assert (text_after(other), text_after(own)) == ("", "awake")


def test_keys_that_go_away_under_a_screen_saver(rig, bind_keys):
    """Their polling must end with them, or it runs on in freed memory."""
    display = rig.plug(WOKEN)
    display.set(idle_timeout_sec=1)
    display.show("awake")
    for _ in range(3):
        panel = bind_keys("keys")
        rig.guest.sleep(1100)
        tap(rig.guest, panel)
        assert display.panel.glass().text[0] == "awake"
        rig.guest.put(f"{KEYS}/unbind", "keys")
        rig.guest.sleep(1000)
