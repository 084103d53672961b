# SPDX-License-Identifier: GPL-2.0-only
"""The driver's escapes. Rows and columns count from 0 here."""

from collections.abc import Iterable

CLEAR = "\f"
ERASE_TO_END = "\x1b[K"
BLINKING, STEADY = "\x1b[5m", "\x1b[25m"
LEAVE_WINDOW, CLOSE_WINDOW = "\x1b[?w", "\x1b[?x"
OVERFLOWS = ("wrap", "clip", "marquee", "word")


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


def hold_light(duration_ms: int) -> str:
    return f"\x1b[?{duration_ms}y"


def window(row: int, column: int, rows: int, columns: int, overflow: str,
           lifetime_ms: int, lights: bool, name: str, refreshes: bool = False
           ) -> str:
    numbers = (f"{row + 1};{column + 1};{rows};{columns};"
               f"{OVERFLOWS.index(overflow) + 1};{lifetime_ms};{int(lights)}"
               + (";1" if refreshes else ""))
    return f"\x1b]alert;{name};{numbers}\a" if name else f"\x1b[?{numbers}w"


def clear_alert(name: str) -> str:
    return f"\x1b]clear;{name}\a"
