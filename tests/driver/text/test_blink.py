# SPDX-License-Identifier: GPL-2.0-only
"""Text that blinks."""

import pytest

from emulator.harness.host import ROOT, run
from tests.driver.support import DROP_IN, DUAL, PLAIN, node, running_timers

MAINLINE_S = node(**DROP_IN)
LARGEST = node(40, 4, **DUAL)


def phases(display):
    """What the glass shows in each half of two seconds."""
    seen = []
    for wait_ms in 250, 500, 500, 500:
        display.guest.sleep(wait_ms)
        seen.append(display.panel.glass().text[0])
    assert seen[:2] == seen[2:]
    return seen[:2]


@pytest.mark.parametrize("text, steady", [
    ("a\x1b[5mbc\x1b[0md", "a  d"), ("a\x1b[5mbc\x1b[25md", "a  d"),
    ("a\x1b[1;31;05mbc\x1b[md", "a  d"),
    ("a\x1b[5mb\x1b[1mc\x1b[1;md", "a  d"),
    ("\x1b[38;5;5ma\x1b[48;2;5;5;5mb\x1b[38:5:5mc\x1b[4:5m\x1b[>5md", "abcd"),
    ("\x1b[5ma\x1b[38;5;0mb\x1b[58;2;0;25;0mc\x1b[48:5:0;25md", "   d"),
    ("abc\x1b[38;5;1;5md", "abc"), ("\x1b[5m\x1bcabcd", "abcd"),
    ("\x1b[5mabcd\x1b[m\rab", "ab"), ("\x1b[5mbcd\x1b[m\r\x1b[@a", "a"),
    ("\x1b[5mxbcx\x1b[m\x1b[?1;1;1;1wa\x1b[?1;4;1;1wd", "a  d"),
    ("abxd\x1b[?1;3;1;1w\x1b[5mc", "ab d")])
def test_what_blinks(rig, text, steady):
    display = rig.plug(PLAIN)
    assert display.show(text).text[0] == "abcd"
    assert phases(display) == ["abcd", steady]
    assert display.file.read_from_start().startswith(b"abcd ")


def test_the_last_cell_of_the_largest_display(rig):
    display = rig.plug(LARGEST)
    display.set(idle_timeout_sec=60)
    assert display.show("\x1b[4;39Ha\x1b[5mb").text[3] == "ab".rjust(40)
    rig.guest.sleep(750)
    assert display.panel.glass().text[3] == "a".rjust(39)


def test_it_belongs_to_one_file_and_stays_with_its_cells(rig):
    display = rig.plug(PLAIN)
    display.set(overflow="word")
    with display.open() as file:
        file.write("fourteen cells \x1b[5me\u0301\x1b[2b")
        display.file.write("!")
    display.show("?", "\x1b[S")
    assert phases(display) == ["é!?", " !?"]


def test_glyphs_keep_their_slots(rig):
    display = rig.plug(PLAIN)
    lit = display.show("\x1b[5mæøåłćźżń\x1b[mę")
    display.panel.watch()
    assert phases(display) == ["æøåłćźżńe", "        e"]
    assert {step.chips[0].cgram for step in display.panel.history()} == {
        lit.chips[0].cgram}


def test_the_screen_saver_comes_all_the_same(rig):
    display = rig.plug(PLAIN)
    display.set(idle_timeout_sec=2, refresh_interval_ms=0)
    display.show("a\x1b[5mb")
    rig.guest.sleep(2100)
    assert display.panel.glass().text == ["", ""]
    assert running_timers(rig.guest) == 0


@pytest.mark.parametrize("hiding", [
    "\x1b[m\rx", "\r \x1b[3b", "\x1b[?1;1w", "\x1b[Ld", "\x1b[LL",
    "\n\n\x1b[mx"])
def test_no_timer_while_none_is_in_view(rig, hiding):
    display = rig.plug(PLAIN)
    display.set(refresh_interval_ms=0)
    display.show("\x1b[5ma")
    assert running_timers(rig.guest) == 1
    display.show(hiding)
    rig.guest.sleep(10)
    assert running_timers(rig.guest) == 0


def test_not_under_mainline_s_compatible_unless_asked_for(rig):
    display = rig.plug(MAINLINE_S)
    display.show("a\x1b[5mb")
    assert phases(display) == ["ab", "ab"]
    display.set(blink=1)
    assert phases(display) == ["ab", "a"]


def test_text_that_is_left_behind_is_visible(rig):
    display = rig.plug(PLAIN)
    display.show("\x1b[5mLOW")
    rig.guest.sleep(750)
    display.unbind()
    assert display.panel.glass().text[0] == "LOW"


@pytest.mark.parametrize("on, off", [("blink", "sgr0"), ("smso", "rmso")])
def test_through_terminfo(rig, tmp_path, on, off):
    run("tic", "-o", tmp_path, ROOT / "userspace/system/gpiolcd.terminfo")
    on, off = (run("env", f"TERMINFO={tmp_path}", "tput", "-Tgpiolcd", name)
               for name in (on, off))
    display = rig.plug(PLAIN)
    display.show(f"a{on}b{off}c")
    assert phases(display) == ["abc", "a c"]


def test_a_blinking_notice_begins_visible(rig):
    display = rig.plug(PLAIN)
    display.show("\x1b[5ma")
    rig.guest.sleep(750)
    assert display.show("\x1b[?2;1;;;;400w\x1b[5mlook").text[1] == "look"
    rig.guest.sleep(350)
    assert display.panel.glass().text[1] == "look"


def test_a_window_that_does_not_blink_leaves_the_rhythm_alone(rig):
    display = rig.plug(PLAIN)
    display.show("\x1b[5ma\x1b[m")
    rig.guest.sleep(600)
    assert display.show("\x1b[?2;1wsteady").text == ["", "steady"]
