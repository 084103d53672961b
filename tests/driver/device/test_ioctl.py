# SPDX-License-Identifier: GPL-2.0-only
"""The ioctls, and the boundary to user space."""

import os
import struct

import pytest

from emulator.harness.guest import IOCTL
from tests.driver.support import (BLINK, BUS8, CLEAR, DECREMENT, DISPLAY,
                                  GET_CURSOR, GET_GLYPH, GET_INFO, GET_MODE,
                                  GLYPH, HOME, PLAIN, READ_BACK, READ_RAM,
                                  REDRAW, REINIT, RELEASE_GLYPH, SELF_TEST,
                                  SET_CURSOR, SET_GLYPH, SET_MODE,
                                  SHIFT_CURSOR, SHIFT_DISPLAY, SHIFT_ON_WRITE,
                                  TIOCGWINSZ, UNDERLINE, call, fails_with,
                                  glyph_struct, looks, node, picture, rows_of)

EIGHT_BITS = node(**BUS8)
TALL = node(8, 1, font_5x10=True, controller="rw1063", character_rom="western",
            backlight_gpios=None)
CHANGING = (SET_CURSOR, SET_MODE, SET_GLYPH, RELEASE_GLYPH, CLEAR, HOME,
            SHIFT_DISPLAY, SHIFT_CURSOR, REINIT, REDRAW, SELF_TEST)


def test_datasheet_example_15_1(rig):
    display = rig.plug(EIGHT_BITS)

    def step(*action):
        if isinstance(action[0], str):
            display.file.write(action[0])
        else:
            call(display.file, *action)
        glass = display.glass()
        return glass.text, [cursor[:2] for cursor in glass.cursors]

    chip = display.glass().chips[0]
    assert (chip["eight_bits"], chip["two_lines"], chip["tall"]) == (1, 1, 0)
    assert step(SET_MODE, DISPLAY, 0) == (["", ""], [])
    assert not display.glass().chips[0]["display"]
    both = DISPLAY | UNDERLINE
    assert step(SET_MODE, both, both) == (["", ""], [(0, 0)])
    assert step(SET_MODE, DECREMENT | SHIFT_ON_WRITE, 0)[1] == [(0, 0)]
    assert step("S") == (["S", ""], [(0, 1)])
    assert step("DEC") == (["SDEC", ""], [(0, 4)])
    assert step(SET_CURSOR, 0, 1) == (["SDEC", ""], [(1, 0)])
    assert step("CR") == (["SDEC", "CR"], [(1, 2)])
    assert step(SHIFT_CURSOR, -1) == (["SDEC", "CR"], [(1, 1)])
    assert step("O., LTD.") == (["SDEC", "CO., LTD."], [(1, 9)])
    assert step(SET_MODE, SHIFT_ON_WRITE, SHIFT_ON_WRITE)[1] == [(1, 9)]
    assert step("x") == (["DEC", "O., LTD.x"], [(1, 9)])
    assert step("123456789") == (["", "123456789"], [(1, 9)])
    assert step(HOME) == (["SDEC", "CO., LTD.x123456"], [(0, 0)])


def test_text_to_the_left(rig):
    display = rig.plug(PLAIN)
    call(display.file, SET_MODE, DECREMENT, DECREMENT)
    assert display.show("\fabx\bc\r\n" + "1" * 15 + "23").text == [
        "2" + "1" * 15, " " * 15 + "3"]
    assert display.show("\fab\nc").text == [" " * 14 + "ba", " " * 15 + "c"]


def test_information(rig):
    file = rig.plug(READ_BACK).file
    assert call(file, GET_INFO)[:10] == (16, 2, 8, 8, 0, 0, 0, 1, 4, 5)
    assert file.ioctl(TIOCGWINSZ, b"\xff" * 8) == struct.pack("2H4x", 2, 16)
    assert not rig.tidy()
    file = rig.plug(TALL, execution_ns=18500, clear_ns=760000).file
    file.ioctl(SET_GLYPH, glyph_struct(3, range(11)))
    assert call(file, GET_INFO)[:10] == (8, 1, 11, 4, 8, 3, 1, 1, 4, 0)


def test_cursor_and_modes(rig):
    display = rig.plug(PLAIN)
    call(display.file, SET_CURSOR, 15, 1)
    call(display.file, SET_MODE, BLINK, BLINK)
    assert display.glass().cursors == [(1, 15, "blink")]
    assert call(display.file, GET_MODE) == (0x1f, DISPLAY | BLINK, 0, 0)
    for columns, expected in (-80, 0), (3, 3), (80, 15):
        call(display.file, SHIFT_CURSOR, columns)
        assert call(display.file, GET_CURSOR) == (expected, 1, 0, 0)


def test_shift_and_clear(rig):
    display = rig.plug(PLAIN)
    display.show("abc")
    call(display.file, SHIFT_DISPLAY, 2)
    assert display.glass().text == ["  abc", ""]
    call(display.file, SHIFT_DISPLAY, -43)
    assert display.glass().text == ["bc", ""]
    call(display.file, CLEAR)
    assert display.show("X").text == ["X", ""]


def test_a_released_slot_goes_back_to_the_font(rig):
    display = rig.plug(PLAIN)
    for slot in range(8):
        display.file.ioctl(SET_GLYPH, glyph_struct(slot, GLYPH))
    display.close()
    assert display.show("\x05å").text[0] == "\x05a"
    assert display.file.ioctl(GET_GLYPH, glyph_struct(5, b"\xff" * 16)) == (
        glyph_struct(5, GLYPH))

    display.file.ioctl(RELEASE_GLYPH, glyph_struct(5))
    assert display.glass().shape(0, 0) == GLYPH
    assert rows_of(display.show("\r-")) == looks("-å", "")


def test_the_tall_font_has_four_glyphs(rig):
    display = rig.plug(TALL, execution_ns=18500, clear_ns=760000)
    for slot in range(4):
        display.file.ioctl(SET_GLYPH,
                           glyph_struct(slot, range(slot, slot + 11)))
    glass = display.show("\0\1\2\3")
    assert [glass.shape(0, slot) for slot in range(4)] == [
        tuple(range(slot, slot + 11)) for slot in range(4)]
    assert call(display.file, GET_INFO)[4] == 0b1111
    with fails_with("EINVAL"):
        display.file.ioctl(SET_GLYPH, glyph_struct(4))


@pytest.mark.parametrize("command, clears", [(REINIT, 1), (REDRAW, 0)])
def test_reinitialise_and_redraw(rig, command, clears):
    display = rig.plug(PLAIN)
    before = picture(display.show("Grüße å\x1b[LC"))
    display.panel.command("power 0 0")
    display.panel.watch()
    call(display.file, command)
    assert picture(display.glass()) == before
    assert display.panel.counters()["clears"] == clears


def test_bad_arguments_change_nothing(rig):
    display = rig.plug(READ_BACK)
    before = picture(display.show("text\0\x1b[LC"))
    for command, *words in (
            (SET_CURSOR, 16, 0), (SET_CURSOR, 0, 2), (SET_CURSOR, -1, 0),
            (SET_CURSOR, 0, 0, 0, 1), (SET_MODE, 0x20, 0), (SET_MODE, 1, 2),
            (SET_MODE, 1, 0, 1), (SHIFT_DISPLAY, 81), (SHIFT_DISPLAY, -2**31),
            (SHIFT_DISPLAY, 1, 0, 0, 1), (SHIFT_CURSOR, -81), (SET_GLYPH, 8),
            (SET_GLYPH, 0, 0x20), (SET_GLYPH, 0, 1, 1, 1), (GET_GLYPH, -1),
            (SET_GLYPH, 0, 1, 0, 0, 0, 0, 0, 1), (RELEASE_GLYPH, 8),
            (READ_RAM, 1), (READ_RAM, *[0] * 39, 1)):
        with fails_with("EINVAL"):
            call(display.file, command, *words)
    for command in 0xbd7f, SET_CURSOR + (1 << 16), 0x5401:
        with fails_with("ENOTTY"):
            call(display.file, command)
    for command in GET_INFO, SET_CURSOR, TIOCGWINSZ:
        with fails_with("EFAULT"):
            rig.guest.syscall(IOCTL, display.file.fd, command, 8)
    assert picture(display.glass()) == before


def test_the_last_values_that_are_allowed(rig):
    display = rig.plug(PLAIN)
    display.show("text")
    for command, *words in ((SHIFT_DISPLAY, 80), (SHIFT_DISPLAY, -80),
                            (SHIFT_CURSOR, -80), (SHIFT_CURSOR, 80),
                            (SET_GLYPH, 7, 0x1f1f1f1f, 0x1f1f1f1f),
                            (SET_CURSOR, 15, 1)):
        call(display.file, command, *words)
    glass = display.show("\7")
    assert glass.text[0] == "text"
    assert set(glass.shape(*glass.places[1][15])) == {0x1f}


def test_reading_the_bus_needs_read_back(rig):
    display = rig.plug(PLAIN)
    for command in READ_RAM, SELF_TEST:
        with fails_with("EOPNOTSUPP"):
            call(display.file, command)


def test_a_read_only_file_changes_nothing(rig):
    display = rig.plug(READ_BACK)
    before = picture(display.show("text\x1b[LC"))
    reader = display.open(os.O_RDONLY)
    for command in CHANGING:
        with fails_with("EBADF"):
            call(reader, command)
    for command in GET_INFO, GET_CURSOR, GET_MODE, GET_GLYPH, READ_RAM:
        call(reader, command)
    reader.read()
    reader.close()
    assert picture(display.glass()) == before


@pytest.mark.parametrize("command, used", [
    (GET_INFO, 40), (GET_CURSOR, 8), (GET_MODE, 8), (SELF_TEST, 4)])
def test_results_fill_their_struct_and_no_more(rig, command, used):
    size = command >> 16 & 0x3fff
    data = rig.plug(READ_BACK).file.ioctl(command, b"\xff" * (size + 8))
    assert data[used:] == bytes(size - used) + b"\xff" * 8


def test_32_and_64_bit_programs_agree(rig):
    display = rig.plug(READ_BACK)
    outputs = []
    for program in "ioctls", "ioctls32":
        outputs.append(rig.guest.shell(program).splitlines())
        glass = display.glass()
        assert glass.text == ["", "  \2!"]
        assert glass.cursors == [(1, 3, "underline")]
    assert outputs[0][:2] == outputs[1][:2]
    assert outputs[0][1] == ("16x2 glyphs 4 cursor 1,4 mode 3 address 43 "
                             "cgram 8 passed 1")
    assert [lines[2] for lines in outputs] == ["64 bits", "32 bits"]


def test_a_user_cannot_flood_the_log(rig):
    file = rig.plug(PLAIN).file
    for _ in range(100):
        with fails_with("EILSEQ"):
            file.write(b"\xff\xfe")
    assert 1 <= len(rig.guest.warnings()) <= 11
    # Let the limit recover, and say how much it has held back.
    rig.guest.sleep(6000)
    with fails_with("EILSEQ"):
        file.write(b"\xff\xfe")
    assert "suppressed" in rig.guest.warnings()[0]


@pytest.mark.parametrize("wiring, split", [
    (node(16, 1), 0x20), (node(16, 1, linear_addressing=True), 0)])
def test_the_features_tell_a_split_row(rig, wiring, split):
    assert call(rig.plug(wiring).file, GET_INFO)[9] == 0x01 | split


def test_a_released_tall_slot_keeps_none_of_its_rows(rig):
    display = rig.plug(TALL, execution_ns=18500, clear_ns=760000)
    display.file.ioctl(SET_GLYPH, glyph_struct(3, [0x1f] * 11))
    display.file.ioctl(RELEASE_GLYPH, glyph_struct(3))
    assert display.show("Ж").text == ["Ж"]
