# SPDX-License-Identifier: GPL-2.0-only
"""For programs that were written for Adafruit_CharLCD, package or single file.

    from gpiolcd import Adafruit_CharLCD as LCD

An address picks the display on that board, and LCD_DEVICE overrides it. Pins
are ignored, except that E picks the half of a 40x4. Characters below 256 are
ROM codes, and others are drawn.
"""

from collections.abc import Sequence
from functools import partialmethod
from typing import Optional

from . import _device
from ._hd44780 import controller as hd44780, header
from ._hd44780.instructions import *  # noqa: F401,F403
from ._keys import Keys

SELECT, RIGHT, DOWN, UP, LEFT = range(5)
LCD_ROW_OFFSETS = 0x00, 0x40, 0x14, 0x54
# The input codes that the plate's overlay gives those buttons.
_KEY_CODES = {SELECT: 353, RIGHT: 106, DOWN: 108, UP: 103, LEFT: 105}


def _on_gpios(enable_pin: object) -> hd44780.Controller:
    header.set_numbering(header.BCM)
    return hd44780.connect(enable_gpio=header.gpio_of(enable_pin))


class Adafruit_CharLCD:
    """A display on GPIOs."""

    def __init__(self, rs: object = None, en: object = None, d4: object = None,
                 d5: object = None, d6: object = None, d7: object = None,
                 cols: int = 16, lines: int = 2, backlight: object = None,
                 invert_polarity: bool = True, enable_pwm: bool = False,
                 gpio: object = None, pwm: object = None,
                 initial_backlight: float = 1.0, *, pin_rs: object = None,
                 pin_e: object = None, pins_db: object = None,
                 GPIO: object = None) -> None:
        self._start(_on_gpios(pin_e if en is None else en), cols, lines,
                    enable_pwm)
        if backlight is not None:
            self.set_backlight(initial_backlight)

    def _start(self, chip: hd44780.Controller, cols: int, lines: int,
               dims: bool = False) -> None:
        self._chip, self._dims = chip, dims
        self.begin(cols, lines)
        self.displaycontrol = hd44780.DISPLAY_ON
        self.displaymode = hd44780.INCREMENT
        with chip.changing():
            chip.start(hd44780.TWO_LINES)

    def begin(self, cols: int, lines: int) -> None:
        """Give the size afterwards, as the single file wants it."""
        self._cols, self._lines = cols, lines

    def write8(self, value: int, char_mode: bool = False) -> None:
        """Send a raw instruction, or with char_mode a character code."""
        with self._chip.changing() as chip:
            chip.receive(value, char_mode)

    def home(self) -> None:
        """Put the cursor at the origin, and undo any shift."""
        self.write8(hd44780.HOME)

    def clear(self) -> None:
        """Blank the screen, and go home."""
        self.write8(hd44780.CLEAR)

    def set_cursor(self, col: int, row: int) -> None:
        """Move the cursor. Both count from 0."""
        self.write8(self._address(col, row))

    def _address(self, col: int, row: int) -> int:
        # The row just below the glass is let through, and hides its text.
        if row > self._lines:
            row = self._lines - 1
        return hd44780.DDRAM | col + LCD_ROW_OFFSETS[row]

    def _control(self, bit: int, on: bool) -> None:
        self.displaycontrol = self.displaycontrol & ~bit | bit * bool(on)
        self.write8(hd44780.CONTROL | self.displaycontrol)

    def _entry_mode(self, bit: int, on: bool) -> None:
        self.displaymode = self.displaymode & ~bit | bit * bool(on)
        self.write8(hd44780.ENTRY | self.displaymode)

    def enable_display(self, enable: bool) -> None:
        """Show or hide the text."""
        self._control(hd44780.DISPLAY_ON, enable)

    def show_cursor(self, show: bool) -> None:
        """Show or hide the underline cursor."""
        self._control(hd44780.UNDERLINE, show)

    def blink(self, blink: bool = True) -> None:
        """Show or hide the blinking cursor."""
        self._control(hd44780.BLINK, blink)

    def move_left(self) -> None:
        """Shift all text by one column."""
        self.write8(hd44780.SHIFT | hd44780.WHOLE_DISPLAY)

    def move_right(self) -> None:
        """Shift all text by one column."""
        self.write8(hd44780.SHIFT | hd44780.WHOLE_DISPLAY
                    | hd44780.TO_THE_RIGHT)

    def set_left_to_right(self) -> None:
        """Have text run to the right."""
        self._entry_mode(hd44780.INCREMENT, True)

    def set_right_to_left(self) -> None:
        """Have text run to the left."""
        self._entry_mode(hd44780.INCREMENT, False)

    def autoscroll(self, autoscroll: bool = True) -> None:
        """Have writing move the text, rather than the cursor."""
        self._entry_mode(hd44780.SHIFT_ON_WRITE, autoscroll)

    def message(self, text: str) -> None:
        """Write text. Its first \\n leads to row 1, wherever it began."""
        start = 0 if self.displaymode & hd44780.INCREMENT else self._cols - 1
        with self._chip.changing() as chip:
            for row, line in enumerate("".join(text).split("\n")):
                if row:
                    chip.instruction(self._address(start, row))
                for cell in chip.cells(line):
                    chip.put(cell)

    def create_char(self, location: int, pattern: Sequence[int]) -> None:
        """Define a glyph. Then move the cursor or clear, before any text."""
        with self._chip.changing() as chip:
            chip.instruction(hd44780.CGRAM | location % 8 * 8)
            for row in range(8):
                chip.receive(pattern[row], True)

    def _switch_light(self, on: bool) -> None:
        with self._chip.changing() as chip:
            chip.switch_light(on)

    def set_backlight(self, backlight: float) -> None:
        """Switch the light, or with enable_pwm dim it from 0 to 1."""
        device = self._chip.device
        if self._dims and device.features & _device.HAS_DIMMER:
            device.dim(backlight)
        self._switch_light(bool(backlight))

    # The single file's names.
    write4bits, setCursor = write8, set_cursor
    DisplayLeft = scrollDisplayLeft = move_left
    scrollDisplayRight = move_right
    leftToRight, rightToLeft = set_left_to_right, set_right_to_left
    display = partialmethod(enable_display, True)
    noDisplay = partialmethod(enable_display, False)
    cursor = partialmethod(show_cursor, True)
    noCursor = partialmethod(show_cursor, False)
    noBlink = partialmethod(blink, False)
    noAutoscroll = partialmethod(autoscroll, False)


class Adafruit_RGBCharLCD(Adafruit_CharLCD):
    """A display on GPIOs, with an RGB light."""

    def __init__(self, rs: object, en: object, d4: object, d5: object,
                 d6: object, d7: object, cols: int, lines: int, red: object,
                 green: object, blue: object, gpio: object = None,
                 invert_polarity: bool = True, enable_pwm: bool = False,
                 pwm: object = None,
                 initial_color: Sequence[float] = (1.0, 1.0, 1.0)) -> None:
        self._start(_on_gpios(en), cols, lines, enable_pwm)
        self.set_color(*initial_color)

    def set_color(self, red: float, green: float, blue: float) -> None:
        """Each is on unless it is 0, or with enable_pwm a level up to 1."""
        mix = [level if self._dims else bool(level)
               for level in (red, green, blue)]
        if any(mix) and self._chip.device.features & _device.HAS_COLOUR:
            self._chip.device.set_colour(mix)
        self._switch_light(any(mix))

    def set_backlight(self, backlight: float) -> None:
        """Make the light white, or switch it off."""
        self.set_color(backlight, backlight, backlight)


class Adafruit_CharLCDPlate(Adafruit_RGBCharLCD):
    """The plate, with its colours and its five buttons."""

    def __init__(self, address: int = 0x20, busnum: int = 1, cols: int = 16,
                 lines: int = 2) -> None:
        self._start(hd44780.connect(address, busnum), cols, lines)
        self._keys: Optional[Keys] = None
        self.set_backlight(1)

    def is_pressed(self, button: int) -> bool:
        """Whether SELECT, RIGHT, DOWN, UP or LEFT is down or was tapped."""
        if button not in _KEY_CODES:
            raise ValueError(f"{button!r} is not SELECT, RIGHT, DOWN, UP or "
                             "LEFT")
        self._keys = self._keys or Keys(self._chip.device.area)
        return self._keys.is_down(_KEY_CODES[button], or_tapped=True)


class Adafruit_CharLCDBackpack(Adafruit_CharLCD):
    """The MCP23008 backpack."""

    def __init__(self, address: int = 0x20, busnum: int = 1, cols: int = 16,
                 lines: int = 2) -> None:
        self._start(hd44780.connect(address, busnum), cols, lines)
        self.set_backlight(1)

    def set_backlight(self, backlight: float) -> None:
        """As with the library, 0 switches this board's light on, and 1 off."""
        self._switch_light(not backlight)
