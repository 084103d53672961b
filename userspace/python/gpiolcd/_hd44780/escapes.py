# SPDX-License-Identifier: GPL-2.0-only
"""The driver's escapes. Rows and columns count from 0 here."""

from collections.abc import Iterable

CLEAR = "\f"
ERASE_TO_END = "\x1b[K"


def move(row: int, column: int) -> str:
    return f"\x1b[{row + 1};{column + 1}H"


def light(on: bool) -> str:
    return "\x1b[L+" if on else "\x1b[L-"


def display(on: bool) -> str:
    return "\x1b[LD" if on else "\x1b[Ld"


def cursor(underline: bool, block: bool) -> str:
    return f"\x1b[L{'cC'[underline]}\x1b[L{'bB'[block]}"


def glyph(slot: int, rows: Iterable[int]) -> str:
    return f"\x1b[LG{slot}{bytes(rows).hex()};"
