# SPDX-License-Identifier: GPL-2.0-only
"""Draws rows of glyphs as a PNG. As a program, draws the whole font."""

import struct
import sys
import zlib
from pathlib import Path
from typing import Sequence

from . import font

DOT = 4     # pixels, with the gap to the next dot
SHEET_COLUMNS = 40
# The glass, a clear dot and a dark dot.
PALETTE = bytes.fromhex("9fc53a" "93b934" "1c2a12")


def dots(cells: Sequence[Sequence[font.Glyph]]) -> list[list[int]]:
    """Palette indices, with one dot of glass between the cells."""
    width = 6 * max(len(row) for row in cells) + 1
    grid = [[0] * width]
    for row in cells:
        for line in zip(*row):
            grid.append([0] * width)
            for column, bits in enumerate(line):
                for x in range(5):
                    grid[-1][1 + 6 * column + x] = 1 + (bits >> 4 - x & 1)
        grid.append([0] * width)
    return grid


def png(cells: Sequence[Sequence[font.Glyph]], dot: int = DOT) -> bytes:
    def chunk(kind: bytes, data: bytes) -> bytes:
        return (struct.pack(">I", len(data)) + kind + data
                + struct.pack(">I", zlib.crc32(kind + data)))

    grid = dots(cells)
    width = len(grid[0]) * dot
    # Each line of pixels starts with the filter type, 0.
    pixels = b"".join(
        (b"\0" + b"".join(bytes([shade] * (dot - 1) + [0]) for shade in row))
        * (dot - 1) + bytes(1 + width) for row in grid)
    header = struct.pack(">2I5B", width, len(grid) * dot, 8, 3, 0, 0, 0)
    return (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header)
            + chunk(b"PLTE", PALETTE) + chunk(b"IDAT", zlib.compress(pixels))
            + chunk(b"IEND", b""))


def main() -> None:
    glyphs = [glyph for _, glyph in sorted(font.load().items()) if any(glyph)]
    Path(sys.argv[1]).write_bytes(png(
        [glyphs[i:i + SHEET_COLUMNS]
         for i in range(0, len(glyphs), SHEET_COLUMNS)], 6))


if __name__ == "__main__":
    main()
