# SPDX-License-Identifier: GPL-2.0-only
"""The font and the generated tables."""

import sys
import unicodedata

import pytest

from emulator.harness.host import ROOT, run
from tables import font, generate
from tables.sources import ROMS, twins


def span(first, last):
    return "".join(chr(point) for point in range(first, last + 1)
                   if unicodedata.category(chr(point)) not in ("Cn", "Cf"))


SCRIPTS = {
    "Latin": span(0x21, 0x7e) + span(0xa1, 0x17f) + "ȘșȚț",
    "Vietnamese": font.VIETNAMESE + "đĐ",
    "Greek": span(0x386, 0x3ce),
    "Cyrillic": span(0x400, 0x45f) + "ҐґӘәҒғҚқҢңӨөҰұүҺҲҳҶҷҖҗӢӣӮӯ",
    "Hebrew": span(0x5d0, 0x5ea),
    "symbols": "€←↑→↓▁▂▃▄▅▆▇█⏹⏵⏸⏭⏮♫⛅🌧⛈🌨🌫💨🌪♡年月日",
}


def test_generated_tables_are_current():
    assert (run(sys.executable, "-m", "tables.generate")
            == (ROOT / "driver/text/tables.c").read_text())


@pytest.mark.parametrize("script", SCRIPTS)
def test_no_two_letters_of_a_script_look_the_same(script):
    glyphs, seen = font.load(), {}
    for char in SCRIPTS[script]:
        assert any(glyphs[char])
        assert seen.setdefault(glyphs[char], char) in twins(char)


@pytest.mark.parametrize("bars", ["▁▂▃▄▅▆▇█", "▏▎▍▌▋▊▉█"])
def test_bars_grow(bars):
    glyphs = font.load()
    dots = [sum(bin(row).count("1") for row in glyphs[bar]) for bar in bars]
    assert dots == sorted(dots) and 0 < dots[0] and dots[-2] < dots[-1] == 40


@pytest.mark.parametrize("rom", ROMS)
def test_every_letter_has_a_stand_in(rom):
    codes, stand_ins = generate.rom_codes(rom), generate.stand_ins()
    # Any one character for a fraction would be misread.
    assert not [char for char in "".join(SCRIPTS.values())
                if char not in codes and char not in "¼½¾"
                and chr(stand_ins.get(ord(char), 0) & 0xff) not in codes]


@pytest.mark.parametrize("family", [
    "🌑🌒🌓🌔🌕🌖🌗🌘🌙🌚🌛🌜🌝", "☆★✩✪✯⭐🌟", "🔒🔓🔏🔐🔑", "⏰⏱⏲⏻⏼⏽",
    "🕐🕑🕛🕧", "☰☱☷", "🔁🔂🔃🔄↺↻", "📁📂", "⏩⏪⏫⏬🔼🔽",
    "↰↱↲↳⇐⇒⇧⬅⬆⬇➡⤴"])
def test_every_symbol_of_a_family_has_a_stand_in(family):
    stand_ins = generate.stand_ins()
    assert not [char for char in family
                if not stand_ins.get(ord(char), 0) & 0xff]
