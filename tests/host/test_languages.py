# SPDX-License-Identifier: GPL-2.0-only
"""Real translated text, and word wrap against Python's own."""

import textwrap
from random import Random

import pytest

from ..harness.player import HostPlayer
from ..languages import measure, messages

# Percent of 16x2 screens, of 20x4 screens, and of the letters on those.
TARGETS = {"el": (95, 95, 95), "bg": (95, 10, 92), "ru": (85, 10, 92),
           "uk": (85, 10, 92), "vi": (85, 0, 0), "de": (100, 100, 100),
           "fr": (100, 100, 100), "pl": (100, 100, 100), "tr": (100, 100, 100),
           # A few screens need more than eight accented letters.
           "cs": (100, 99, 99.9)}


@pytest.mark.parametrize("language", TARGETS)
def test_letters_show_as_themselves(program, language):
    small, large = (measure(program, language, *size)
                    for size in ((16, 2), (20, 4)))
    found = small.screens, large.screens, large.letters
    assert all(map(float.__ge__, found, TARGETS[language])), found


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
