# SPDX-License-Identifier: GPL-2.0-only
"""The classes for new programs. Rows and columns count from 0."""

import errno
import os
import re
import time
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Optional, Union

from . import _device, _escapes, _frames, _light
from ._arguments import in_range, one_of
from ._keys import KeyEvent, Keys
from ._text import Charset, clusters

ALIGNMENTS = ("left", "center", "right")
CURSORS = ("off", "underline", "blink", "both")
# By their mix of red 1, green 2 and blue 4.
COLOURS = ("off", "red", "green", "yellow", "blue", "magenta", "cyan", "white")
# From none to all five of a cell's dots.
BAR = " ▏▍▋▉█"
ONE_DAY_S = 86400


def _choose(value: str, what: str, choices: Sequence[str]) -> int:
    return choices.index(one_of(value, what, *choices))


def _milliseconds(seconds: float) -> int:
    if not 0.001 <= seconds <= ONE_DAY_S:
        raise ValueError(f"{seconds} s is not from 0.001 to {ONE_DAY_S}")
    return int(round(seconds * 1000))


def _alert_name(name: str) -> str:
    if not re.fullmatch("[!-:<-~]{1,31}", name):
        raise ValueError(f"the name {name!r} is not 1 to 31 ASCII characters "
                         "without blanks and semicolons")
    return name


def _deadline(timeout: Optional[float]) -> Optional[float]:
    return None if timeout is None else time.monotonic() + timeout


def _blinking(output: str, blink: bool) -> str:
    return _escapes.BLINKING + output + _escapes.STEADY if blink else output


class _Area(ABC):
    """What the screen and a window have in common."""

    rows: int
    columns: int
    _charset: Charset

    @abstractmethod
    def _send(self, output: str) -> None:
        """Show cells and escapes in this area."""

    def _lines(self, text: object) -> list[list[str]]:
        """A final newline ends the last line, and starts no other."""
        return [list(map(self._charset.cells, clusters(line)))
                for line in re.split("\r\n|[\r\n]", re.sub(
                    r"(\r\n|[\r\n])\Z", "", str(text), count=1))]

    def _field(self, row: int, column: int, width: Optional[int]
               ) -> tuple[int, int, int]:
        """Check the three, and return them as plain integers."""
        row = in_range(row, "row", 0, self.rows - 1)
        column = in_range(column, "column", 0, self.columns - 1)
        room = self.columns - column
        return row, column, (room if width is None
                             else in_range(width, "width", 1, room))

    def print(self, text: object, row: int = 0, column: Optional[int] = None,
              *, width: Optional[int] = None, align: Optional[str] = None,
              blink: bool = False) -> None:
        """Show text, or the str() of any value, with a row for each line.

        It replaces a field, which has the given width or reaches to the edge.
        With only a column given, it replaces just the cells that it covers.
        align is "left", "center" or "right". What does not fit is cut.
        "\\0" to "\\7" show the glyphs, and other controls a question mark.
        """
        row, start, room = self._field(row, column or 0, width)
        side = _choose(align or "left", "align", ALIGNMENTS)
        pads = column is None or width is not None or align is not None
        output = ""
        for place, line in zip(range(row, self.rows), self._lines(text)):
            cells = ""
            for character in line:
                if len(cells) + len(character) > room:
                    break
                cells += character
            if pads:
                cells = (" " * ((room - len(cells)) * side // 2)
                         + cells).ljust(room)
            output += _escapes.move(place, start) + cells
            if pads and width is None:
                # A marquee's row goes on beyond the edge.
                output += _escapes.ERASE_TO_END
        self._send(_blinking(output, blink))

    def bar(self, percent: float, row: int = 0, column: int = 0, *,
            width: Optional[int] = None) -> None:
        """Draw a bar graph in a field. Beyond 0 and 100 it is clamped."""
        *_, room = self._field(row, column, width)
        dots = int(min(max(percent, 0), 100) * room / 20 + 0.5)
        self.print("".join(BAR[min(max(dots - 5 * cell, 0), 5)]
                           for cell in range(room)), row, column, width=room)

    def clear(self) -> None:
        """Blank the text. Windows that lie on top stay."""
        self._send(_escapes.CLEAR)


class Display(_Area):
    """A display: the one at path, or in LCD_DEVICE, or /dev/lcd.

    Each call shows by itself, and returns without waiting for the panel. What
    is shown stays when the program ends. An OSError says what to do about it,
    and a ValueError changes nothing. Threads, asyncio tasks, signal handlers
    and forked children may share a Display.

    Its size is in rows and columns, and that of its glyphs in glyph_rows and
    glyph_slots.
    """

    def __init__(self, path: Union[str, "os.PathLike[str]", None] = None
                 ) -> None:
        self._device = _device.Device(os.fspath(path or _device.find()))
        self.rows, self.columns = self._device.rows, self._device.columns
        self.glyph_rows = self._device.glyph_rows
        self.glyph_slots = self._device.glyph_slots
        self._charset = self._device.charset
        self._device.write_left_to_right()
        self._to_cursor = ""
        self._keys: list[Keys] = []

    def __enter__(self) -> "Display":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Close the device. The text and the windows stay."""
        self._device.close()
        for keys in self._keys:
            keys.close()

    def _send(self, output: str, to_cursor: Optional[str] = None) -> None:
        frame = _frames.current(self)
        if to_cursor is not None:
            if frame:
                frame.to_cursor = to_cursor
            else:
                self._to_cursor = to_cursor
        if frame:
            frame.output.append(output)
        else:
            self._device.write(output + self._to_cursor)

    @contextmanager
    def frame(self) -> Iterator[None]:
        """Show all changes of a with block at once, or none if it raises.

        So clearing and printing everything anew does not flicker. What other
        threads, tasks, processes and signal handlers print meanwhile shows at
        once. A handler is known by its second argument, so one that deletes
        that argument counts as part of the block.
        """
        with _frames.opened(self) as frame:
            yield
        self._send("".join(frame.output), frame.to_cursor)

    def wait(self) -> None:
        """Wait until the panel shows it all. Fails if its bus does."""
        self._device.sync()

    def read(self) -> list[str]:
        """The rows that are in view, windows included, at their full width."""
        return list(map(self._charset.decode,
                        self._device.read().split(b"\n")[:self.rows]))

    def define_glyph(self, slot: int, rows: Sequence[Union[int, str]]) -> str:
        """Give a slot a shape, and return the character that shows it.

        Each row, from the top, is a number up to 31 or five dots as in
        ".#.#.". The slot stays yours until release_glyph().
        """
        slot = in_range(slot, "slot", 0, self.glyph_slots - 1)
        in_range(len(rows), "number of rows", 1, self.glyph_rows)
        numbers = []
        for row in rows:
            if isinstance(row, str):
                if not re.fullmatch("[#Xx*1._ 0-]{5}", row):
                    raise ValueError(f"{row!r} is not five dots, as '.#.#.'")
                row = int("".join("01"[dot in "#Xx*1"] for dot in row), 2)
            numbers.append(in_range(row, "row of dots", 0, 31))
        self._send(_escapes.glyph(
            slot, bytes(numbers).ljust(self.glyph_rows, b"\0")))
        return chr(slot)

    def release_glyph(self, slot: int) -> None:
        """Give a slot back to the driver, which draws accents in it."""
        self._device.release_glyph(
            in_range(slot, "slot", 0, self.glyph_slots - 1))

    def show_cursor(self, row: int, column: int,
                    style: str = "underline") -> None:
        """Keep a cursor on a cell: "underline", "blink" or "both"."""
        row, column, _ = self._field(row, column, None)
        bits = _choose(style, "style", CURSORS)
        self._send(_escapes.cursor(bool(bits & 1), bool(bits & 2)),
                   _escapes.move(row, column))

    def hide_cursor(self) -> None:
        """Show no cursor."""
        self._send(_escapes.cursor(False, False), "")

    @property
    def light(self) -> bool:
        """Whether the light is on. Assign to it to switch."""
        return self._device.attribute("backlight") == "1"

    @light.setter
    def light(self, on: bool) -> None:
        self._send(_escapes.light(on))

    backlight = light

    def light_for(self, seconds: float) -> None:
        """Keep the light on for a time, and then leave it to its setting."""
        self._send(_escapes.hold_light(_milliseconds(seconds)))

    def _need(self, feature: int, remedy: str) -> None:
        if not self._device.features & feature:
            raise OSError(errno.EOPNOTSUPP, remedy, self._device.path)

    def set_brightness(self, percent: float) -> None:
        """Dim the light, which needs a dimmer. 0 switches it off."""
        self._need(_device.HAS_DIMMER, "dimming needs the overlay's pin_pwm")
        _light.dim(self._device, percent / 100)
        self.light = percent > 0

    def set_colour(self, colour: Union[str, Sequence[float]]) -> None:
        """Light an RGB light, by a name such as "red" or three of 0 to 1."""
        if isinstance(colour, str):
            mix = _choose(colour, "colour", COLOURS)
            colour = mix & 1, mix >> 1 & 1, mix >> 2
        in_range(len(colour), "number of levels", 3, 3)
        self._need(_device.HAS_COLOUR, "an RGB light needs the overlay's "
                   "pin_red, pin_green and pin_blue")
        if any(colour):
            _light.set_colour(self._device, colour)
        self.light = any(colour)

    set_color = set_colour

    def _open_keys(self) -> Keys:
        # Of threads that race here, the first wins. A lock could be held by
        # a thread that a signal handler or a forked child cannot wait for.
        if not self._keys:
            keys = Keys(self._device)
            self._keys.append(keys)
            if keys is not self._keys[0]:
                keys.close()
        return self._keys[0]

    def fileno(self) -> int:
        """The keys' file, for select() and asyncio's add_reader().

        When it is readable, key_events(0) gives what has happened, if
        anything. From the first use of the buttons on, no tap is lost.
        """
        return self._open_keys().fileno()

    def key_events(self, timeout: Optional[float] = None, *,
                   repeat: bool = False) -> Iterator[KeyEvent]:
        """Yield each press and release, until none comes within timeout.

        With repeat, a button that is held for half a second is pressed again
        ten times a second. A repeat does not make fileno() readable.
        """
        keys = self._open_keys()
        return iter(lambda: keys.next_event(_deadline(timeout), repeat), None)

    def wait_key(self, timeout: Optional[float] = None, *,
                 repeat: bool = False) -> Optional[str]:
        """Return the next key that is pressed, or None after the timeout.

        That is "up", "down", "left", "right" or "select", or for a knob
        "clockwise" or "anticlockwise". See key_events() for repeat.
        """
        deadline = _deadline(timeout)
        while event := self._open_keys().next_event(deadline, repeat):
            if event.pressed:
                return event.key
        return None

    def window(self, row: int = 0, column: int = 0, *,
               rows: Optional[int] = None, columns: Optional[int] = None,
               overflow: str = "word", seconds: Optional[float] = None,
               name: Optional[str] = None, light: bool = False) -> "Window":
        """Return a rectangle over the screen, which its first text makes.

        A size that is left out reaches to the edge. overflow is "word",
        "wrap", "clip" or "marquee". With seconds, it lasts that long after
        each change. With a name, it is an alert. With light, the light is on
        for as long as the window lasts.
        """
        row, column, columns = self._field(row, column, columns)
        room = self.rows - row
        return Window(
            self, row, column,
            in_range(room if rows is None else rows, "number of rows", 1,
                     room),
            columns, one_of(overflow, "overflow", *_escapes.OVERFLOWS),
            0 if seconds is None else _milliseconds(seconds),
            "" if name is None else _alert_name(name), bool(light))

    def windows(self) -> list["Window"]:
        """The open windows and alerts of all programs, from the bottom up."""
        return [Window(self, row, column, rows, columns,
                       _escapes.OVERFLOWS[overflow - 1], lifetime_ms,
                       name.partition(b"\0")[0].decode(), bool(flags))
                for (row, column, rows, columns, overflow, lifetime_ms, name,
                     flags) in self._device.windows()]

    def close_windows(self) -> None:
        """Close the windows and notices of all programs. Alerts stay."""
        with self.frame():
            for window in self.windows():
                if not window.name:
                    window.close()

    def notice(self, text: object, seconds: Optional[float] = 5, *,
               row: Optional[int] = None, align: str = "left",
               blink: bool = False, light: bool = False,
               name: Optional[str] = None) -> None:
        """Cover the screen, or one row, with text that goes away by itself.

        The text is wrapped at words, and what does not fit is cut. With
        light, the light is on for as long as the notice lasts.
        """
        window = self.window(row or 0, rows=None if row is None else 1,
                             seconds=seconds, light=light, name=name)
        rows = [part for line in self._lines(text)
                for part in _wrap(line, window.columns)]
        with self.frame():
            window.clear()
            window.print("\n".join(rows), align=align, blink=blink)

    def alert(self, name: str, text: object, seconds: Optional[float] = None,
              *, row: Optional[int] = None, align: str = "left",
              blink: bool = False, light: bool = False) -> None:
        """Show a notice that stays until clear_alert(), or for seconds.

        It replaces an alert of the same name.
        """
        self.notice(text, seconds, row=row, align=align, blink=blink,
                    light=light, name=name)

    def clear_alert(self, name: str) -> None:
        """Take an alert away. It is no error if there is none."""
        self._send(_escapes.clear_alert(_alert_name(name)))


def _wrap(line: list[str], columns: int) -> Iterator[str]:
    """Break a line of characters after blanks, or within too long a word."""
    row = ""
    for character in line:
        if len(row) + len(character) > columns and character != " ":
            head, blank, word = row.rpartition(" ")
            yield (head if blank else row).rstrip(" ")
            row = word if blank else ""
        row += character
    yield row.rstrip(" ")


class Window(_Area):
    """A rectangle over the screen, from Display.window().

    It outlives the program, unless it is closed; a with block does that. Its
    place is in row, column, rows and columns. name and seconds may be None.
    Only its first text raises it, so it never covers an alert that came later.
    """

    def __init__(self, display: Display, row: int, column: int, rows: int,
                 columns: int, overflow: str, lifetime_ms: int, name: str,
                 light: bool) -> None:
        self.row, self.column = row, column
        self.rows, self.columns = rows, columns
        self.name, self.seconds = name or None, lifetime_ms / 1000 or None
        self._display = display
        self._selection = partial(_escapes.window, row, column, rows, columns,
                                  overflow, lifetime_ms, light, name)
        self._was_shown = False
        self._charset = display._charset

    def __enter__(self) -> "Window":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _send(self, output: str) -> None:
        self._display._send(self._selection(self._was_shown) + output
                            + _escapes.LEAVE_WINDOW)
        self._was_shown = True

    def show(self, text: object, *, blink: bool = False) -> None:
        """Replace all its text, which wraps or scrolls as overflow says."""
        self._send(_escapes.CLEAR + _blinking(
            "\n".join(map("".join, self._lines(text))), blink))

    def close(self) -> None:
        """Take it away, and show what it has covered."""
        self._send(_escapes.CLOSE_WINDOW)
        self._was_shown = False
