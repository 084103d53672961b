# SPDX-License-Identifier: GPL-2.0-only
"""The classes for new programs. Rows and columns count from 0."""

from __future__ import annotations

import ctypes
import os
import struct
import sys
import time
from abc import ABC, abstractmethod
from ctypes import c_double

from . import _frames
from ._library import (Area, c, checked, choice, decoded, encoded, error,
                       number, opened)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import AsyncIterator, Callable, Iterator, Sequence
    from decimal import Decimal
    from typing import TypeVar

    from ._keys import KeyEvent, Keys

    Item = TypeVar("Item")
    Number = TypeVar("Number", int, float, Decimal)

# Each of these has the value of its place in libgpiolcd.h or gpiolcd.h.
ALIGNMENTS = ("left", "center", "right")
CURSORS = ("off", "underline", "blink", "both")
OVERFLOWS = ("wrap", "clip", "marquee", "word")
BLINK, UNPADDED, TALL, LIT, OWNED = 0x04, 0x08, 0x10, 0x20, 0x40
ALERT_LIGHT, ALERT_REFRESH, ALERT_OWNED = 0x01, 0x02, 0x04
KEYS_REPEAT, KEYS_LONG, KEYS_PRESSES = 0x01, 0x02, 0x04
ALL_ROWS, ONE_DAY_S = -1, 86400
PLACE, ALERT, ALERTS_SIZE = "6I8x", "6I8x32sI12x", 656
READ_SIZE = 1024


def _milliseconds(seconds: float) -> int:
    if not 0.001 <= seconds <= ONE_DAY_S:
        raise ValueError(f"{seconds} s is not from 0.001 to {ONE_DAY_S}")
    return int(round(seconds * 1000))


def _size(value: int | None, what: str) -> int:
    return 0 if value is None else number(value, what, 1)


def _name(name: str | None) -> bytes | None:
    return None if name is None else encoded(name)


def _style(align: str, blink: bool) -> int:
    return choice(align, "align", ALIGNMENTS) | (BLINK if blink else 0)


def _key_flags(repeat: bool, long_presses: bool) -> int:
    return KEYS_REPEAT * bool(repeat) | KEYS_LONG * bool(long_presses)


class _Area(ABC):
    """What the screen and a window have in common."""

    rows: int
    columns: int

    @abstractmethod
    def _area(self) -> Area | None:
        """The library's area, outside of any frame."""

    @abstractmethod
    def _draw(self, function: Callable[..., int], *arguments: object) -> None:
        """Call the library for this area. A public method is the caller."""

    def print(self, text: object, row: int = 0, column: int | None = None,
              *, width: int | None = None, align: str | None = None,
              blink: bool = False) -> None:
        """Show text, or the str() of any value, with a row for each line.

        It replaces a field, which has the given width or reaches to the edge.
        With only a column given, it replaces just the cells that it covers.
        align is "left", "center" or "right". What does not fit is cut.
        "\\0" to "\\7" show the glyphs, and other controls a question mark.
        An escape, such as a colour, is dropped.
        """
        flags = _style(align or "left", blink) if align or blink else 0
        if column is not None and width is None and align is None:
            flags |= UNPADDED
        self._draw(c.gpiolcd_print, number(row, "row"),
                   number(column, "column") if column else 0,
                   _size(width, "width"), flags, encoded(text))

    def bar(self, percent: float, row: int = 0, column: int = 0, *,
            width: int | None = None) -> None:
        """Draw a bar graph in a field. Beyond 0 and 100 it is clamped."""
        self._draw(c.gpiolcd_bar, number(row, "row"), number(column, "column"),
                   _size(width, "width"), c_double(float(percent)))

    def big(self, text: object, row: int = 0, column: int = 0, *,
            width: int | None = None, align: str = "left", tall: bool = False,
            blink: bool = False) -> None:
        """Draw a reading or a clock two rows high, or with tall four.

        Digits, signs, colons, points and commas are big, and all else small.
        """
        self._draw(c.gpiolcd_big, number(row, "row"), number(column, "column"),
                   _size(width, "width"),
                   _style(align, blink) | TALL * bool(tall), encoded(text))

    def pages(self, text: object) -> list[str]:
        """Cut a long text into pages, in whole words. print() shows each."""
        pages = ctypes.c_void_p(
            c.gpiolcd_cut_pages(self._area(), encoded(text)))
        if not pages:
            raise error()
        texts: list[str] = []
        while page := c.gpiolcd_get_page(pages, ctypes.c_size_t(len(texts))):
            texts.append(decoded(page))
        c.gpiolcd_free_pages(pages)
        return texts

    def page(self, text: object, pause: float = 3, *,
             align: str = "left") -> None:
        """Show a long text page by page, and return at the last page."""
        for index, page in enumerate(self.pages(text)):
            time.sleep(pause if index else 0)
            self.print(page, align=align)

    def clear(self) -> None:
        """Blank the text. Windows that lie on top stay."""
        self._draw(c.gpiolcd_clear)


class Display(_Area):
    """A display: the one at path, or in LCD_DEVICE, or /dev/lcd.

    Each call shows by itself, and returns without waiting for the panel. What
    is shown stays when the program ends. An OSError says what to do about it,
    and a ValueError changes nothing. Threads, asyncio tasks, signal handlers
    and forked children may share a Display.

    Its size is in rows and columns, and that of its glyphs in glyph_rows and
    glyph_slots.
    """

    def __init__(self, path: str | os.PathLike[str] | None = None) -> None:
        self._start(c.gpiolcd_open(os.fsencode(path) if path else None))

    def _start(self, screen: Area) -> None:
        self._screen: Area | None = opened(screen)
        self.glyph_rows: int
        self.glyph_slots: int
        self.columns, self.rows, self.glyph_rows, self.glyph_slots = (
            c.gpiolcd_get_info(self._screen)[:4])
        self._frames: list[_frames.Frame] = []
        self._keys: list[Keys] = []

    def __enter__(self) -> Display:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Close the device. The text stays, and so do windows not owned."""
        self._screen, self._keys = None, []

    def _area(self) -> Area | None:
        return self._screen

    def _draw(self, function: Callable[..., int], *arguments: object) -> None:
        if function(self._frames and _frames.current(
                self._frames, sys._getframe(2)) or self._screen,
                *arguments) < 0:
            raise error()

    def frame(self) -> _frames.Frame:
        """Show all changes of a with block at once, or none if it raises.

        So clearing and printing everything anew does not flicker. What other
        threads, tasks, processes and signal handlers print meanwhile shows at
        once. A handler is known by its second argument, so one that deletes
        that argument counts as part of the block.
        """
        return _frames.Frame(self._screen, self._frames)

    def wait(self) -> None:
        """Wait until the panel shows it all. Fails if its bus does."""
        checked(c.gpiolcd_wait(self._screen))

    def read(self) -> list[str]:
        """The rows that are in view, windows included, at their full width."""
        text = ctypes.create_string_buffer(READ_SIZE)
        checked(c.gpiolcd_read(self._screen, text, ctypes.c_size_t(READ_SIZE)))
        return decoded(text.value).split("\n")[:self.rows]

    def define_glyph(self, slot: int, rows: Sequence[int | str]) -> str:
        """Give a slot a shape, and return the character that shows it.

        Each row, from the top, is a number up to 31 or five dots as in
        ".#.#.". The slot stays yours until release_glyph().
        """
        slot = number(slot, "slot")
        numbers = [checked(c.gpiolcd_dots(encoded(row)))
                   if isinstance(row, str) else number(row, "row of dots")
                   for row in rows]
        self._draw(c.gpiolcd_define_glyph, slot,
                   (ctypes.c_int * len(numbers))(*numbers), len(numbers))
        return chr(slot)

    def release_glyph(self, slot: int) -> None:
        """Give a slot back to the driver, which draws accents in it."""
        checked(c.gpiolcd_release_glyph(self._screen, number(slot, "slot")))

    def show_cursor(self, row: int, column: int,
                    style: str = "underline") -> None:
        """Keep a cursor on a cell: "underline", "blink" or "both"."""
        self._draw(c.gpiolcd_set_cursor, number(row, "row"),
                   number(column, "column"),
                   choice(style, "style", CURSORS) << 1)

    def hide_cursor(self) -> None:
        """Show no cursor."""
        self._draw(c.gpiolcd_set_cursor, 0, 0, 0)

    @property
    def visible(self) -> bool:
        """Whether the text shows. Assign False to hide it; it is kept."""
        return bool(checked(c.gpiolcd_is_visible(self._screen)))

    @visible.setter
    def visible(self, on: bool) -> None:
        self._draw(c.gpiolcd_set_visible, bool(on))

    @property
    def light(self) -> bool:
        """Whether the light is on. Assign to it to switch."""
        return bool(checked(c.gpiolcd_is_lit(self._screen)))

    @light.setter
    def light(self, on: bool) -> None:
        self._draw(c.gpiolcd_set_light, bool(on))

    backlight = light

    def light_for(self, seconds: float) -> None:
        """Keep the light on for a time, and then leave it to its setting."""
        self._draw(c.gpiolcd_light_for, _milliseconds(seconds))

    def set_brightness(self, percent: float) -> None:
        """Dim the light, which needs a dimmer. 0 switches it off."""
        self._draw(c.gpiolcd_set_brightness, c_double(float(percent)))

    def set_colour(self, colour: str | Sequence[float]) -> None:
        """Light an RGB light, by a name such as "red" or three of 0 to 1."""
        if isinstance(colour, str):
            self._draw(c.gpiolcd_set_colour, encoded(colour))
        elif len(colour) == 3:
            self._draw(c.gpiolcd_mix_colour,
                       *(c_double(float(level)) for level in colour))
        else:
            raise ValueError(f"a colour has 3 levels, not {len(colour)}")

    set_color = set_colour

    def _open_keys(self) -> Keys:
        # Of threads that race here, the first wins. A lock could be held by
        # a thread that a signal handler or a forked child cannot wait for.
        if not self._keys:
            from ._keys import Keys
            self._keys.append(Keys(self._screen))
            del self._keys[1:]
        return self._keys[0]

    def fileno(self) -> int:
        """The keys' file, for select() and asyncio's add_reader().

        When it is readable, key_events(0) gives what has happened, if
        anything. From the first use of the buttons on, no tap is lost.
        """
        return self._open_keys().fileno()

    def key_events(self, timeout: float | None = None, *, repeat: bool = False,
                   long_presses: bool = False) -> Iterator[KeyEvent]:
        """Yield each press and release, until none comes within timeout.

        With repeat, a button that is held for half a second is pressed again
        ten times a second. With long_presses, one that is held for 0.7 s is
        "long-select" and so on, and a tap comes with its release. With both,
        only Select can be long. Neither makes fileno() readable.
        """
        keys, flags = self._open_keys(), _key_flags(repeat, long_presses)
        return iter(lambda: keys.next_event(flags, timeout), None)

    def wait_key(self, timeout: float | None = None, *, repeat: bool = False,
                 long_presses: bool = False) -> str | None:
        """Return the next key that is pressed, or None after the timeout.

        That is "up", "down", "left", "right" or "select", or for a knob
        "clockwise" or "anticlockwise". See key_events() for the rest.
        """
        event = self._open_keys().next_event(
            _key_flags(repeat, long_presses) | KEYS_PRESSES, timeout)
        return event.key if event else None

    async def key_events_async(
            self, timeout: float | None = None, *, repeat: bool = False,
            long_presses: bool = False) -> AsyncIterator[KeyEvent]:
        """The same as key_events(), for asyncio's 'async for'."""
        keys, flags = self._open_keys(), _key_flags(repeat, long_presses)
        while event := await keys.next_event_async(flags, timeout):
            yield event

    async def wait_key_async(
            self, timeout: float | None = None, *, repeat: bool = False,
            long_presses: bool = False) -> str | None:
        """The same as wait_key(), for asyncio's 'await'."""
        event = await self._open_keys().next_event_async(
            _key_flags(repeat, long_presses) | KEYS_PRESSES, timeout)
        return event.key if event else None

    def choose(self, items: Sequence[Item], *, title: object = "",
               start: Item | None = None, timeout: float | None = None
               ) -> Item | None:
        """Let the keys choose an item, which shows as its str().

        Select answers. Left or a long Select cancels, and gives None. So does
        a time of timeout without a key. Meanwhile the question covers the
        screen, and has the keys to itself.
        """
        from ._questions import choice
        return choice(self._screen, items, title, start).run(timeout)

    def ask_number(self, start: Number, minimum: Number, maximum: Number,
                   step: Number | int = 1, *, title: object = "",
                   timeout: float | None = None) -> Number | None:
        """Let the keys set a number, as choose() does an item.

        Steps such as 0.1 add up without a rounding error.
        """
        from ._questions import number
        return number(self._screen, title, start, minimum, maximum,
                      step).run(timeout)

    def confirm(self, text: object, *, timeout: float | None = None
                ) -> bool | None:
        """Ask yes or no, as choose() does. It starts at no."""
        from ._questions import confirmation
        return confirmation(self._screen, text).run(timeout)

    async def choose_async(self, items: Sequence[Item], *, title: object = "",
                           start: Item | None = None,
                           timeout: float | None = None) -> Item | None:
        """The same as choose(), for asyncio."""
        from ._questions import choice
        return await choice(self._screen, items, title, start).run_async(
            timeout)

    async def ask_number_async(
            self, start: Number, minimum: Number, maximum: Number,
            step: Number | int = 1, *, title: object = "",
            timeout: float | None = None) -> Number | None:
        """The same as ask_number(), for asyncio."""
        from ._questions import number
        return await number(self._screen, title, start, minimum, maximum,
                            step).run_async(timeout)

    async def confirm_async(self, text: object, *,
                            timeout: float | None = None) -> bool | None:
        """The same as confirm(), for asyncio."""
        from ._questions import confirmation
        return await confirmation(self._screen, text).run_async(timeout)

    def window(self, row: int = 0, column: int = 0, *,
               rows: int | None = None, columns: int | None = None,
               overflow: str = "word", seconds: float | None = None,
               name: str | None = None, light: bool = False,
               owned: bool = False) -> Window:
        """Return a rectangle over the screen, which its first text makes.

        A size that is left out reaches to the edge. overflow is "word",
        "wrap", "clip" or "marquee". With seconds, it lasts that long after
        each change. With a name, it is an alert. With light, the light is on
        for as long as the window lasts. With owned, it ends when this Display
        is closed or its program dies.
        """
        return Window(self, (
            number(row, "row"), number(column, "column"),
            _size(rows, "number of rows"), _size(columns, "width"),
            choice(overflow, "overflow", OVERFLOWS) + 1,
            0 if seconds is None else _milliseconds(seconds)), name,
            ALERT_LIGHT * bool(light) | ALERT_OWNED * bool(owned))

    def windows(self) -> list[Window]:
        """The open windows and alerts of all programs, from the bottom up."""
        alerts = ctypes.create_string_buffer(ALERTS_SIZE)
        checked(c.gpiolcd_get_windows(self._screen, alerts))
        count, = struct.unpack_from("I", alerts)
        return [Window(self, place, name.partition(b"\0")[0].decode() or None,
                       flags & ALERT_LIGHT) for *place, name, flags
                in list(struct.iter_unpack(ALERT, alerts.raw[16:]))[:count]]

    def close_windows(self) -> None:
        """Close the windows and notices of all programs. Alerts stay."""
        self._draw(c.gpiolcd_remove_windows)

    def notice(self, text: object, seconds: float | None = 5, *,
               row: int | None = None, align: str = "left",
               blink: bool = False, light: bool = False,
               name: str | None = None, owned: bool = False) -> None:
        """Cover the screen, or one row, with text that goes away by itself.

        The text is wrapped at words, and what does not fit is cut. With
        light, the light is on for as long as the notice lasts. See window()
        for owned.
        """
        self._draw(c.gpiolcd_notice, _name(name),
                   ALL_ROWS if row is None else number(row, "row"),
                   0 if seconds is None else _milliseconds(seconds),
                   _style(align, blink) | LIT * bool(light)
                   | OWNED * bool(owned), encoded(text))

    def alert(self, name: str, text: object, seconds: float | None = None,
              *, row: int | None = None, align: str = "left",
              blink: bool = False, light: bool = False, owned: bool = False
              ) -> None:
        """Show a notice that stays until clear_alert(), or for seconds.

        It replaces an alert of the same name. Alerts that cover one another
        take turns.
        """
        self.notice(text, seconds, row=row, align=align, blink=blink,
                    light=light, name=name, owned=owned)

    def clear_alert(self, name: str) -> None:
        """Take an alert away. It is no error if there is none."""
        self._draw(c.gpiolcd_clear_alert, encoded(name))


class Window(_Area):
    """A rectangle over the screen, from Display.window().

    It outlives the program, unless it is closed; a with block does that. Its
    place is in row, column, rows and columns. name and seconds may be None.
    Only its first text raises it, so it never covers an alert that came later.
    """

    def __init__(self, display: Display, place: Sequence[int],
                 name: str | None, flags: int) -> None:
        self._display, self._place = display, struct.pack(PLACE, *place)
        self._flags = flags
        self.name, self.seconds = name, place[-1] / 1000 or None
        self.row: int
        self.column: int
        area = self._area()
        self.row, self.column, self.rows, self.columns = (
            c.gpiolcd_get_place(area)[:4])

    def __enter__(self) -> Window:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _area(self, frame: Area | None = None) -> Area:
        return opened(c.gpiolcd_open_window(
            frame or self._display._screen, self._place, _name(self.name),
            self._flags))

    def _draw(self, function: Callable[..., int], *arguments: object) -> None:
        frame = _frames.current(self._display._frames, sys._getframe(2))
        checked(function(self._area(frame), *arguments))
        self._flags |= ALERT_REFRESH

    def show(self, text: object, *, blink: bool = False) -> None:
        """Replace all its text, which wraps or scrolls as overflow says."""
        self._draw(c.gpiolcd_show, BLINK if blink else 0, encoded(text))

    def close(self) -> None:
        """Take it away, and show what it has covered."""
        self._draw(c.gpiolcd_remove_window)
        self._flags &= ~ALERT_REFRESH
