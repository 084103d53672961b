# SPDX-License-Identifier: GPL-2.0-only
"""What the old libraries share: an HD44780, whose glass is a gpiolcd display.

Their programs rely on the chip's ways, such as a row that runs on in its RAM.
So the classes, and gpiolcd.run, send it what the libraries send, and it passes
on the result.
"""

import mmap
import os
import sys
import threading
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Optional
from weakref import WeakValueDictionary

from .. import _device, _wiring
from . import escapes

CLEAR, HOME, ENTRY, CONTROL, SHIFT, FUNCTION, CGRAM, DDRAM = (
    1 << bit for bit in range(8))
INCREMENT, SHIFT_ON_WRITE = 0x02, 0x01
DISPLAY_ON, UNDERLINE, BLINK = 0x04, 0x02, 0x01
WHOLE_DISPLAY, TO_THE_RIGHT = 0x08, 0x04
TWO_LINES = 0x08
LINE, RAM_SIZE, SECOND_LINE, CGRAM_SIZE = 40, 80, 0x40, 64
# The cell for each character code, as the driver takes it.
DIRECT = 0xf000
CODES = [" " if code == 0x20 else chr(DIRECT + code) for code in range(256)]
BLANKS = ord(" ").to_bytes(4, sys.byteorder) * RAM_SIZE
# To most libraries, the first 256 characters are the codes themselves.
AS_CODES = {chr(code): cell for code, cell in enumerate(CODES)}
# A hidden cursor keeps still, as each move takes time on the bus.
NO_CURSOR = escapes.move(0, 0) + escapes.cursor(False, False)

# A slow bus used to be all that kept a loop without a pause off the CPU.
BUSY_LOOP_CALLS, BUSY_LOOP_GAP_S, BUSY_LOOP_REST_S = 200, 0.002, 0.005


class Module:
    """What the one or two controllers of a display share."""

    def __init__(self, path: str) -> None:
        self.device = _device.Device(path)
        self.lock = threading.RLock()
        self.lit = False
        # By 0 for the upper half and 1 for the lower, once they are in use.
        self.halves: "WeakValueDictionary[int, Controller]" = (
            WeakValueDictionary())
        # The program's pins for E, in the order in which it has named them.
        self.enable_pins: list[int] = []

    def controller(self, half: int = 0) -> "Controller":
        return self.halves.get(half) or self.halves.setdefault(
            half, Controller(self, half))


class Controller:
    """Use it within changing(). It shows only the cells that are written."""

    def __init__(self, module: Module, half: int) -> None:
        self.module, self.device = module, module.device
        device = self.device
        self.rest_s = BUSY_LOOP_REST_S
        self._idle_calls = 0
        self._returned = 0.0

        # Row, column, line and position in it, for the cells of one chip.
        width = 8 if device.features & _device.IS_SPLIT else device.columns
        rows = range(device.rows) if device.chips == 1 else range(
            2 * half, min(2 * half + 2, device.rows))
        self._wiring = [
            (row, column, (row + column // width) % 2,
             (row - rows.start) // 2 * width + column % width)
            for row in rows for column in range(device.columns)]
        self._glyph_size = CGRAM_SIZE // device.glyph_slots
        self._cgram = bytearray().join(
            device.glyph(slot)[:self._glyph_size]
            for slot in range(device.glyph_slots))
        # A forked child shares the cells and the shift, as it does the chip.
        shared = memoryview(mmap.mmap(-1, len(BLANKS) + 4))
        self._ram, self._shift = shared[:-4].cast("i"), shared[-4:].cast("i")
        self._ram[:] = memoryview(BLANKS).cast("i")
        self._counter = 0
        self._in_cgram, self._two_lines = False, True
        self._entry, self._control = INCREMENT, DISPLAY_ON

        # What the device has not been told yet.
        self._written: set[int] = set()
        self._glyphs: set[int] = set()
        self._pending = ""
        self._changed = self._had_cursor = False
        self._lay_out()

    @property
    def lit(self) -> bool:
        return self.module.lit

    @property
    def _is_alone(self) -> bool:
        """Whether it may clear or hide the whole glass."""
        return len(self.module.halves) == 1

    def _blank_the_glass(self) -> None:
        if self._is_alone:
            self._pending += escapes.CLEAR
        else:
            self._pending += "".join(
                escapes.move(row, 0) + escapes.ERASE_TO_END
                for row, column, _, _ in self._wiring if not column)

    def _lay_out(self) -> None:
        """Find the places on the glass at which each cell of RAM shows."""
        size = LINE if self._two_lines else RAM_SIZE
        shift = self._laid_out = self._shift[0]
        self._places = {
            line * LINE + (position + shift) % size: (row, column)
            for row, column, line, position in self._wiring
            if position < size and (self._two_lines or not line)}

    def _redraw(self) -> None:
        self._lay_out()
        self._written.update(self._places)
        self._changed = True

    def _shift_by(self, step: int) -> None:
        self._shift[0] = (self._shift[0] + step) % RAM_SIZE
        self._redraw()

    def _move_counter(self, step: int) -> None:
        self._counter += step
        self._counter %= CGRAM_SIZE if self._in_cgram else RAM_SIZE

    def _set_address(self, address: int) -> None:
        """An address in the gap after a line is the start of the next."""
        self._in_cgram = False
        if not self._two_lines:
            self._counter = address if address < RAM_SIZE else 0
        else:
            line, position = divmod(address, SECOND_LINE)
            self._counter = (line * LINE + min(position, LINE)) % RAM_SIZE

    def _set_lines(self, two_lines: bool) -> None:
        if two_lines != self._two_lines:
            self._two_lines = two_lines
            self._blank_the_glass()
            self._redraw()

    def _set_control(self, code: int) -> None:
        if not self._is_alone and (code ^ self._control) & DISPLAY_ON:
            self._redraw()
        self._control = code
        self._pending += escapes.display(
            bool(code & DISPLAY_ON) or not self._is_alone)

    def instruction(self, code: int) -> None:
        code &= 0xff
        if code & DDRAM:
            self._set_address(code - DDRAM)
        elif code & CGRAM:
            self._in_cgram, self._counter = True, code - CGRAM
        elif code & FUNCTION:
            self._set_lines(bool(code & TWO_LINES))
        elif code & SHIFT and code & WHOLE_DISPLAY:
            self._shift_by(-1 if code & TO_THE_RIGHT else 1)
        elif code & SHIFT:
            self._move_counter(1 if code & TO_THE_RIGHT else -1)
        elif code & CONTROL:
            self._set_control(code)
        elif code & ENTRY:
            self._entry = code
        elif code:
            self._set_address(0)
            if code == CLEAR:
                self._ram[:] = memoryview(BLANKS).cast("i")
                self._entry |= INCREMENT
                self._blank_the_glass()
            if self._shift[0]:
                self._shift_by(-self._shift[0])

    def put(self, cell: str) -> None:
        """Write data: one of CODES, or a character for the driver to draw."""
        step = 1 if self._entry & INCREMENT else -1
        if self._in_cgram:
            self._cgram[self._counter] = ord(cell) & 0xff
            self._glyphs.add(self._counter // self._glyph_size)
        else:
            self._changed |= self._ram[self._counter] != ord(cell)
            self._ram[self._counter] = ord(cell)
            self._written.add(self._counter)
            if self._entry & SHIFT_ON_WRITE:
                self._shift_by(step)
        self._move_counter(step)

    def receive(self, byte: int, is_data: bool) -> None:
        """A byte as it comes over the bus, with the level of RS."""
        if is_data:
            self.put(CODES[byte & 0xff])
        else:
            self.instruction(byte)

    def read(self, is_data: bool) -> int:
        """The byte that a read gives. The busy flag is never set."""
        counter = self._counter
        if is_data:
            self._move_counter(1 if self._entry & INCREMENT else -1)
            return (self._cgram[counter] if self._in_cgram
                    else self._ram[counter] & 0xff)
        if self._two_lines and not self._in_cgram and counter >= LINE:
            return counter - LINE + SECOND_LINE
        return counter

    def show_again(self) -> None:
        """Send the cell at the cursor too, in case another has taken it."""
        self._written.add(self._counter)

    def cells(self, text: str, known: Mapping[str, str] = AS_CODES) -> str:
        """Each character as the library knows it, or else to be drawn."""
        if text.isascii() and known.keys() >= set(text):
            return "".join(map(known.__getitem__, text))
        return self.device.cells(text, known)

    def switch_light(self, on: bool) -> None:
        self._pending += escapes.light(on)
        self.module.lit = on

    def start(self, function: int) -> None:
        """What every library does first. The glyphs stay, as on the chip."""
        self.device.reopen()
        for code in (FUNCTION | function, CONTROL | DISPLAY_ON, CLEAR,
                     ENTRY | INCREMENT):
            self.instruction(code)

    def _cursor(self) -> Optional[str]:
        """The escapes for this controller's cursor, if that is in view."""
        style = self._control & (UNDERLINE | BLINK)
        if not style or self._in_cgram or self._counter not in self._places:
            return None
        return (escapes.move(*self._places[self._counter]) + escapes.cursor(
            bool(style & UNDERLINE), bool(style & BLINK)))

    def _take_output(self) -> Iterator[str]:
        # A signal handler may write at any point, so take it all in one step.
        pending, glyphs, written = self._pending, self._glyphs, self._written
        self._pending, self._glyphs, self._written = "", set(), set()

        yield pending
        for slot in glyphs:
            yield escapes.glyph(slot, self._cgram[
                slot * self._glyph_size:][:self.device.glyph_rows])
        visible = self._control & DISPLAY_ON or self._is_alone
        places, following = self._places, None
        for index in sorted(written.intersection(places)):
            place = places[index]
            if place != following:
                yield escapes.move(*place)
            yield chr(self._ram[index]) if visible else " "
            following = place[0], place[1] + 1

    def send(self) -> None:
        """Pass on what has changed, in one write. The caller has the lock."""
        if self._laid_out != self._shift[0]:
            self._lay_out()
        output = "".join(self._take_output())
        cursor = self._cursor()
        if not cursor and not self._is_alone:
            cursor = next(filter(None, map(
                Controller._cursor, self.module.halves.values())), None)
        idle = (not self._changed
                and time.monotonic() - self._returned < BUSY_LOOP_GAP_S)
        self._changed = False
        if output or cursor or self._had_cursor:
            self.device.write(output + (cursor or NO_CURSOR))
        self._had_cursor = bool(cursor)

        self._idle_calls = self._idle_calls + 1 if idle else 0
        if self._idle_calls > BUSY_LOOP_CALLS:
            time.sleep(self.rest_s)
        self._returned = time.monotonic()

    @contextmanager
    def changing(self) -> Iterator["Controller"]:
        """Show the result in one write, when the block ends.

        An inner block shows its result too, as it may be a signal handler's.
        """
        with self.module.lock:
            # The old libraries' objects still work after their close().
            self.device.reopen_if_closed()
            try:
                yield self
            finally:
                self.send()


_modules: "WeakValueDictionary[tuple[int, int], Module]" = (
    WeakValueDictionary())


def _renew_locks() -> None:
    """The thread that had one does not exist in a forked child."""
    for module in _modules.values():
        module.lock = threading.RLock()


os.register_at_fork(after_in_child=_renew_locks)


def module_at(path: str) -> Module:
    """All of a program's objects for one display share its controllers."""
    try:
        # A display that has been removed and is back has another inode.
        status = os.stat(path)
    except OSError:
        return Module(path)
    key = status.st_rdev, status.st_ino
    module = _modules.get(key) or _modules.setdefault(key, Module(path))
    module.device.reopen_if_closed()
    return module


def connect(address: Optional[int] = None, bus: Optional[int] = None,
            enable_gpio: Optional[int] = None) -> Controller:
    """On a 40x4, the GPIO of the program's E chooses the half."""
    module = module_at(_device.find(address, bus))
    if module.device.chips == 1 or enable_gpio is None:
        return module.controller()

    if enable_gpio not in module.enable_pins:
        module.enable_pins.append(enable_gpio)
    # If the driver has other pins, the first one named is the upper half's.
    path = module.device.path
    number = os.stat(path).st_rdev if os.path.exists(path) else 0
    sysfs = Path(f"/sys/dev/char/{os.major(number)}:{os.minor(number)}")
    lines = _wiring.read(sysfs).pins if sysfs.exists() else {}
    wired = [lines[line].number for line in ("e0", "e1")
             if line in lines and lines[line].chip.kind == "gpio"]
    pins = wired if enable_gpio in wired else module.enable_pins
    return module.controller(min(pins.index(enable_gpio), 1))
