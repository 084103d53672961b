# SPDX-License-Identifier: GPL-2.0-only
"""Reads font.txt, and composes the accented letters from its parts."""

import re
import unicodedata
from typing import Optional

from .sources import character, lines_of, twins

HEIGHT = 8
# Latin-1, Latin Extended-A, Romanian, Greek and Cyrillic.
COMPOSED = (range(0xc0, 0x180), range(0x218, 0x21c), range(0x386, 0x3cf),
            range(0x400, 0x460))
DOTLESS = {"i": "ı", "j": "ȷ"}

Glyph = tuple[int, ...]


def _drawings() -> dict[str, Glyph]:
    drawings: dict[str, Glyph] = {}
    for band in "\n".join(lines_of("font.txt")).split("\n\n"):
        if not band.strip():
            continue
        names, *rows = (line.split() for line in band.strip().splitlines())
        if len(rows) > HEIGHT or any(len(row) != len(names) for row in rows):
            raise ValueError(f"font.txt: the band of {names} is ragged")
        for name, *dots in zip(names, *rows):
            key = name if re.match(r"\w+:.", name) else character(name)
            if key in drawings:
                raise ValueError(f"font.txt: {name} is drawn twice")
            if not all(re.fullmatch("[.#]{5}", row) for row in dots):
                raise ValueError(f"font.txt: {name} is not five dots wide")
            drawings[key] = tuple(
                int(row.replace(".", "0").replace("#", "1"), 2)
                for row in dots)
    return drawings


def _padded(rows: Glyph) -> Glyph:
    return rows + (0,) * (HEIGHT - len(rows))


def _part(drawings: dict[str, Glyph], prefix: str,
          char: str) -> Optional[Glyph]:
    return next((drawings[prefix + twin] for twin in twins(char)
                 if prefix + twin in drawings), None)


def _compose(drawings: dict[str, Glyph], char: str) -> Optional[Glyph]:
    parts = unicodedata.normalize("NFD", char)
    if len(parts) != 2:
        return None
    base, mark = parts[0], f"{ord(parts[1]):04X}"
    above = drawings.get(f"above:{mark}")
    below = drawings.get(f"below:{mark}")
    short = _part(drawings, "short:", base)
    if above:
        base = next((DOTLESS[t] for t in twins(base) if t in DOTLESS), base)
    body = _padded(_part(drawings, "", base) or ())
    if not any(body):
        return None

    if above and short:
        return above + short
    if above and not any(body[:2]):
        return above + body[2:]
    if below and mark == "0328":
        # An ogonek hangs on the letter, which can stay on its baseline.
        return body[:7] + below[1:]
    if below and short:
        return short + below
    if below and not body[0]:
        return body[1:7] + below
    return None


def load() -> dict[str, Glyph]:
    drawings = _drawings()
    font = {name: _padded(rows) for name, rows in drawings.items()
            if len(name) == 1}
    for char in (chr(point) for block in COMPOSED for point in block):
        if not any(twin in font for twin in twins(char)):
            glyph = _compose(drawings, char)
            if glyph:
                font[char] = glyph
    for char, glyph in list(font.items()):
        for twin in twins(char):
            font.setdefault(twin, glyph)
    return font
