# SPDX-License-Identifier: GPL-2.0-only
"""Prints driver/text/tables.c. Run 'make tables' after editing a source."""

import re
import unicodedata
from typing import Iterable, Iterator

from . import font
from .sources import ROMS, character_lists, rom_chart, twins

# Where accented letters and compatibility forms get a stand-in.
FOLDED = ((0xa0, 0x24f), (0x370, 0x4ff), (0x1e00, 0x1eff), (0x2070, 0x209f),
          (0x2100, 0x217f), (0x2460, 0x24ea), (0xfe50, 0xfe6b),
          (0xff01, 0xff5e), (0xffe0, 0xffe6), (0x1d400, 0x1d6a3))
# The zero of each script's decimal digits, as of Unicode 15. Listed, so that
# the tables do not depend on Python's version.
ZEROS = (
    0x660, 0x6f0, 0x7c0, 0x966, 0x9e6, 0xa66, 0xae6, 0xb66, 0xbe6, 0xc66,
    0xce6, 0xd66, 0xde6, 0xe50, 0xed0, 0xf20, 0x1040, 0x1090, 0x17e0, 0x1810,
    0x1946, 0x19d0, 0x1a80, 0x1a90, 0x1b50, 0x1bb0, 0x1c40, 0x1c50, 0xa620,
    0xa8d0, 0xa900, 0xa9d0, 0xa9f0, 0xaa50, 0xabf0, 0xff10, 0x104a0, 0x10d30,
    0x11066, 0x110f0, 0x11136, 0x111d0, 0x112f0, 0x11450, 0x114d0, 0x11650,
    0x116c0, 0x11730, 0x118e0, 0x11950, 0x11c50, 0x11d50, 0x11da0, 0x11f50,
    0x16a60, 0x16ac0, 0x16b50, 0x1d7ce, 0x1d7d8, 0x1d7e2, 0x1d7ec, 0x1d7f6,
    0x1e140, 0x1e2f0, 0x1e4f0, 0x1e950, 0x1fbf0)
# Where a compatibility form is spelt out, if the font lacks it: digraphs,
# punctuation, letterlike signs, numerals, units and ligatures.
SPELT = ((0x1c4, 0x1f3), (0x2025, 0x2049), (0x20a8, 0x20a8), (0x2100, 0x217f),
         (0x2460, 0x24b5), (0x3371, 0x33df), (0xfb00, 0xfb06))
GREEK_AND_CYRILLIC = ((0x386, 0x3ce), (0x400, 0x45f), (0x490, 0x4ff))
# Whole families of symbols get a stand-in by words in their Unicode names.
# The first pattern that matches counts. Model-labelled.
SYMBOLS = ((0x2190, 0x21ff), (0x25a0, 0x27ff), (0x2934, 0x2937),
           (0x2b00, 0x2b55), (0x1f31f, 0x1f320), (0x1f550, 0x1f567))
FAMILIES = (
    ("^CLOCK FACE", "o"), (r"\bSTAR\b|ASTERISK|SPARKLE", "*"),
    ("^TRIGRAM", "="), ("LEFT RIGHT.* ARROW", "-"), ("UP DOWN.* ARROW", "|"),
    ("(TIP|THEN CURVING) LEFT", "<"), ("(TIP|THEN CURVING) RIGHT", ">"),
    ("(TIP|THEN CURVING) UP", "^"), ("(TIP|THEN CURVING) DOWN", "v"),
    ("(NORTH EAST|SOUTH WEST).* ARROW", "/"),
    ("(NORTH WEST|SOUTH EAST).* ARROW", "`"),
    ("LEFT(WARDS|-POINTING)", "<"), ("RIGHT(WARDS|-POINTING)", ">"),
    ("UP(WARDS|-POINTING)", "^"), ("DOWN(WARDS|-POINTING)", "v"))
# Letters that a reader still knows by their stand-in. Model-labelled.
CLOSE_STAND_INS = "ЗзЙйЧчУбЁёЇї"
# DEC's special graphics from _ to ~, and the Linux console's arrows and block.
DEC_GRAPHICS = dict(zip("_`abcdefghijklmnopqrstuvwxyz{|}~+,-.0",
                        " ◆▒␉␌␍␊°±░␋┘┐┌└┼⎺⎻─⎼⎽├┤┬┴│≤≥π≠£·→←↑↓█"))
KATAKANA = ((0x30a1, 0x30fa),)
HIRAGANA = ((0x3041, 0x3096),)
HIRAGANA_TO_KATAKANA = 0x60
# Controls, combining marks, format characters and variation selectors.
ZERO_WIDTH = {
    0x007f: 0x009f, 0x00ad: 0x00ad, 0x0300: 0x036f, 0x0483: 0x0489,
    0x0591: 0x05bd, 0x05bf: 0x05bf, 0x05c1: 0x05c2, 0x05c4: 0x05c5,
    0x05c7: 0x05c7, 0x061c: 0x061c, 0x180e: 0x180e, 0x1ab0: 0x1aff,
    0x1dc0: 0x1dff, 0x200b: 0x200f, 0x202a: 0x202e, 0x2060: 0x206f,
    0x20d0: 0x20ff, 0x3099: 0x309a, 0xfe00: 0xfe0f, 0xfe20: 0xfe2f,
    0xfeff: 0xfeff, 0x1f3fb: 0x1f3ff, 0xe0000: 0xe01ef,
}


def characters(blocks: Iterable[tuple[int, int]]) -> Iterator[str]:
    for first, last in blocks:
        yield from map(chr, range(first, last + 1))


def rom_codes(rom: str) -> dict[str, int]:
    codes = rom_chart(rom)
    for char, code in list(codes.items()):
        for twin in twins(char):
            codes.setdefault(twin, code)
    return codes


def decompositions(blocks: Iterable[tuple[int, int]]) -> dict[int, int]:
    """Each composed character, to its base << 16 | its mark."""
    result = {}
    for char in characters(blocks):
        parts = unicodedata.decomposition(char).split()
        if len(parts) == 2 and not parts[0].startswith("<"):
            result[ord(char)] = int(parts[0], 16) << 16 | int(parts[1], 16)
    return result


def ascii_stand_in(char: str, listed: dict[str, str]) -> str:
    for twin in twins(char):
        if twin in listed:
            return listed[twin]
        if twin.isascii():
            return twin
    base = "".join(part for part in unicodedata.normalize("NFKD", char)
                   if not unicodedata.combining(part))
    if len(base) == 1 and base != char:
        return ascii_stand_in(base, listed)
    return ""


def relative(char: str, fallback: str) -> str:
    """What is nearer than the ASCII stand-in, on a ROM that has it."""
    base = unicodedata.normalize("NFD", char)[0]
    if "\u0370" <= char <= "\u04ff":
        capital = char.upper()
        if len(capital) == 1 and capital != char and not any(
                twin.isascii() for twin in twins(capital)):
            return capital
    if char == "ß":
        return "β"
    # The Cyrillic ROM lacks the bar that stands in for others.
    if fallback == "|":
        return fallback
    return base if base != char and not base.isascii() else "\0"


def family_stand_ins() -> dict[str, str]:
    return {char: stand_in for char in characters(SYMBOLS)
            for pattern, stand_in in reversed(FAMILIES)
            if re.search(pattern, unicodedata.name(char, ""))}


def stand_ins() -> dict[int, int]:
    listed = family_stand_ins() | {
        twin: line[0] for line in character_lists("stand-ins.txt")
        for char in line[1:] for twin in twins(char)}
    result = {}
    for char in {*listed, *characters(FOLDED), *characters(KATAKANA)}:
        fallback = ascii_stand_in(char, listed)
        nearer = relative(char, fallback)
        fallback = listed.get(fallback, fallback) or "\0"
        result[ord(char)] = ord(nearer) << 8 | ord(fallback)
    for char in characters(HIRAGANA):
        katakana = chr(ord(char) + HIRAGANA_TO_KATAKANA)
        result[ord(char)] = ord(
            unicodedata.normalize("NFD", katakana)[0]) << 8
    result |= {zero + value: ord(str(value))
               for zero in ZEROS for value in range(10)}
    return {key: value for key, value in result.items() if value}


def compositions() -> dict[int, int]:
    """Base << 16 | mark. Vietnamese is typed with its marks in any order."""
    result = {parts: composed for composed, parts
              in decompositions(FOLDED[:3]).items()}
    for letter in font.VIETNAMESE:
        for mark in unicodedata.normalize("NFD", letter)[1:]:
            rest = without(mark, letter)
            if len(rest) == 1:
                result[ord(rest) << 16 | ord(mark)] = ord(letter)
    return result


def without(marks: str, char: str) -> str:
    return unicodedata.normalize("NFC", "".join(
        part for part in unicodedata.normalize("NFD", char)
        if part not in marks))


def capitals() -> dict[int, int]:
    """Greek in capitals has no accents, but keeps the diaeresis."""
    pairs = {char: without("\u0301" * (char < "\u0400"), char).upper()
             for char in characters(GREEK_AND_CYRILLIC)}
    return {ord(char): ord(capital) for char, capital in pairs.items()
            if char.isalpha() and capital != char}


def plainer_letters() -> dict[int, int]:
    pairs = {"Й": "И", "й": "и", **{
        char: without(font.TONES, char) for char in font.VIETNAMESE}}
    return {ord(char): ord(plainer) for char, plainer in pairs.items()
            if plainer != char}


def spellings() -> dict[int, int]:
    drawn, result = font.load(), {}
    for char in characters(SPELT):
        letters = unicodedata.normalize("NFKC", char).translate(
            {0x2044: "/", 0x2215: "/"})
        if (char not in drawn and 1 < len(letters) <= 4
                and all(ord(letter) < 0x100 for letter in letters)):
            result[ord(char)] = int.from_bytes(letters.encode("latin-1"),
                                               "little")
    return result


def initialiser(items: list[str], per_line: int) -> str:
    return "{\n" + "".join(
        "\t" + " ".join(f"{item}," for item in items[i:i + per_line]) + "\n"
        for i in range(0, len(items), per_line)) + "};\n"


def pairs(name: str, table: dict[int, int]) -> str:
    return f"static const struct lcd_pair {name}[] = " + initialiser(
        [f"{{ {key:#06x}, {value:#04x} }}"
         for key, value in sorted(table.items())], 3)


def exported(name: str, table: dict[int, int]) -> str:
    return (f"{pairs(name, table)}\nconst struct lcd_table lcd_{name} = "
            f"{{ {name}, ARRAY_SIZE({name}) }};\n")


def roms() -> Iterator[str]:
    entries = ""
    for rom in ROMS:
        codes = rom_codes(rom)
        mask = sum(1 << code for char, code in codes.items()
                   if char.isascii())
        words = ", ".join(f"{mask >> shift & 0xffffffff:#010x}"
                          for shift in range(0, 128, 32))
        yield pairs(rom, {ord(char): code for char, code in codes.items()
                          if not char.isascii()})
        entries += (f"\t[GPIOLCD_ROM_{rom.upper()}] = {{\n"
                    f"\t\t.codes = {{ {rom}, ARRAY_SIZE({rom}) }},\n"
                    f"\t\t.ascii = {{ {words} }},\n\t}},\n")
    yield ("const struct lcd_rom lcd_roms[LCD_NR_ROMS] = {\n"
           f"{entries}}};\n")


def glyphs() -> Iterator[str]:
    drawn = sorted(font.load().items())
    # Equal shapes share an index, and so a CGRAM slot.
    shapes = [(0,), *dict.fromkeys(glyph for _, glyph in drawn)]
    yield "const u8 lcd_glyphs[][HD44780_BLOCK_SIZE] = " + initialiser(
        ["{ " + ", ".join(f"{row:#04x}" for row in shape) + " }"
         for shape in shapes], 1)
    yield (f"static_assert({len(shapes)} <= LCD_MAX_GLYPHS, \"shapes\");\n"
           f"static_assert({len(drawn) - len(shapes) + 1} <= LCD_MAX_TWINS, "
           '"characters that share a shape");\n')
    yield exported("font", {ord(char): shapes.index(glyph)
                            for char, glyph in drawn})


def main() -> None:
    voiced = decompositions(HIRAGANA + KATAKANA)
    windows = bytes(range(0x80, 0xa0)).decode("cp1252", "replace")
    print("\n".join([
        "// SPDX-License-Identifier: GPL-2.0-only\n"
        "/* Generated by 'make tables' from tables/. Do not edit. */\n\n"
        '#include <linux/kernel.h>\n\n#include "tables.h"\n',
        *roms(),
        *glyphs(),
        exported("stand_ins", stand_ins()),
        exported("close_stand_ins", {ord(twin): 1 for char in CLOSE_STAND_INS
                                     for twin in twins(char)
                                     if twin > "\u0370"}),
        exported("capitals", capitals()),
        exported("plainer_letters", plainer_letters()),
        exported("spellings", spellings()),
        exported("dec_graphics", {ord(key): ord(shape)
                                  for key, shape in DEC_GRAPHICS.items()}),
        exported("compositions", compositions()),
        exported("voiced_kana", voiced),
        exported("zero_width", ZERO_WIDTH),
        "const u16 lcd_windows_1252[32] = " + initialiser(
            [f"{ord(char):#06x}" for char in windows], 8),
    ]), end="")


if __name__ == "__main__":
    main()
