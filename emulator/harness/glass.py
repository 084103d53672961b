# SPDX-License-Identifier: GPL-2.0-only
"""What the glass of a module shows, given the state of the model."""

import struct
from dataclasses import dataclass
from functools import cache
from typing import Optional

from tables import font
from tables.sources import rom_chart
from .tree import LIGHT

# The members of struct chip, after its two RAMs.
REGISTERS = ("counter in_cgram shift increment shift_on_write display "
             "underline blink eight_bits two_lines tall half high_nibble "
             "data_register keeps_counter ws0010 zeros font_table graphics "
             "powered strict past_head").split()
CGRAM_OFFSET, REGISTERS_OFFSET = 80, 144
CHIP_SIZE = REGISTERS_OFFSET + len(REGISTERS) + 2
SNAPSHOT = struct.Struct(f"<QI3Bx{CHIP_SIZE}s{CHIP_SIZE}s")
# For a ROM shape that the project's font does not draw.
UNDRAWN = (0x1f, 0x11, 0x11, 0x11, 0x11, 0x11, 0x1f, 0)


@cache
def drawings() -> dict[str, font.Glyph]:
    return font.load()


@cache
def _by_shape() -> dict[font.Glyph, str]:
    return {glyph: char for char, glyph
            in sorted(drawings().items(), reverse=True)}


def by_looks(text: str) -> str:
    """Characters with one shape become one character."""
    return "".join(_by_shape().get(drawings().get(char, ()), char)
                   for char in text)


@cache
def _by_code(rom: str) -> dict[int, str]:
    return {code: char for char, code in reversed(rom_chart(rom).items())}


class Chip:
    def __init__(self, data: bytes) -> None:
        self.ddram = data[:CGRAM_OFFSET]
        self.cgram = data[CGRAM_OFFSET:REGISTERS_OFFSET]
        self._registers = dict(zip(REGISTERS, data[REGISTERS_OFFSET:]))

    def __getitem__(self, register: str) -> int:
        return self._registers[register]

    def address_at(self, line: int, position: int) -> Optional[int]:
        """The address that a position shows, or None if it is dark."""
        if not self["display"] or not self["powered"] or self["graphics"]:
            return None
        if self["two_lines"]:
            return (line * 0x40 + (position + self["shift"]) % 40
                    if position < 40 else None)
        return None if line else (position + self["shift"]) % 80

    def code_at(self, address: int) -> int:
        if self["two_lines"] and address >= 0x40:
            address += 40 - 0x40
        return self.ddram[address]

    def glyph(self, code: int) -> font.Glyph:
        if self["tall"] and not self["two_lines"]:
            rows = self.cgram[(code & 6) * 8:][:11]
        else:
            rows = self.cgram[(code & 7) * 8:][:8]
        return tuple(row & 0x1f for row in rows)


@dataclass(frozen=True)
class Module:
    """How a module's glass is wired to its controllers, and their ROM."""

    columns: int = 16
    rows: int = 2
    rom: str = "a00"
    split: bool = False

    def locate(self, row: int, column: int) -> tuple[int, int, int]:
        """The controller, its line, and the position in that line."""
        if self.split:
            return 0, column // 8, column % 8
        if self.rows > 2 and self.columns > 20:
            return row // 2, row % 2, column
        return 0, row % 2, row // 2 * self.columns + column


class Glass:
    def __init__(self, module: Module, snapshot: bytes) -> None:
        self.module = module
        time_ns, levels, is_data, value, _, *chips = SNAPSHOT.unpack(snapshot)
        self.time_ms: float = time_ns / 1e6
        self.levels: int = levels
        self.light = bool(levels >> LIGHT & 1)
        # In a history: the transfer that led to this state.
        self.instruction: Optional[int] = None if is_data else value
        self.chips = [Chip(data) for data in chips]

    def _cell(self, row: int, column: int) -> tuple[Chip, Optional[int]]:
        index, line, position = self.module.locate(row, column)
        return self.chips[index], self.chips[index].address_at(line, position)

    @property
    def places(self) -> list[list[tuple[int, int]]]:
        return [[(row, column) for column in range(self.module.columns)]
                for row in range(self.module.rows)]

    def code(self, row: int, column: int) -> int:
        chip, address = self._cell(row, column)
        return 0x20 if address is None else chip.code_at(address)

    @property
    def codes(self) -> list[bytes]:
        return [bytes(self.code(*place) for place in row)
                for row in self.places]

    def shape(self, row: int, column: int) -> font.Glyph:
        code = self.code(row, column)
        if code < 16:
            return self._cell(row, column)[0].glyph(code)
        return drawings().get(_by_code(self.module.rom).get(code, ""), UNDRAWN)

    def character(self, row: int, column: int) -> str:
        """A shape that is not the font's reads as the number of its slot."""
        code = self.code(row, column)
        if code >= 16:
            return _by_code(self.module.rom).get(code, chr(0xf000 + code))
        shape = self.shape(row, column)
        if any(shape[8:]) or not any(shape):
            return chr(code & 7)
        return _by_shape().get(shape[:8], chr(code & 7))

    @property
    def text(self) -> list[str]:
        """The rows, without their trailing blanks."""
        return ["".join(self.character(*place) for place in row).rstrip(" ")
                for row in self.places]

    @property
    def cursors(self) -> list[tuple[int, int, str]]:
        """Row, column and style of every cursor that is in view."""
        found = []
        for chip in self.chips:
            style = "+".join(name for name in ("underline", "blink")
                             if chip[name])
            if style and not chip["in_cgram"]:
                found += [(*place, style) for place in sum(self.places, [])
                          if self._cell(*place) == (chip, chip["counter"])]
        return found

    @property
    def shapes(self) -> list[list[font.Glyph]]:
        return [[self.shape(*place) for place in row] for row in self.places]

    @property
    def dots(self) -> list[list[font.Glyph]]:
        """The shapes, with the cursor drawn in."""
        cells = self.shapes
        for row, column, style in self.cursors:
            shape = cells[row][column]
            cells[row][column] = ((0x1f,) * len(shape) if "blink" in style
                                  else shape[:-1] + (0x1f,))
        return cells
