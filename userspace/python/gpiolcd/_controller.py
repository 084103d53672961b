# SPDX-License-Identifier: GPL-2.0-only
"""What the old libraries share: an HD44780, whose glass is a gpiolcd display.

Their programs rely on the chip's ways, such as a row that runs on in its RAM.
So the classes send it what the libraries sent, and it passes on the result.
"""

import os
import threading
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Optional
from weakref import WeakValueDictionary

from . import _device, _escapes
from ._text import DIRECT, clusters

CLEAR, HOME, ENTRY, CONTROL, SHIFT, FUNCTION, CGRAM, DDRAM = (
    1 << bit for bit in range(8))
INCREMENT, SHIFT_ON_WRITE = 0x02, 0x01
DISPLAY_ON, UNDERLINE, BLINK = 0x04, 0x02, 0x01
WHOLE_DISPLAY, TO_THE_RIGHT = 0x08, 0x04
TWO_LINES = 0x08
LINE, RAM_SIZE, SECOND_LINE, CGRAM_SIZE = 40, 80, 0x40, 64
# The cell for each character code.
CODES = [" " if code == 0x20 else chr(DIRECT + code) for code in range(256)]
# To most libraries, the first 256 characters are the codes themselves.
AS_CODES = {chr(code): cell for code, cell in enumerate(CODES)}

# A slow bus used to be all that kept a loop without a pause off the CPU.
BUSY_LOOP_CALLS, BUSY_LOOP_GAP_S, BUSY_LOOP_REST_S = 200, 0.002, 0.005


def _is_split(device: _device.Device) -> bool:
    """Whether it is a 16x1 whose right half is the second line."""
    if (device.columns, device.rows, device.glyph_rows) != (16, 1, 8):
        return False
    node = device.sysfs / "device/of_node"
    if not node.exists():
        return "linear-addressing" not in device.attribute("device/../display")
    return (b"gpio-lcd" in (node / "compatible").read_bytes()
            and not (node / "linear-addressing").exists())


class Controller:
    """Use it within changing(). It shows only the cells that are written."""

    def __init__(self, path: str) -> None:
        self.device = device = _device.Device(path)
        self._lock = threading.RLock()
        self._depth = self._idle_calls = 0
        self._returned = 0.0

        # Row, column, line and position in it, for the cells of one chip.
        width = 8 if _is_split(device) else device.columns
        self._wiring = [
            (row, column, (row + column // width) % 2,
             row // 2 * width + column % width)
            for row in range(device.rows // device.chips)
            for column in range(device.columns)]
        self._glyph_size = CGRAM_SIZE // device.glyph_slots
        self._cgram = bytearray().join(
            device.glyph(slot)[:self._glyph_size]
            for slot in range(device.glyph_slots))
        self._ram = [" "] * RAM_SIZE
        self._counter = self._shift = 0
        self._in_cgram, self._two_lines = False, True
        self._entry, self._control = INCREMENT, DISPLAY_ON
        self.lit = False

        # What the device has not been told yet.
        self._written: set[int] = set()
        self._glyphs: set[int] = set()
        self._pending = ""
        self._changed = False
        self._lay_out()

    def _lay_out(self) -> None:
        """Find the places on the glass at which each cell of RAM shows."""
        size = LINE if self._two_lines else RAM_SIZE
        self._places = {
            line * LINE + (position + self._shift) % size: (row, column)
            for row, column, line, position in self._wiring
            if position < size and (self._two_lines or not line)}

    def _redraw(self) -> None:
        self._lay_out()
        self._written.update(self._places)
        self._changed = True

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

    def instruction(self, code: int) -> None:
        code &= 0xff
        if code & DDRAM:
            self._set_address(code - DDRAM)
        elif code & CGRAM:
            self._in_cgram, self._counter = True, code - CGRAM
        elif code & FUNCTION:
            self._two_lines = bool(code & TWO_LINES)
            self._pending += _escapes.CLEAR
            self._redraw()
        elif code & SHIFT and code & WHOLE_DISPLAY:
            self._shift += -1 if code & TO_THE_RIGHT else 1
            self._redraw()
        elif code & SHIFT:
            self._move_counter(1 if code & TO_THE_RIGHT else -1)
        elif code & CONTROL:
            self._control = code
            self._pending += _escapes.display(bool(code & DISPLAY_ON))
        elif code & ENTRY:
            self._entry = code
        elif code:
            self._set_address(0)
            if code == CLEAR:
                self._ram = [" "] * RAM_SIZE
                self._entry |= INCREMENT
                self._pending += _escapes.CLEAR
            if self._shift:
                self._shift = 0
                self._redraw()

    def put(self, cell: str) -> None:
        """Write data: one of CODES, or a character for the driver to draw."""
        step = 1 if self._entry & INCREMENT else -1
        if self._in_cgram:
            self._cgram[self._counter] = ord(cell) & 0xff
            self._glyphs.add(self._counter // self._glyph_size)
        else:
            self._changed |= self._ram[self._counter] != cell
            self._ram[self._counter] = cell
            self._written.add(self._counter)
            if self._entry & SHIFT_ON_WRITE:
                self._shift += step
                self._redraw()
        self._move_counter(step)

    def receive(self, byte: int, is_data: bool) -> None:
        """A byte as it comes over the bus, with the level of RS."""
        if is_data:
            self.put(CODES[byte & 0xff])
        else:
            self.instruction(byte)

    def show_again(self) -> None:
        """Send the cell at the cursor too, in case another has taken it."""
        self._written.add(self._counter)

    def cells(self, text: str, known: Mapping[str, str] = AS_CODES) -> str:
        """Each character as the library knows it, or else to be drawn."""
        cells = self.device.charset.cells
        return "".join(known.get(cluster) or cells(cluster) for cluster
                       in (text if text.isascii() else clusters(text)))

    def switch_light(self, on: bool) -> None:
        self._pending += _escapes.light(on)
        self.lit = on

    def start(self, function: int) -> None:
        """What every library does first. The glyphs stay, as on the chip."""
        self.device.write_left_to_right()
        for code in (FUNCTION | function, CONTROL | DISPLAY_ON, CLEAR,
                     ENTRY | INCREMENT):
            self.instruction(code)

    def _output(self) -> Iterator[str]:
        yield self._pending
        for slot in self._glyphs:
            yield _escapes.glyph(slot, self._cgram[
                slot * self._glyph_size:][:self.device.glyph_rows])
        following = None
        for index, place in self._places.items():
            if index in self._written:
                if place != following:
                    yield _escapes.move(*place)
                yield self._ram[index]
                following = place[0], place[1] + 1

        cursor = (self._places.get(self._counter) if not self._in_cgram
                  and self._control & (UNDERLINE | BLINK) else None)
        style = self._control if cursor else 0
        # A hidden cursor keeps still, as each move takes time on the bus.
        yield _escapes.move(*cursor or (0, 0))
        yield _escapes.cursor(bool(style & UNDERLINE), bool(style & BLINK))

    def _send(self) -> None:
        output = "".join(self._output())
        idle = (not self._changed
                and time.monotonic() - self._returned < BUSY_LOOP_GAP_S)
        self._pending, self._changed = "", False
        self._written.clear()
        self._glyphs.clear()
        self.device.write(output)

        self._idle_calls = self._idle_calls + 1 if idle else 0
        if self._idle_calls > BUSY_LOOP_CALLS:
            time.sleep(BUSY_LOOP_REST_S)
        self._returned = time.monotonic()

    @contextmanager
    def changing(self) -> Iterator["Controller"]:
        """Show the result in one write, when the outermost block ends."""
        with self._lock:
            self._depth += 1
            try:
                yield self
            finally:
                self._depth -= 1
                if not self._depth:
                    self._send()


_controllers: "WeakValueDictionary[tuple[int, int], Controller]" = (
    WeakValueDictionary())


def connect(address: Optional[int] = None,
            bus: Optional[int] = None) -> Controller:
    """All of a program's objects for one display share its chip."""
    path = _device.find(address, bus)
    try:
        # A display that has been removed and is back has another inode.
        status = os.stat(path)
    except OSError:
        return Controller(path)
    key = status.st_rdev, status.st_ino
    return _controllers.get(key) or _controllers.setdefault(
        key, Controller(path))
