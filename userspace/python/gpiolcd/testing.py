# SPDX-License-Identifier: GPL-2.0-only
"""A display for a program's tests, which needs no device and no root."""

import ctypes
import os
import struct
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple, Optional

from ._library import Area, c, checked, choice, decoded, encoded, number
from .display import CURSORS, Display

ROMS = ("a00", "a02", "cyrillic", "western")
# struct gpiolcd_glass.
GLASS = struct.Struct("1024s4i")

c.gpiolcd_simulate.restype = Area


class Glass(NamedTuple):
    """What a person sees. cursor is a row, a column and a style, or None."""

    rows: list[str]
    light: bool
    cursor: Optional[tuple[int, int, str]]


class SimulatedDisplay(Display):
    """A Display that runs the driver's own code in this process.

    Its clock stands still, but for advance() and for a wait for a key that
    times out. A wait for a key that no test has queued raises OSError.
    """

    def __init__(self, columns: int = 16, rows: int = 2, *, rom: str = "a00"
                 ) -> None:
        self._start(c.gpiolcd_simulate(
            number(columns, "number of columns"),
            number(rows, "number of rows"), choice(rom, "rom", ROMS)))

    def glass(self) -> Glass:
        """The rows are without the blanks at their ends.

        A character that the module cannot show is its stand-in, or "?".
        """
        room = ctypes.create_string_buffer(GLASS.size)
        checked(c.gpiolcd_look(self._screen, room))
        text, light, style, row, column = GLASS.unpack(room)
        rows = decoded(text.partition(b"\0")[0]).split("\n")[:-1]
        return Glass([row.rstrip(" ") for row in rows], bool(light),
                     (row, column, CURSORS[style >> 1]) if style else None)

    def press(self, *keys: str) -> None:
        """Queue keys, such as "down", "clockwise" or "long-select"."""
        for key in keys:
            checked(c.gpiolcd_press(self._screen, encoded(key)))

    def advance(self, seconds: float) -> None:
        """Let time pass for notices, marquees, blinking and timeouts."""
        checked(c.gpiolcd_advance(
            self._screen, number(round(seconds * 1000), "time in ms")))

    @contextmanager
    def standing_in(self) -> Iterator["SimulatedDisplay"]:
        """In a with block, Display() and the old classes open this display."""
        from unittest import mock

        checked(c.gpiolcd_stand_in(self._screen))
        try:
            # This keeps the old classes from looking for their I2C address.
            with mock.patch.dict(os.environ, LCD_DEVICE="/simulated"):
                yield self
        finally:
            c.gpiolcd_stand_in(None)
