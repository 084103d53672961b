# SPDX-License-Identifier: GPL-2.0-only
"""Draws the emulated panel dot by dot."""

import shutil
import termios
import tty

from emulator.harness.glass import SNAPSHOT, Glass, Module
from tables import picture

# The bit of each dot of a braille character, by row and column.
BRAILLE = ((0x01, 0x08), (0x02, 0x10), (0x04, 0x20), (0x40, 0x80))
DARK = 2


def drawing(glass: Glass, columns: int) -> list[str]:
    """In half blocks, or in braille if the terminal is too narrow for them."""
    grid = picture.dots(glass.dots)
    width = len(grid[0])
    grid = [row + [0] for row in grid] + [[0] * (width + 1)] * 3
    if width <= columns:
        return ["".join(" ▀▄█"[(grid[y][x] == DARK)
                               + 2 * (grid[y + 1][x] == DARK)]
                        for x in range(width))
                for y in range(0, len(grid) - 3, 2)]
    return ["".join(chr(0x2800 + sum(
        bit for dy, bits in enumerate(BRAILLE) for dx, bit in enumerate(bits)
        if grid[y + dy][x + dx] == DARK)) for x in range(0, width, 2))
        for y in range(0, len(grid) - 3, 4)]


def framed_rows(glass: Glass) -> list[str]:
    """A user's glyph reads as its slot's number in a circle."""
    glyphs = dict(enumerate("⓪①②③④⑤⑥⑦"))
    return [f"|{row.translate(glyphs):{glass.module.columns}}|"
            for row in glass.text]


def light_and_cursor(glass: Glass, is_lit: bool) -> str:
    cursors = [f"{style} cursor at row {row}, column {column}"
               for row, column, style in glass.cursors]
    return ", ".join([f"light {'on' if is_lit else 'off'}",
                      *(cursors or ["no cursor"])])


class Terminal:
    """The panel stays at the top, and the guest's console scrolls below."""

    def __init__(self, module: Module) -> None:
        self.module = module

    def __enter__(self) -> "Terminal":
        self.saved = termios.tcgetattr(0)
        self.columns, self.lines = shutil.get_terminal_size()
        if self.lines < 30:
            self.columns = 0    # too low for half blocks
        tty.setraw(0)
        height = len(drawing(Glass(self.module, bytes(SNAPSHOT.size)),
                             self.columns))
        self.send(f"\x1b[2J\x1b[{height + 2};{self.lines}r\x1b[{height + 2}H"
                  "Booting...\r\n")
        return self

    def __exit__(self, *_: object) -> None:
        self.send(f"\x1b[r\x1b[{self.lines}H\r\n")
        termios.tcsetattr(0, termios.TCSADRAIN, self.saved)

    def send(self, text: str) -> None:
        print(text, end="", flush=True)

    def draw(self, glass: Glass, is_lit: bool) -> None:
        colours = f"\x1b[38;5;16;48;5;{148 if is_lit else 64}m"
        rows = "\r\n".join(drawing(glass, self.columns))
        self.send(f"\x1b7\x1b[H{colours}{rows}\x1b8")
