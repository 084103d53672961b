# SPDX-License-Identifier: GPL-2.0-only
"""Readers for the character lists in this directory."""

from functools import cache
from pathlib import Path

HERE = Path(__file__).parent
ROMS = ("a00", "a02", "cyrillic", "western")


def character(word: str) -> str:
    result = chr(int(word[2:], 16)) if word.startswith("U+") else word
    if len(result) != 1:
        raise ValueError(f"{word!r} is not one character")
    return result


def lines_of(name: str) -> list[str]:
    return [line for line in (HERE / name).read_text("utf-8").splitlines()
            if not line.startswith(";")]


def character_lists(name: str) -> list[list[str]]:
    return [[character(word) for word in line.split()]
            for line in lines_of(name) if line]


@cache
def _shape_groups() -> dict[str, list[str]]:
    return {member: group for group in character_lists("same-shapes.txt")
            for member in group}


def twins(char: str) -> list[str]:
    """The character itself, and then all that look like it."""
    return [char] + [other for other in _shape_groups().get(char, [])
                     if other != char]


def rom_chart(rom: str) -> dict[str, int]:
    """Character to code, ASCII first, as the ROM's own file lists them."""
    title, _, *rows = lines_of(f"rom/{rom}.tsv")
    not_ascii = {int(code, 16) for code in
                 title.split("except:")[1].rstrip(".").split()}
    chart = {chr(code): code for code in range(0x20, 0x7f)
             if code not in not_ascii}
    for row in rows:
        code, name = row.split("\t")[:2]
        chart[character(name)] = int(code, 16)
    return chart
