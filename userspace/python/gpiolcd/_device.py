# SPDX-License-Identifier: GPL-2.0-only
"""A display, as the old libraries' classes and gpiolcd.run need it."""

import ctypes
import errno
import os
from collections.abc import Mapping, Sequence
from typing import Optional

from . import _wiring
from ._library import Area, c, checked, decoded, encoded, opened

# Of gpiolcd.h and libgpiolcd.h.
HAS_DIMMER, HAS_COLOUR, IS_SPLIT = 0x02, 0x08, 0x20
ROM_A02 = 1
GLYPH_SIZE = CELLS_SIZE = 32
LEDS = ("red", "green", "blue")
# No character has more code points than this.
LONGEST_CHARACTER = 16


def find(address: Optional[int] = None, bus: Optional[int] = None) -> str:
    """The path in LCD_DEVICE, or of the display at an address, or /dev/lcd."""
    # A container without /sys cannot tell which display is at an address.
    if (os.environ.get("LCD_DEVICE") or address is None
            or not _wiring.CLASS.exists()):
        return os.environ.get("LCD_DEVICE") or "/dev/lcd"

    found = {pin.chip.bus: wiring.path for wiring in _wiring.displays()
             for pin in wiring.pins.values() if pin.chip.address == address}
    if bus in found:
        return found[bus]
    # A program's bus is often only its library's default.
    if len(found) == 1:
        return found.popitem()[1]
    raise FileNotFoundError(
        errno.ENOENT, f"no display runs at address {address:#x} on I2C bus "
        f"{bus}; start it with 'sudo lcdctl setup', or name one in LCD_DEVICE")


class Device:
    """An open display. Nothing is buffered."""

    def __init__(self, path: str) -> None:
        self.path = path
        self.area: Optional[Area] = None
        self.reopen()
        info: list[int] = c.gpiolcd_get_info(self.area)[:10]
        self.columns, self.rows, self.glyph_rows, self.glyph_slots = info[:4]
        self.rom, self.chips, self.features = info[5::2]

    def reopen(self) -> None:
        """This also ends an entry mode that another program has left."""
        self.area = opened(c.gpiolcd_open(os.fsencode(self.path)))

    def reopen_if_closed(self) -> None:
        if not self.area:
            self.reopen()

    def close(self) -> None:
        self.area = None

    def write(self, output: str) -> None:
        """Send cells and escapes."""
        data = output.encode()
        checked(c.gpiolcd_write(self.area, data, ctypes.c_size_t(len(data))))

    def glyph(self, slot: int) -> bytes:
        """The 16 rows that the user last gave a slot."""
        glyph = ctypes.create_string_buffer(GLYPH_SIZE)
        checked(c.gpiolcd_get_glyph(self.area, slot, glyph))
        return glyph.raw[4:20]

    def dim(self, fraction: float) -> None:
        checked(c.gpiolcd_set_brightness(self.area,
                                         ctypes.c_double(fraction * 100)))

    def set_colour(self, mix: Sequence[float]) -> None:
        checked(c.gpiolcd_mix_colour(self.area, *map(ctypes.c_double, mix)))

    def _take_character(self, text: str) -> tuple[str, str]:
        """The first character of text, and its cells."""
        data, cells = encoded(text), ctypes.create_string_buffer(CELLS_SIZE)
        size = checked(c.gpiolcd_take_character(self.area, data, cells))
        return text[:len(decoded(data[:size]))], decoded(cells.value)

    def cells(self, text: str, known: Mapping[str, str]) -> str:
        """A cell for each character: that in known, or else one to draw."""
        found, at = [], 0
        while at < len(text):
            # To an old program, each of the first 256 stands alone, as a code.
            end = at + 1
            while text[end:end + 1] > "ÿ" and end - at < LONGEST_CHARACTER:
                end += 1
            character, cells = text[at:end], ""
            if character not in known:
                character, cells = self._take_character(character)
            found.append(known.get(character) or cells)
            at += len(character)
        return "".join(found)
