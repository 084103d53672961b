# SPDX-License-Identifier: GPL-2.0-only
"""write(), read() and fsync(): traffic, atomicity, sharing and limits."""

import os

import pytest

from emulator.harness.guest import READ, WRITE
from emulator.harness.host import run
from tests.driver.support import (LARGE, PLAIN, expect_log, fails_with, looks,
                                  rows_of, running_timers)
from .stopping import SLEEPING, stop_at_the_next_access

MMAP, MUNMAP = 222, 215

# Two addresses and a Function Set open each frame.
GUARD = (0x83, 0x82, 0x28)


def test_echo_and_cat(rig):
    display = rig.plug(PLAIN)
    assert rig.guest.shell("echo Hello 5°C > /dev/lcd; cat /dev/lcd") == (
        "Hello 5°C       \n" + " " * 16 + "\n")
    assert display.glass().text == ["Hello 5°C", ""]
    assert rig.guest.shell("stat -c %t:%T /dev/lcd") == "a:9c\n"


def test_short_reads_see_one_screen(rig):
    display = rig.plug(PLAIN)
    display.show("old\nscreen")
    reader = display.open(os.O_RDONLY)
    start = reader.read(2)
    display.show("\fnew")
    assert (start + reader.read()).split() == [b"old", b"screen"]
    assert reader.read() == b""


def test_one_changed_cell_is_one_data_byte(rig):
    display = rig.plug(PLAIN)
    display.show("\fT=20")
    display.panel.watch()
    assert display.show("\fT=21").text == ["T=21", ""]
    assert [step.instruction for step in display.panel.history()] == [
        *GUARD, 0x83, None]


def test_the_same_frame_is_no_traffic(rig):
    display = rig.plug(PLAIN)
    display.show("\fGrüße\nПривет")
    display.panel.watch()
    display.show("\fGrüße\nПривет")
    assert display.panel.counters()["accesses"] == 0


def test_a_frame_goes_in_address_order(rig):
    display = rig.plug(LARGE)
    display.panel.watch()
    display.show("x" * 80)
    assert [step.instruction for step in display.panel.history()] == [
        *GUARD, 0x80, *[None] * 80, 0xe7]


def test_write_returns_first_and_o_sync_waits(rig):
    display = rig.plug(LARGE, execution_ns=50000)
    display.set(execution_time_us=1000)
    display.file.write("x" * 80)
    assert display.panel.glass().text[3] == ""
    display.open(os.O_WRONLY | os.O_SYNC).write("\f" + "y" * 80)
    assert display.panel.glass().text == ["y" * 20] * 4


def test_the_panel_never_sees_half_a_write(rig):
    display = rig.plug(PLAIN)
    display.show("A")
    display.panel.watch()
    text = "\f" + "junk" * 1023 + "\fAB"
    assert len(text) == 4096
    display.show(text)
    assert {step.text[0] for step in display.panel.history()} == {"A", "AB"}


def test_no_wrong_glyph_shows_while_slots_are_reused(rig):
    display = rig.plug(PLAIN)
    old, new = looks("àáâãåæçè", "éêëìíîïð")
    display.show(old)
    display.panel.watch()
    assert rows_of(display.show("\f" + new)) == [new, ""]
    for step in display.panel.history():
        for cell, *allowed in zip(rows_of(step)[0], old, new):
            assert cell in (*allowed, " ")


def test_a_half_escape_belongs_to_its_file(rig):
    display = rig.plug(PLAIN)
    first, second = display.open(), display.open()
    first.write(b"\x1b[2;")
    second.write(b"a\xc2")
    first.write(b"3Hb")
    second.write(b"\xb0")
    assert display.glass().text == ["a", "  b°"]


def test_two_processes_do_not_mix(rig):
    display = rig.plug(PLAIN)
    assert rig.guest.shell("writers /dev/lcd") == "nothing mixed\n"
    assert display.glass().text == ["row 0 frame 0999", "row 1 frame 0999"]


def test_a_huge_write_can_be_interrupted(rig):
    display = rig.plug(PLAIN)
    written = int(rig.guest.shell("interrupted /dev/lcd"))
    assert 0 < written < 1 << 28 and written % 4096 == 0
    assert display.show("\fok").text == ["ok", ""]


def test_a_large_write_is_taken_whole(rig):
    display = rig.plug(PLAIN)
    data = ("ä" * 20000 + "\nend").encode()
    assert display.file.write(b"x" + data) == len(data) + 1
    assert display.file.write(b"") == 0
    assert display.glass().text == ["ä", "end"]


def test_a_short_count_has_all_that_was_applied(rig):
    display = rig.plug(PLAIN)
    rig.guest.put("/tmp/text", " " * 4095 + "\fonce \x1b[?9;1wlost\x1b[?w")
    rig.guest.run("dd if=/tmp/text of=/dev/lcd bs=64k")
    assert display.glass().text == ["once", ""]
    expect_log(rig.guest, "off the glass")
    rig.guest.sleep(600)    # for the limit on the rate of logging


def test_a_write_that_repeats_much_keeps_its_result(rig):
    display = rig.plug(PLAIN)
    text = "x" + "\x1b[256b" * 600 + "end"
    assert display.file.write(text) == len(text)
    assert display.glass().text == ["x" * 16, "xend"]
    with fails_with("EINVAL"):
        display.file.write("\x1b[?9;1wlost\x1b[?w\f" + text + "!")
    assert display.glass().text == ["x" * 16, "xend!"]
    expect_log(rig.guest, "off the glass")
    rig.guest.sleep(600)


def test_others_have_their_turn_within_such_a_write(rig):
    display = rig.plug(PLAIN)
    display.set(overflow="word")
    rig.guest.put("/tmp/text", "⅒" + "\x1b[256b" * 680 + "\fend")
    rig.guest.shell("dd if=/tmp/text of=/dev/lcd bs=4096 2> /dev/null &")
    seen = set()
    while "end" not in (text := rig.guest.get("/dev/lcd")):
        seen.add(text)
        rig.guest.sleep(1)
    assert any("1/10" in text for text in seen)


def test_bad_pointers(rig):
    display = rig.plug(PLAIN)
    guest, fd = rig.guest, display.file.fd
    for call in WRITE, READ:
        with fails_with("EFAULT"):
            guest.syscall(call, fd, 8, 10)

    # A page of zeros with nothing after it.
    start, _ = guest.syscall(MMAP, 0, 8192, 3, 0x22, -1, 0)
    guest.syscall(MUNMAP, start + 4096, 4096)
    assert guest.syscall(WRITE, fd, start + 4093, 100)[0] == 3
    guest.syscall(MUNMAP, start, 4096)
    assert display.show("ok").codes[0].rstrip() == b"\0\0\0ok"


def test_a_marquee_needs_a_timer_only_while_it_moves(rig):
    display = rig.plug(PLAIN)
    display.set(overflow="marquee", refresh_interval_ms=0)
    for text, timers in (("x" * 17, 1), ("\x1b[Ld", 0), ("\x1b[LD", 1),
                         ("\fshort", 0)):
        display.show(text)
        rig.guest.sleep(20)
        assert running_timers(rig.guest) == timers


@pytest.mark.parametrize("term", ["linux", "xterm-256color", "screen"])
def test_real_terminal_output(rig, term, tmp_path):
    def tput(*words):
        return run("tput", f"-T{term}", *words)

    (tmp_path / "directory").mkdir()
    listing = run("env", f"TERM={term}", "ls", "--color=always", "--hyperlink",
                  tmp_path)
    assert "\x1b[" in listing
    display = rig.plug(PLAIN)
    glass = display.show("junk\njunk", run("clear", f"-T{term}"), listing,
                         tput("cnorm"), tput("bold"), "RUNNING", tput("sgr0"))
    assert glass.text == ["directory", "RUNNING"] and glass.cursors
    glass = display.show(tput("cup", 1, 3), tput("el"), tput("civis"))
    assert glass.text == ["directory", "RUN"] and not glass.cursors


def test_closing_shows_what_was_held_back(rig):
    display = rig.plug(PLAIN)
    with display.open(os.O_WRONLY) as file:
        file.write(b"caf\xe9")
    assert display.glass().text == ["café", ""]


def test_a_read_sees_an_edit_before_the_glass_does(rig):
    display = rig.plug(SLEEPING)
    display.set(overflow="marquee", marquee_rest_ms=0)
    display.show("abcdefghijklmnopqrs")
    rig.guest.sleep(400)
    stop_at_the_next_access(display, lambda: display.file.write("\nbusy"))
    display.file.write("\fzyxwvutsrqponmlkjih")
    text = display.file.read_from_start()
    display.panel.set(stopped=False)
    assert text.startswith(b"zyx")


def test_a_read_from_the_start_is_of_a_new_screen(rig):
    display = rig.plug(PLAIN)
    for text in "old", "new":
        display.show(f"\f{text}")
        assert display.file.read_from_start().split() == [text.encode()]
