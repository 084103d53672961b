# SPDX-License-Identifier: GPL-2.0-only
"""Cuts text into cells, each of which the driver shows in exactly one.

A cell is one code point, and no control but the user's glyphs 0 to 7.
U+F000 + n is the character code n.
"""

from collections.abc import Iterator
from unicodedata import category, normalize

DIRECT, ESC = 0xf000, 0x1b
JOINER, ANY_FLAG = "\u200d", "\U0001f3f3"
# A ROM with kana has the spacing forms of these marks.
VOICING = {0x3099: "゛", 0x309a: "゜"}
SPACING_MARKS = "゛゜ﾞﾟ"
# Where the driver spells a compatibility form out, unless it has a shape.
SPELT = ((0x1c4, 0x1f3), (0x2025, 0x2049), (0x20a8, 0x20a8), (0x2100, 0x217f),
         (0x2460, 0x24b5), (0x3371, 0x33df), (0xfb00, 0xfb06))
DRAWN = "…℃℉№™"


def _is_flag_letter(char: str) -> bool:
    return "\U0001f1e6" <= char <= "\U0001f1ff"


def _is_picture(char: str) -> bool:
    return "\u2190" <= char <= "\u2bff" or "\U0001f000" <= char <= "\U0001faff"


def _takes_no_cell(char: str) -> bool:
    """Marks, format characters and skin tones."""
    return (category(char) in ("Mn", "Me", "Cf")
            or "\U0001f3fb" <= char <= "\U0001f3ff")


def _continues(cluster: str, char: str) -> bool:
    # To an old program, a soft hyphen is a code like any other.
    if cluster < " " or char <= "ÿ":
        return False
    if _is_flag_letter(char):
        return len(cluster) == 1 and _is_flag_letter(cluster)
    if cluster[-1] == JOINER and _is_picture(char):
        return _is_picture(cluster[0])
    return _takes_no_cell(char) or (char in SPACING_MARKS
                                    and cluster >= "ぁ")


def clusters(text: str) -> Iterator[str]:
    """What a reader takes for one character each."""
    cluster = ""
    for char in text:
        if cluster and not _continues(cluster, char):
            yield cluster
            cluster = ""
        cluster += char
    if cluster:
        yield cluster


class Charset:
    """The ROM and the encoding of a display, as its attributes give them."""

    def __init__(self, chart: str, encoding: str, glyph_slots: int) -> None:
        self._characters = [chr(int(word, 16)) for word in chart.split()]
        self._codes = {char: code for code, char in enumerate(self._characters)
                       if char != "\0" and code != ESC}
        self._glyph_slots = glyph_slots
        self._raw = encoding == "raw"

    @classmethod
    def without_chart(cls, has_kana: bool, glyph_slots: int) -> "Charset":
        """For a display whose attributes are out of reach, as in a container.

        Only the voicing marks of a ROM change how many cells a text takes.
        """
        return cls(f"{ord('゛'):x}" * has_kana, "utf-8", glyph_slots)

    def _spelt(self, char: str) -> str:
        if char in DRAWN or char in self._codes or not any(
                first <= ord(char) <= last for first, last in SPELT):
            return char
        letters = normalize("NFKC", char).translate({0x2044: "/", 0x2215: "/"})
        return letters if len(letters) <= 4 and max(letters) <= "ÿ" else char

    def cells(self, cluster: str) -> str:
        """The cells of one of clusters(), which must stay together."""
        char = normalize("NFC", cluster)[0]
        if char < "\b":
            return char
        if char == "\t":
            return " "
        if category(char) in ("Cc", "Cs", "Cn"):
            return "?"
        if _is_flag_letter(char):
            return ANY_FLAG
        if _takes_no_cell(char):
            return ""
        if "゛" in self._codes:
            if "ぁ" <= char <= "ヺ":
                cluster = normalize("NFD", cluster)
                char = cluster[0]
            cluster = cluster.translate(VOICING)
        return self._spelt(char) + "".join(
            mark for mark in cluster[1:] if mark in SPACING_MARKS)

    def _code(self, cell: str) -> int:
        if DIRECT <= ord(cell) <= DIRECT + 0xff:
            code = ord(cell) - DIRECT
            # ESC and 8 to 15 would act. The latter repeat the glyphs.
            if code == ESC:
                return ord("?")
            return code % 8 * self._glyph_slots // 8 if code < 16 else code
        for near in cell, normalize("NFKD", cell)[0].translate(VOICING):
            if near in self._codes:
                return self._codes[near]
        return ord("?")

    def encode(self, output: str) -> bytes:
        """Cells and escapes, as the device takes them."""
        if not self._raw:
            return output.encode()
        return bytes(ord(char) if char.isascii() else self._code(char)
                     for char in output)

    def decode(self, row: bytes) -> str:
        """A row that was read from the device."""
        if not self._raw:
            return row.decode()
        return "".join(chr(code) if code < 8 else
                       self._characters[code].strip("\0") or chr(DIRECT + code)
                       for code in row)
