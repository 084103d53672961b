# SPDX-License-Identifier: GPL-2.0-only
"""Real translated text, and word wrap against Python's own."""

import sys
import textwrap
import unicodedata
from random import Random

import pytest

from tables.sources import ROMS
from tools.languages import alphabets, measure, messages
from .player import HostPlayer

# Percent of 16x2 screens, of 20x4 screens, and of the letters on those.
TARGETS = {"el": (95, 95, 95), "bg": (95, 10, 92), "ru": (85, 10, 92),
           "uk": (85, 10, 92), "vi": (85, 0, 0), "de": (100, 100, 100),
           "fr": (100, 100, 100), "pl": (100, 100, 100), "tr": (100, 100, 100),
           # A few screens need more than eight accented letters.
           "cs": (100, 99, 99.9)}


@pytest.mark.parametrize("language", [
    pytest.param(name, marks=() if name == "ru" else pytest.mark.slow)
    for name in TARGETS])
def test_letters_show_as_themselves(program, language):
    small, large = (measure(program, language, *size)
                    for size in ((16, 2), (20, 4)))
    found = small.screens, large.screens, large.letters
    assert all(map(float.__ge__, found, TARGETS[language])), found


def shown_alone(core, char):
    core.write(f"\f{char}".encode())
    return core.glass().text[0]


@pytest.mark.parametrize("rom", ROMS)
@pytest.mark.parametrize("slots_taken", [False, True])
def test_no_letter_shows_as_a_question_mark(program, rom, slots_taken):
    assert set("əҚΐ") < alphabets()
    with HostPlayer(program, 4, 1) as core:
        core.set("character_rom", rom)
        for slot in range(8 * slots_taken):
            core.write(b"\x1b[LG%d00;" % slot)
        assert not [letter for letter in sorted(alphabets())
                    if shown_alone(core, letter) in ("?", "")]


def test_a_decimal_digit_of_any_script_shows_its_value(program):
    digits = filter(str.isdecimal, map(chr, range(sys.maxunicode)))
    with HostPlayer(program, 4, 1) as core:
        assert not [digit for digit in digits if shown_alone(core, digit)
                    != str(unicodedata.decimal(digit))]


def test_the_measure_tells_the_difference(program):
    assert measure(program, "ru", 16, 2, capitals=False).screens < 70


@pytest.mark.parametrize("language", ["de", "ru", "vi"])
def test_word_wrap_however_the_writes_are_split(program, language):
    random = Random(0)
    texts = [" ".join(text.split()) for text in messages(language)
             if "-" not in text and max(map(len, text.split() or "_")) <= 20]
    with HostPlayer(program, 20, 4) as core:
        core.set("overflow", "word")
        for text in random.sample(texts, 200):
            data = f"\f{text}".encode()
            while data:
                size = random.randint(1, 30)
                core.write(data[:size])
                data = data[size:]
            rows = [row.rstrip() for row in core.read().decode().splitlines()]
            assert list(filter(None, rows)) == textwrap.wrap(text, 20)[-4:]
