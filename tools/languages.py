# SPDX-License-Identifier: GPL-2.0-only
"""How well real translated text shows: see Documentation/languages.md."""

import re
import struct
import unicodedata
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from textwrap import wrap
from typing import Iterator

from emulator.harness import kernels
from emulator.harness.archive import Archive, cached
from emulator.harness.glass import by_looks
from tests.driver.core import native, player

# Messages of desktop programs: Debian's nearest thing to a device's menus.
PACKAGES = ("libglib2.0-data", "libgtk-3-common")
LANGUAGES = {"el": "Greek", "bg": "Bulgarian", "ru": "Russian",
             "uk": "Ukrainian", "vi": "Vietnamese", "de": "German",
             "fr": "French", "pl": "Polish", "cs": "Czech", "tr": "Turkish",
             "he": "Hebrew"}
SIZES = ((16, 2), (20, 4))
SCREENS = 1000


@dataclass
class Shares:
    """In percent: what shows as itself, in either case."""

    screens: float
    letters: float


def translations(catalogue: Path) -> Iterator[str]:
    """The strings of a little-endian .mo file, but for its header."""
    data = catalogue.read_bytes()
    count, _, table = struct.unpack_from("<3I", data, 8)
    for number in range(1, count):
        size, start = struct.unpack_from("<2I", data, table + 8 * number)
        yield data[start:start + size].decode().split("\0")[0]


def all_texts(language: str) -> Iterator[str]:
    def fill(into: Path) -> None:
        for package in PACKAGES:
            Archive(kernels.STABLE).unpack(package, into)

    root = cached("translations", fill, " ".join(PACKAGES))
    for catalogue in sorted(root.glob(f"**/locale/{language}/*/*.mo")):
        yield from translations(catalogue)


@cache
def alphabets() -> set[str]:
    """The Latin, Greek and Cyrillic letters of every catalogue."""
    found = set("".join(all_texts("*")))
    found |= set("".join(found).upper() + "".join(found).lower())
    return {char for char in found if char.isalpha()
            and unicodedata.name(char, "").startswith(
                ("LATIN", "GREEK", "CYRILLIC", "MODIFIER"))}


def messages(language: str) -> list[str]:
    """Those that are only words, without options, markup or placeholders."""
    texts = (unicodedata.normalize("NFC", text.replace("_", ""))
             for text in all_texts(language))
    # Most of the Hebrew catalogue was left in English.
    if language == "he":
        texts = (text for text in texts if not re.search("[a-zA-Z]", text))
    return list(dict.fromkeys(
        text for text in texts
        if all(char.isalpha() or char in " .,:-'" for char in text)))


def screens(language: str, columns: int, rows: int) -> list[list[str]]:
    """Messages follow each other, each wrapped at words from a new row on."""
    lines = [line for text in messages(language)
             for line in wrap(text, columns)]
    full = [lines[start:start + rows]
            for start in range(0, len(lines) - rows, rows)]
    return full[::max(len(full) // SCREENS, 1)][:SCREENS]


def is_itself(letter: str, shown: str) -> bool:
    """Greek in capitals is written without its accents."""
    capital = letter.upper()
    if "\u0370" <= letter < "\u0400":
        capital = unicodedata.normalize("NFC", unicodedata.normalize(
            "NFD", capital).replace("\u0301", ""))
    return by_looks(shown) in (by_looks(letter), by_looks(capital))


def measure(program: Path, language: str, columns: int, rows: int,
            capitals: bool = True) -> Shares:
    verdicts = []
    with player.HostPlayer(program, columns, rows) as core:
        core.set("capitals", str(int(capitals)))
        for lines in screens(language, columns, rows):
            core.write(("\f" + "\n".join(lines)).encode())
            verdicts.append([
                is_itself(letter, shown)
                for line, row in zip(lines, core.glass().text)
                for letter, shown in zip(line, row.ljust(columns))
                if letter.isalpha()])
    letters = [verdict for screen in verdicts for verdict in screen]
    return Shares(100 * sum(map(all, verdicts)) / len(verdicts),
                  100 * sum(letters) / len(letters))


def main() -> None:
    program = native.compile_program("measuring-player", player.SOURCES)
    print("| | 16x2: screens | Letters | 20x4: screens | Letters |\n"
          "|---|---|---|---|---|")
    for language, name in LANGUAGES.items():
        shares = [measure(program, language, *size) for size in SIZES]
        print(f"| {name} |", *(f"{share.screens:.1f}% | {share.letters:.1f}% |"
                               for share in shares))


if __name__ == "__main__":
    main()
