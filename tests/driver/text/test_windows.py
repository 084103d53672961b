# SPDX-License-Identifier: GPL-2.0-only
"""Windows by ioctl and by lcdctl, and paging. cases/ has the escapes."""

import os
import struct

import pytest

from tests.driver.support import (CLEAR, GET_CURSOR, LARGE, PLAIN, SET_CURSOR,
                                  TIOCGWINSZ, call, expect_log, fails_with,
                                  looks, node, rows_of, running_timers)

SELECT_WINDOW, GET_WINDOWS = 0x4020bd10, 0x8110bd14
SELECT_SCREEN, CLOSE_WINDOW, CLOSE_WINDOWS = 0xbd11, 0xbd12, 0xbd13
WRAP, CLIP, MARQUEE, WORD = range(1, 5)
TITLE = "Dire Straits - Sultans of Swing"
STORY = "Storm closes schools today. Trains run late, and ferries not at all."
WORDY = node(overflow="word")


def size(file):
    return struct.unpack("<2H4x", file.ioctl(TIOCGWINSZ, bytes(8)))


def listed(file):
    count, *words = call(file, GET_WINDOWS)
    return [tuple(words[3 + 8 * i:][:6]) for i in range(count)]


def test_the_ioctls_refer_to_the_file_s_window(rig):
    display = rig.plug(LARGE)
    display.show("x" * 80)
    file = display.open()
    call(file, SELECT_WINDOW, 1, 4, 2, 0)
    assert (size(file), size(display.file)) == ((2, 16), (4, 20))
    call(file, SET_CURSOR, 2, 1)
    file.write("in")
    assert call(file, GET_CURSOR)[:2] == (4, 1)
    with fails_with("EINVAL"):
        call(file, SET_CURSOR, 0, 2)
    assert display.glass().text[1:3] == ["xxxx", "xxxx  in"]

    call(display.file, CLEAR)
    assert display.glass().text == ["", "", "      in", ""]
    call(file, SELECT_SCREEN)
    file.write("out")
    call(file, SELECT_WINDOW, 1, 4, 2, 16, CLIP)
    assert listed(file) == [(1, 4, 2, 16, CLIP, 0)]
    call(file, CLOSE_WINDOW)
    assert display.glass().text == ["out", "", "", ""]
    assert size(file) == (4, 20)


@pytest.mark.parametrize("words", [
    (2, 0), (0, 16), (0, 1, 1, 16), (1, 0, -1), (0, 0, 0, 0, 5),
    (0, 0, 0, 0, 0, 86400001), (0, 0, 0, 0, 0, 0, 0, 1)])
def test_after_a_refused_ioctl_no_text_spills(rig, words):
    display = rig.plug(PLAIN)
    display.show("kept")
    for action in (lambda: call(display.file, SELECT_WINDOW, *words),
                   lambda: call(display.file, CLEAR),
                   lambda: display.file.write("spilt"),
                   lambda: size(display.file)):
        with fails_with("EINVAL"):
            action()
    expect_log(rig.guest, "off the glass")
    rig.guest.sleep(600)    # for the limit on the rate of logging
    assert display.glass().text == ["kept", ""] and not listed(display.file)


def test_a_reader_may_list_but_not_select(rig):
    reader = rig.plug(PLAIN).open(os.O_RDONLY)
    for command in SELECT_WINDOW, CLOSE_WINDOWS:
        with fails_with("EBADF"):
            call(reader, command)
    assert listed(reader) == []


def test_no_timer_runs_while_nothing_is_due(rig):
    display = rig.plug(PLAIN)
    display.set(refresh_interval_ms=0)
    display.show("\x1b[?1;1;1;8;3wshort")
    assert running_timers(rig.guest) == 0
    display.show("\x1b[?2;1;;;;1000wnotice")
    assert running_timers(rig.guest) == 1
    rig.guest.sleep(1100)
    assert running_timers(rig.guest) == 0


def test_a_window_s_text_wakes_the_screen_saver(rig):
    display = rig.plug(PLAIN)
    display.set(idle_timeout_sec=1)
    display.show("\x1b[?2;1wa")
    rig.guest.sleep(1100)
    assert display.panel.glass().text == ["", ""]
    assert display.show("b").text == ["", "ab"]


def test_the_three_commands_of_the_manual(rig):
    display, shell = rig.plug(PLAIN), rig.guest.shell

    def after(milliseconds):
        rig.guest.sleep(milliseconds)
        return display.glass().text

    display.show("13:\nall quiet")
    shell(f"lcdctl print -r 0 -c 3 -w 13 --overflow marquee '{TITLE}'\n"
          "lcdctl print --for 2 -r 1 'Door open'")
    assert after(0) == ["13:Dire Straits", "Door open"]
    assert after(1150) == ["13:ire Straits -", "Door open"]
    # The same command again finds the window, and the title scrolls on.
    shell(f"lcdctl print -r 0 -c 3 -w 13 --overflow marquee '{TITLE}'")
    assert after(900) == ["13: Straits - Su", "all quiet"]

    began = rig.guest.now_ms()
    shell("lcdctl print --for 5 'Backup done after two hours'")
    assert after(0) == ["Backup done", "after two hours"]
    listing, _, left = shell("lcdctl info").rpartition(" ")
    assert listing.endswith(
        "windows: 2\nwindow: -r 0 -c 3 -w 13 --height 1 --overflow marquee\n"
        "window: -r 0 -c 0 -w 16 --height 2 --overflow word --for")
    assert 5 - (rig.guest.now_ms() - began) / 1000 - 0.05 <= float(left) <= 5
    assert after(5000)[1] == "all quiet"
    shell("lcdctl clear -c 3")
    assert after(0) == ["13:", "all quiet"]
    shell("lcdctl bar --for 9 -r 1 -w 4 50\n"
          "lcdctl print --height 1 -a right 7")
    assert after(0) == ["7".rjust(16), "██  quiet"]
    shell("lcdctl clear")
    assert after(0) == ["", ""] and "windows: 0" in shell("lcdctl info")


def test_lcdctl_s_errors_change_nothing(rig):
    display = rig.plug(PLAIN)
    rig.guest.shell("for n in 0 1 2 3 4 5 6 7; do\n"
                    "lcdctl print -c $n -w 1 --height 1 $n; done")
    for command, status, message in [
            ("print --for 1 ninth", 1, "eight windows already"),
            ("print -c 3 -w 14 --for 1 x", 1, "there is room for 13x2"),
            ("print -r 1 --height 2 x", 1, "does not fit"),
            ("print -r 2 --for 1 x", 1, "has rows 0 to 1"),
            ("print --for 0 x", 2, "seconds"),
            ("print --for soon x", 2, "seconds"),
            ("print --overflow scroll x", 2, "wrap clip marquee word"),
            ("clear -r 2", 1, "no row 2")]:
        found, output = rig.guest.run(f"lcdctl {command}")
        assert (found, message in output) == (status, True), (command, output)
    expect_log(rig.guest, "ninth window")
    assert display.glass().text == ["01234567", ""]


def test_the_property_sets_word_wrap(rig):
    assert rig.plug(WORDY).show("Storm closes schools today").text == [
        "Storm closes", "schools today"]


@pytest.mark.parametrize("command, pages", [
    (f"lcdctl page {STORY}", [
        ["Storm closes", "schools today."],
        ["Trains run late,", "and ferries not"], ["at all.", ""]]),
    ("printf 'Grüße\\r\\n\\r\\n\\r\\nzwei drei\\r\\n\\r\\n' | lcdctl page", [
        ["Grüße", ""], ["zwei drei", ""]]),
    ("lcdctl page -r 1 -c 6 -a right --for 3 one two three four", [
        ["0123456789", "012345   one two"], ["0123456789", "012345three four"],
        ["0123456789", "0123456789"]]),
])
def test_paging(rig, command, pages):
    display = rig.plug(PLAIN)
    display.show("0123456789\n0123456789")
    rig.guest.shell(f"{command} &\nsleep 1")
    for page in [*pages, pages[-1]]:
        assert rows_of(display.glass()) == looks(*page)
        rig.guest.sleep(3000)
