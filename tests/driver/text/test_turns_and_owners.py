# SPDX-License-Identifier: GPL-2.0-only
"""Alerts that take turns, windows that end with their file, and a log."""

import pytest

from tests.driver.support import PLAIN


def test_alerts_take_turns_and_leave_the_screen_saver_alone(rig):
    display = rig.plug(PLAIN)
    display.set(idle_timeout_sec=6)
    rig.guest.shell("lcdctl print --name a a; lcdctl print --name b b")
    seen = []
    for _ in range(4):
        seen.append((display.glass().text[0], display.glass().light))
        rig.guest.sleep(4100)
    assert seen == [("b", True), ("a", True), ("b", False), ("a", False)]


def test_a_window_ends_with_the_file_that_has_last_selected_it(rig):
    display = rig.plug(PLAIN)
    with rig.guest.open("/dev/lcd") as file:
        file.write("\x1b[?1;;1;4;;;;;1wown\x1b[?1;5;1;4wstay"
                   "\x1b]alert;a;2;;1;4;;;;;1\aown"
                   "\x1b]alert;b;2;5;1;4;;;;;1\aown")
        assert display.show("\x1b]alert;b;2;5;1;4\a\ftook").text == [
            "own stay", "own took"]
    assert display.glass().text == ["    stay", "    took"]


@pytest.mark.parametrize("options, rows", [
    ("", ["third line wraps", "here"]),
    ("-r 1 -c 2", ["0123456789", "01wraps here"]),
    ("--overflow clip -c 8", ["01234567second", "01234567third li"])])
def test_a_log_scrolls(rig, options, rows):
    display = rig.plug(PLAIN)
    display.show("0123456789\n0123456789")
    rig.guest.put("/tmp/log", "first\r\n\x1b[1;31msecond\x1b[m\n"
                  "third line wraps here\n\n \t\r\n\x1b[m\n")
    assert not rig.guest.shell(
        f"lcdctl print --follow --scroll {options} < /tmp/log")
    assert display.glass().text == rows


@pytest.mark.parametrize("text, row", [
    ("\x1b[38;5;1ma\x1b(B\x1b[?25lb\x1bc", "ab"), ("a\x1b", "a?"),
    ("\x1b]8;;http://x\x1b\\a\x1b]0;title\ab", "ab"), ("\x1b]lost", "?]lost"),
    ("\x1b[31ä", "?[31ä"), ("\x1b\x1b[m\b", "??")])
def test_only_a_well_formed_escape_is_dropped(rig, text, row):
    display = rig.plug(PLAIN)
    rig.guest.put("/tmp/text", text)
    rig.guest.shell("lcdctl print -r 0 < /tmp/text")
    assert display.glass().text == [row, ""]
