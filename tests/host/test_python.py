# SPDX-License-Identifier: GPL-2.0-only
"""The Python package cuts text into cells as the driver does."""

import sys
import unicodedata

import pytest

from tables import generate
from tables.sources import ROMS, rom_chart

from ..harness.host import ROOT
from ..harness.player import HostPlayer

sys.path.append(str(ROOT / "userspace/python"))
from gpiolcd._text import Charset, clusters  # noqa: E402

SEQUENCES = ["e\u0301", "カ\u3099", "ｶﾞ", "a\u3099", "🇩🇪", "🇩", "👍🏽", "❤\ufe0f",
             "👩\u200d👩\u200d👧", "a\u200db", "e\u0323\u0302"]
# Each of these the driver's tables treat in a way of their own.
SPECIAL = [*generate.characters(generate.SPELT + generate.HIRAGANA
                                + generate.KATAKANA),
           *generate.characters(generate.ZERO_WIDTH.items()), *SEQUENCES]


def charset(rom):
    by_code = {code: char for char, code in sorted(rom_chart(rom).items(),
                                                   reverse=True)}
    return Charset(" ".join(f"{ord(by_code.get(code, chr(0))):x}"
                            for code in range(256)), "utf-8", 8)


def width(core, text):
    core.write(f"\fx{text}$".encode())
    return core.read().decode().index("$") - 1


@pytest.mark.parametrize("rom", [ROMS[0], *(
    pytest.param(rom, marks=pytest.mark.slow) for rom in ROMS[1:])])
def test_each_cell_takes_one(program, rom):
    ours = charset(rom)
    with HostPlayer(program, 16, 1) as core:
        core.set("character_rom", rom)
        for text in SPECIAL:
            cells = "".join(map(ours.cells, clusters(f"x{text}")))[1:]
            assert width(core, cells) == len(cells), ascii(text)
            # A control or an unknown code point is shown, as a question mark.
            if unicodedata.category(text[0]) not in ("Cc", "Cn"):
                assert width(core, text) == len(cells), ascii(text)
