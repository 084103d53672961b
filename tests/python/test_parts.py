# SPDX-License-Identifier: GPL-2.0-only
"""The parts of the Python package that need no display."""

import sys

import pytest

from emulator.harness.build import host_package
from tables.sources import rom_chart
from tests.dts.pin_names import name_of

sys.path.append(str(host_package()))
from gpiolcd import Adafruit_CharLCD, rplcd, testing  # noqa: E402
from gpiolcd._hd44780 import charmaps, header, instructions  # noqa: E402
from gpiolcd._run import advice, expanders, lines  # noqa: E402
from gpiolcd._wiring import Chip  # noqa: E402

E = 8


def starts(values, wires):
    """What is found in pulses on pin 8, with the pins below wires in use."""
    detector = advice.StartDetector()
    mask = (1 << wires - 1) - 1 & 0xff | 1 << E | (wires > 9) << 9
    return [start for value in values for enable in (1 << E, 0)
            for start in detector.feed(mask, value | enable)]


@pytest.mark.parametrize("values, wires, data_pins", [
    ([3, 3, 3, 2, 2], 6, [0]), ([3, 3, 3, 2, 0], 6, [0]),
    ([3, 3, 3, 2, 2], 5, []), ([3, 3, 3, 2, 0], 5, []),
    ([0, 3, 0, 3, 0, 3, 0, 2, 2], 6, [0]), ([3, 0, 3, 0, 0, 2, 2], 6, []),
    ([3, 3, 3, 2, 3], 6, []), ([7, 7, 7, 6, 0], 6, []), ([3, 3, 2, 2], 6, []),
    ([3, 7, 3, 2, 2], 6, []), ([1, 1, 1, 0, 0], 6, []),
    ([7, 7, 7, 4, 4], 6, []), ([3, 3, 3, 7, 7], 6, []),
    ([0x30, 0x30, 0x30, 0x38], 10, [3]), ([0x30, 0x30, 0x30, 0x38], 9, []),
    ([0x30, 0x30, 0x30, 0x20], 10, []),
    ([0] * 19 + [3, 3, 3, 2, 2], 6, [0]), ([0] * 20 + [3, 3, 3, 2, 2], 6, [])])
def test_a_start_up_sequence(values, wires, data_pins):
    assert starts(values, wires) == [(E, pin) for pin in data_pins]


@pytest.mark.parametrize("kind, messages, address, answer", [
    ("mcp23008", [], 0, "ff00000000000000" "00ff00" "ff"),
    ("mcp23008", ["0520", "0301 02"], 3, "0202"),
    ("mcp23008", ["0580", "0301 02"], 3, "0102"),
    ("mcp23008", ["000f", "0101", "09a5"], 9, "aea5"),
    ("mcp23017", ["0601 02 03"], 6, "01020300"),
    ("mcp23017", ["0a20", "0601 02 03"], 6, "030203"),
    ("mcp23017", ["0aa0", "1301 02"], 0x13, "0202"),
    ("mcp23017", ["0a80", "0a01 02 03"], 0x0a, "010000"),
    ("mcp23017", ["0a80", "6012"], 0x60, "00"), ("mcp23017", [], 0x16, "00"),
    ("mcp23017", ["0a80", "6012"], 0x1a, "00ff")])
def test_an_expander_s_registers(kind, messages, address, answer):
    chip = expanders.expander(Chip(kind, 0), lines.Port())
    for message in *map(bytes.fromhex, messages), bytes([address]):
        chip.write(message)
    assert chip.read(len(answer) // 2).hex() == answer


def test_a_pcf8574_takes_bytes_that_look_like_a_register_s_number():
    """Only a library that begins with the directions is for an MCP23008."""
    chip = expanders.expander(Chip("pcf8574", 0), lines.Port())
    for message in b"\x0c\x08", b"\x09\x0d":
        chip.write(message)
    assert chip.read(1) == b"\x0d"


@pytest.mark.parametrize("bits, names", [
    ("1", "CLEARDISPLAY"), ("10", "RETURNHOME"),
    ("1xx", "ENTRYMODESET ENTRYRIGHT/ENTRYLEFT "
     "ENTRYSHIFTDECREMENT/ENTRYSHIFTINCREMENT"),
    ("1xxx", "DISPLAYCONTROL DISPLAYOFF/DISPLAYON CURSOROFF/CURSORON "
     "BLINKOFF/BLINKON"),
    ("1xx00", "CURSORSHIFT CURSORMOVE/DISPLAYMOVE MOVELEFT/MOVERIGHT"),
    ("1xxx00", "FUNCTIONSET 4BITMODE/8BITMODE 1LINE/2LINE 5x8DOTS/5x10DOTS"),
    ("1000000", "SETCGRAMADDR"), ("10000000", "SETDDRAMADDR")])
def test_the_old_names_are_the_datasheet_s_bits(bits, names):
    """Each x is an option, whose two names stand for a 0 and a 1 there."""
    for at, options in enumerate(names.split(), 1):
        values = [getattr(instructions, f"LCD_{name}")
                  for name in options.split("/")]
        assert values == [0] * (at > 1) + [1 << len(bits) - at], options


def test_positions_on_the_header_mean_their_gpios():
    for position in range(1, 41):
        kind, _, number = name_of(position).partition(" ")
        assert header.gpio_of(position, header.BOARD) == (
            int(number) if kind == "GPIO" else None)


@pytest.mark.parametrize("rom", ["a00", "a02"])
def test_rplcd_s_codes_are_those_of_the_rom(rom):
    chart, codes = rom_chart(rom), charmaps.CHARMAPS[rom.upper()]
    both = set(chart) & set(codes) - {" "}
    assert len(both) > 150 and not {
        char for char in both if codes[char] != charmaps.CODES[chart[char]]}


def test_adafruit_s_class_finds_each_row():
    with testing.SimulatedDisplay(20, 4).standing_in() as simulated:
        lcd = Adafruit_CharLCD.Adafruit_CharLCD(1, 2, 3, 4, 5, 6, 20, 4)
        for row in range(4):
            lcd.set_cursor(row, row)
            lcd.message("x")
        assert simulated.glass().rows == ["x", " x", "  x", "   x"]


def test_rplcd_s_class_shows_each_glyph_and_takes_only_a_pair_as_position():
    glyphs = "".join(map(chr, range(8)))
    with testing.SimulatedDisplay().standing_in() as simulated:
        lcd = rplcd.CharLCD("PCF8574", 0x27, cols=16, rows=2, charmap="A00")
        lcd.write_string(glyphs)
        assert simulated.glass().rows == [glyphs, ""]
        with pytest.raises(ValueError, match="not a row and a column"):
            lcd.cursor_pos = 0, 1, 2
