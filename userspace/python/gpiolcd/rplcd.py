# SPDX-License-Identifier: GPL-2.0-only
"""For programs that were written for RPLCD.i2c or RPLCD.gpio.

    from gpiolcd.rplcd import CharLCD
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

from ._arguments import one_of
from ._device import ROM_A02
from ._hd44780 import charmaps, controller as hd44780, header

__all__ = ["Alignment", "BacklightMode", "CharLCD", "CursorMode", "ShiftMode",
           "cleared", "cursor"]

# The arguments of the two classes, in their order.
_I2C = ("i2c_expander address expander_params port cols rows dotsize charmap "
        "auto_linebreaks backlight_enabled").split()
_GPIO = ("numbering_mode pin_rs pin_rw pin_e pins_data pin_backlight "
         "backlight_mode backlight_enabled cols rows dotsize charmap "
         "auto_linebreaks compat_mode").split()
_CURSOR_BITS = {"hide": 0, "line": hd44780.UNDERLINE, "blink": hd44780.BLINK}


class Alignment:
    """The values of text_align_mode, by their names before RPLCD 1.0."""
    left, right = "left", "right"


class ShiftMode:
    """The same for write_shift_mode."""
    cursor, display = "cursor", "display"


class CursorMode:
    """The same for cursor_mode."""
    hide, line, blink = "hide", "line", "blink"


class BacklightMode:
    """The same for the argument backlight_mode."""
    active_high, active_low = "active_high", "active_low"


class LCDConfig(NamedTuple):
    """The size that the program has given."""
    rows: int
    cols: int
    dotsize: int


def _named(args: Sequence[Any], kwargs: dict[str, Any]) -> dict[str, Any]:
    names = _I2C if args and isinstance(args[0], str) else _GPIO
    given = dict(zip(names, args))
    wrong = [name for name in kwargs
             if name in given or name not in _I2C + _GPIO]
    if wrong or len(args) > len(names):
        raise TypeError("CharLCD() has an unknown or repeated argument: "
                        f"{(wrong or args[len(names):])[0]!r}")
    return {**given, **kwargs}


class CharLCD:
    """Takes the arguments of RPLCD.i2c.CharLCD or of RPLCD.gpio.CharLCD.

    address picks the display on that backpack, and LCD_DEVICE overrides it.
    Pins are ignored, except that pin_e picks the half of a 40x4.
    """

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        given = _named(args, kwargs)
        charmap = one_of(given.get("charmap", "A02"), "charmap",
                         *charmaps.CHARMAPS)
        self.lcd = LCDConfig(given.get("rows", 4), given.get("cols", 20),
                             given.get("dotsize", 8))
        self.auto_linebreaks: bool = given.get("auto_linebreaks", True)
        self.recent_auto_linebreak = False
        # Before RPLCD 1.0, the header's positions were the default.
        numbering = given.get("numbering_mode", header.BOARD)
        self._chip = hd44780.connect(
            given.get("address"), given.get("port", 1),
            header.gpio_of(given.get("pin_e"), numbering))
        if "address" not in given:
            header.set_numbering(given.get("numbering_mode"))
        self._charmap = charmaps.CHARMAPS[charmap]
        if charmap == "A02" and self._chip.device.rom != ROM_A02:
            self._charmap = charmaps.A02_ON_ANOTHER_ROM

        self._align, self._shifts, self._cursor = "left", "cursor", "hide"
        self._enabled = True
        self._lit = bool(given.get("backlight_enabled", True))
        with self._chip.changing() as chip:
            chip.start(hd44780.TWO_LINES if self.lcd.rows > 1 else 0)
            self._believe_blank()
            if "address" in given or given.get("pin_backlight") is not None:
                chip.switch_light(self._lit)

    def close(self, clear: bool = False) -> None:
        """Close the device. The text stays, unless it is to be cleared."""
        if clear:
            self.clear()
        with self._chip.module.lock:
            self._chip.device.close()

    def command(self, value: int) -> None:
        """Send a raw instruction."""
        with self._chip.changing() as chip:
            chip.instruction(value)

    def _move(self, row: int, column: int) -> None:
        starts = 0, 0x40, self.lcd.cols, 0x40 + self.lcd.cols
        self._chip.instruction(hd44780.DDRAM | starts[row] + column)
        self._position = row, column

    @property
    def cursor_pos(self) -> tuple[int, int]:
        """The row and the column of the next character, from 0."""
        return self._position

    @cursor_pos.setter
    def cursor_pos(self, value: tuple[int, int]) -> None:
        if not hasattr(value, "__len__") or len(value) != 2:
            raise ValueError(f"{value!r} is not a row and a column")
        row, column = value
        if self.auto_linebreaks and not (0 <= row < self.lcd.rows
                                         and 0 <= column < self.lcd.cols):
            raise ValueError(f"{value!r} is not within {self.lcd.rows} rows "
                             f"and {self.lcd.cols} columns")
        with self._chip.changing():
            self._move(row, column)

    def _send_entry_mode(self) -> None:
        self.command(hd44780.ENTRY
                     | hd44780.INCREMENT * (self._align == "left")
                     | hd44780.SHIFT_ON_WRITE * (self._shifts == "display"))

    def _send_control(self) -> None:
        self.command(hd44780.CONTROL | hd44780.DISPLAY_ON * self._enabled
                     | _CURSOR_BITS[self._cursor])

    @property
    def text_align_mode(self) -> str:
        """The side from which text runs: "left" or "right"."""
        return self._align

    @text_align_mode.setter
    def text_align_mode(self, value: str) -> None:
        self._align = one_of(value, "text_align_mode", "left", "right")
        self._send_entry_mode()

    @property
    def write_shift_mode(self) -> str:
        """What moves as text is written: "cursor" or "display"."""
        return self._shifts

    @write_shift_mode.setter
    def write_shift_mode(self, value: str) -> None:
        self._shifts = one_of(value, "write_shift_mode", "cursor", "display")
        self._send_entry_mode()

    @property
    def cursor_mode(self) -> str:
        """One of "hide", "line" and "blink"."""
        return self._cursor

    @cursor_mode.setter
    def cursor_mode(self, value: str) -> None:
        self._cursor = one_of(value, "cursor_mode", *_CURSOR_BITS)
        self._send_control()

    @property
    def display_enabled(self) -> bool:
        """Whether the text is visible."""
        return self._enabled

    @display_enabled.setter
    def display_enabled(self, value: bool) -> None:
        self._enabled = bool(value)
        self._send_control()

    @property
    def backlight_enabled(self) -> bool:
        """Whether the program has the light on."""
        return self._lit

    @backlight_enabled.setter
    def backlight_enabled(self, value: bool) -> None:
        self._lit = bool(value)
        with self._chip.changing() as chip:
            chip.switch_light(self._lit)

    def clear(self) -> None:
        """Blank the screen, and go home."""
        self.command(hd44780.CLEAR)
        self._believe_blank()

    def _believe_blank(self) -> None:
        self._position = 0, 0
        self._believed = {(row, column): " " for row in range(self.lcd.rows)
                          for column in range(self.lcd.cols)}

    def home(self) -> None:
        """Put the cursor at the origin, and undo any shift."""
        self.command(hd44780.HOME)
        self._position = 0, 0

    def shift_display(self, amount: int) -> None:
        """Move all text to the right, or to the left if amount is negative."""
        with self._chip.changing() as chip:
            for _ in range(abs(amount)):
                chip.instruction(hd44780.SHIFT | hd44780.WHOLE_DISPLAY
                                 | hd44780.TO_THE_RIGHT * (amount > 0))

    def create_char(self, location: int, bitmap: Sequence[int]) -> None:
        """Define the glyph that chr(location) shows, by its eight rows."""
        if not 0 <= location <= 7 or len(bitmap) != 8:
            raise AssertionError("a glyph has a location from 0 to 7, and "
                                 "eight rows")
        with self._chip.changing() as chip:
            chip.instruction(hd44780.CGRAM | location * 8)
            for row in bitmap:
                chip.receive(row, is_data=True)
            self._move(*self._position)

    def _row_start(self) -> int:
        return 0 if self._align == "left" else self.lcd.cols - 1

    def _next_row(self) -> int:
        return (self._position[0] + 1) % self.lcd.rows

    def _put(self, cell: str) -> None:
        """RPLCD steps over a cell that it believes to be right already.

        That shows where its belief is wrong, or where writing would shift.
        """
        row, column = place = self._position
        is_right = self._believed.get(place) == cell
        if is_right:
            self._chip.show_again()
        else:
            self._chip.put(cell)
            if place in self._believed:
                self._believed[place] = cell

        column += 1 if self._align == "left" else -1
        self.recent_auto_linebreak = (
            bool(self.auto_linebreaks) and not 0 <= column < self.lcd.cols)
        if self.recent_auto_linebreak:
            self._move(self._next_row(), self._row_start())
        elif is_right:
            self._move(row, column)
        else:
            self._position = row, column

    def write(self, value: int) -> None:
        """Write one character code."""
        with self._chip.changing():
            self._put(hd44780.CODES[value & 0xff])

    def write_string(self, value: str) -> None:
        """Write text. \\n keeps the column, and \\r the row."""
        if charmaps.MINUS_ONE[1] in self._charmap:
            value = value.replace(*charmaps.MINUS_ONE)
        with self._chip.changing() as chip:
            cells, skipped = chip.cells(value, self._charmap), -1
            for at, cell in enumerate(cells):
                if cell not in "\r\n":
                    self._put(cell)
                elif at == skipped:
                    continue
                elif (self.recent_auto_linebreak
                      and cells[at:at + 2] in ("\r\n", "\n\r")):
                    skipped = at + 1
                elif cell == "\n":
                    self._move(self._next_row(), self._position[1])
                else:
                    self._move(self._position[0], self._row_start())

    def cr(self) -> None:
        """Go to the start of the row."""
        self.write_string("\r")

    def lf(self) -> None:
        """Go a row down."""
        self.write_string("\n")

    def crlf(self) -> None:
        """Go to the start of the next row."""
        self.write_string("\r\n")


# RPLCD makes its properties from methods, and plug-ins call those.
for _name in ("cursor_pos", "text_align_mode", "write_shift_mode",
              "cursor_mode", "display_enabled", "backlight_enabled"):
    setattr(CharLCD, f"_get_{_name}", vars(CharLCD)[_name].fget)
    setattr(CharLCD, f"_set_{_name}", vars(CharLCD)[_name].fset)


@contextmanager
def cursor(lcd: CharLCD, row: int, col: int) -> Iterator[None]:
    """Move the cursor before a with block."""
    lcd.cursor_pos = row, col
    yield


@contextmanager
def cleared(lcd: CharLCD) -> Iterator[None]:
    """Clear the screen before a with block."""
    lcd.clear()
    yield
