# SPDX-License-Identifier: GPL-2.0-only
"""For programs that come with a copy of I2C_LCD_driver.py, or of a fork.

    from gpiolcd import I2C_LCD_driver      # or lcddriver, or RPi_I2C_driver

Lines count from 1. Characters below 256 are ROM codes, and others are drawn.
"""

import re
from collections.abc import Iterable
from typing import Optional, Union

from ._hd44780 import controller as hd44780
from ._hd44780.instructions import *  # noqa: F401,F403

# Where an address is wanted, give it to lcd() or set it here.
ADDRESS: Optional[int] = None
I2CBUS = 1
# The backpack's ports.
Rs, Rw, En, LCD_BACKLIGHT, LCD_NOBACKLIGHT = 0x01, 0x02, 0x04, 0x08, 0

_LINE_STARTS = {1: 0x00, 2: 0x40, 3: 0x14, 4: 0x54}


class _Ports:
    """The backpack, for programs that write its pins themselves."""

    def __init__(self, chip: hd44780.Controller) -> None:
        self._chip = chip
        self._levels = 0
        self._high_nibble: Optional[int] = None

    def write_cmd(self, cmd: int) -> None:
        """Set all eight ports. The fall of E passes half a byte on."""
        with self._chip.changing() as chip:
            if bool(cmd & LCD_BACKLIGHT) != chip.lit:
                chip.switch_light(not chip.lit)
            before, self._levels = self._levels, cmd
            if not before & ~cmd & En:
                return
            if self._high_nibble is None:
                self._high_nibble = before & 0xf0
                return
            value = self._high_nibble | before >> 4 & 0x0f
            self._high_nibble = None
            chip.receive(value, bool(before & Rs))


class lcd:
    """The display at an address, or in LCD_DEVICE, or /dev/lcd.

    As with the copied file, whatever is written switches the light on again.
    """

    def __init__(self, addr: Optional[int] = None, port: Optional[int] = None,
                 *, address: Optional[int] = None) -> None:
        self._chip = hd44780.connect(addr or address or ADDRESS,
                                     I2CBUS if port is None else port)
        self.lcd_device = self.lcd = _Ports(self._chip)
        with self._chip.changing() as chip:
            chip.start(hd44780.TWO_LINES)
            chip.switch_light(True)

    def _relight(self) -> None:
        if not self._chip.lit:
            self._chip.switch_light(True)

    def lcd_write(self, cmd: int, mode: int = 0) -> None:
        """Send a raw instruction, or with mode=Rs a character code."""
        with self._chip.changing() as chip:
            self._relight()
            chip.receive(cmd, bool(mode & Rs))

    def lcd_write_char(self, charvalue: int, mode: int = Rs) -> None:
        """Write one character code."""
        self.lcd_write(charvalue, mode)

    def lcd_strobe(self, data: int) -> None:
        """Send the upper half of data as half a byte."""
        with self._chip.changing() as chip:
            self._relight()
            for enable in En, 0:
                self.lcd_device.write_cmd(
                    data & ~En | enable | LCD_BACKLIGHT * chip.lit)

    lcd_write_four_bits = lcd_strobe

    def lcd_display_string(self, string: str, line: int = 1,
                           pos: int = 0) -> None:
        """Write text from a position on. Without such a line, at the cursor.

        Too long a text runs on in the chip's RAM, as from line 1 to line 3.
        """
        with self._chip.changing() as chip:
            self._relight()
            if line in _LINE_STARTS:
                chip.instruction(hd44780.DDRAM + _LINE_STARTS[line] + pos)
            for cell in chip.cells("".join(string)):
                chip.put(cell)

    lcd_display_string_pos = display_string = lcd_display_string

    def lcd_display_extended_string(self, string: str, line: int) -> None:
        """The same, with {0xDF} for a character code."""
        self.lcd_display_string(
            re.sub(r"\{0[xX]([0-9a-fA-F]{2})\}",
                   lambda code: chr(int(code[1], 16)), string), line)

    def lcd_clear(self) -> None:
        """Blank the screen, and go home."""
        self.lcd_write(hd44780.CLEAR)

    clear = lcd_clear

    def backlight(self, state: Union[int, str]) -> None:
        """Switch the light by 1 and 0, or by "on" and "off"."""
        word = state.lower() if isinstance(state, str) else state
        if word in (0, 1, "off", "on"):
            with self._chip.changing() as chip:
                chip.switch_light(word in (1, "on"))

    lcd_backlight = backlight

    def lcd_load_custom_chars(self, fontdata: Iterable[Iterable[int]]) -> None:
        """Define the glyphs from 0 on, each by its eight rows."""
        with self._chip.changing() as chip:
            self._relight()
            chip.instruction(hd44780.CGRAM)
            for rows in fontdata:
                for row in rows:
                    chip.receive(row, True)


class Lcd(lcd):
    """The class of the newer forks, in which the light stays as it is."""

    def _relight(self) -> None:
        pass


class CustomCharacters:
    """Glyphs as char_1_data to char_8_data, each eight rows like "01110"."""

    def __init__(self, lcd: lcd) -> None:
        self.lcd = lcd
        for number in range(1, 9):
            setattr(self, f"char_{number}_data",
                    ["11111", *["10001"] * 6, "11111"])

    def load_custom_characters_data(self) -> None:
        """Define all eight."""
        self.lcd.lcd_load_custom_chars(
            [int(row, 2) for row in getattr(self, f"char_{number}_data")[:8]]
            for number in range(1, 9))
