# SPDX-License-Identifier: GPL-2.0-only
"""Reads font.txt, and composes the accented letters from its parts."""

import re
import unicodedata
from typing import Optional

from .sources import character, lines_of, twins

HEIGHT = 8
# Latin-1, Latin Extended-A, Old English, Romanian, Greek and Cyrillic.
COMPOSED = (range(0xc0, 0x180), range(0x1fc, 0x1fe), range(0x218, 0x21c),
            range(0x386, 0x3cf), range(0x400, 0x460), range(0x4d0, 0x4f6))
# Grave, acute, tilde, hook above and dot below.
TONES = "\u0300\u0301\u0303\u0309\u0323"
VIETNAMESE = "".join(unicodedata.normalize("NFC", vowel + tone)
                     for vowel in "aăâeêioôơuưyAĂÂEÊIOÔƠUƯY"
                     for tone in ("", *TONES))
HORN, DOT_BELOW = "\u031b", "\u0323"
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


def _compose_two_marks(drawings: dict[str, Glyph], base: str,
                       marks: str) -> Glyph:
    """A Vietnamese vowel with a hat or a horn, and a tone."""
    if HORN in marks:
        body, tone = drawings[f"horned:{base}"], marks.replace(HORN, "")
        if tone == DOT_BELOW:
            return body + drawings["below:0323"]
        # The tone stands beside the horn. A capital moves down a row for it.
        body = (0,) * (1 + base.isupper()) + body
        return tuple(row | mark for row, mark in zip(
            _padded(body), _padded(drawings[f"left:{ord(tone):04X}"])))

    # Under two marks a letter reaches into the cursor's row: with fewer than
    # five rows, a, e and o look alike.
    body = drawings[f"tiny:{base}"] if base.isupper() else drawings[base][2:7]
    if DOT_BELOW in marks:
        hat = drawings[f"above:{ord(marks.replace(DOT_BELOW, '')):04X}"]
        return hat + body + drawings["below:0323"][1:]
    return drawings[f"above:{ord(marks[0]):04X}+{ord(marks[1]):04X}"] + body


def _compose(drawings: dict[str, Glyph], char: str) -> Optional[Glyph]:
    parts = unicodedata.normalize("NFD", char)
    if len(parts) == 3 and char in VIETNAMESE:
        return _compose_two_marks(drawings, parts[0], parts[1:])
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
    for char in (*(chr(point) for block in COMPOSED for point in block),
                 *VIETNAMESE):
        if not any(twin in font for twin in twins(char)):
            glyph = _compose(drawings, char)
            if glyph:
                font[char] = glyph
    for char, glyph in list(font.items()):
        for twin in twins(char):
            font.setdefault(twin, glyph)
    return font
