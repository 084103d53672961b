# SPDX-License-Identifier: GPL-2.0-only
"""A ROM that its owner has charted, and right-to-left text."""

import re
import subprocess

import pytest

from emulator.harness.host import ROOT
from tests.driver.support import (DROP_IN, LARGE, PLAIN, expect_log,
                                  fails_with, looks, node, rows_of)

HEBREW = "אבגדהוזחטיךכלםמןנסעףפץצקרשת"
CHART = f"# Hebrew\nA0 {' '.join(HEBREW)}\n0xe0:\tU+0393 none e\u0301\n5C ¥\n"
RAW = node(**DROP_IN)
OLED_A02 = node(controller="ws0010", character_rom="a02")


def load(rig, content):
    rig.guest.put("/tmp/chart", content)
    return rig.guest.run("lcdctl chart /tmp/chart")


@pytest.mark.parametrize("content", [
    CHART.encode(), CHART.replace("\n", "\r\n").encode("utf-16"),
    CHART.replace("א", "\u200fא").replace("\n", "\r").encode("utf-8-sig")])
def test_a_chart_replaces_the_rom(rig, content):
    display = rig.plug(PLAIN)
    display.show("שלום")
    assert load(rig, content) == (0, "")
    # Cyrillic has the Greek gamma's shape, and the Latin A's.
    glass = display.show(" ГАé¥°")
    assert glass.codes[0][:9] == b"\xb9\xac\xa5\xad \xe0A\xe2\x5c"
    assert glass.code(0, 9) < 8
    assert "chart: loaded" in rig.guest.shell("lcdctl info")

    printed = rig.guest.shell("lcdctl chart")
    assert load(rig, printed.encode()) == (0, "")
    assert display.glass().codes == glass.codes
    display.set(character_rom="a00")
    assert rows_of(display.glass()) == looks("שלום ГАé¥°", "")


@pytest.mark.parametrize("line, codes, warns", [
    ("A0:א ב", [0x5d0, 0x5d1, 0], False),
    ("0XA0 None ב", [0, 0x5d1, 0], False),
    ("A0 א # alef", [0x5d0, 0, 0], False), ("A0 א #x", [0x5d0, 0, 0], False),
    ("A0 א # ב # a letter", [0x5d0, 0, 0x5d1], True),
    ("A0 א # ב", [0x5d0, 0, 0x5d1], True)])
def test_other_spellings(rig, line, codes, warns):
    display = rig.plug(PLAIN)
    status, output = load(rig, line.encode())
    assert not status and ("read as a character" in output) == warns
    assert [int(word, 16) for word
            in display.get("character_chart").split()[0xa0:0xa3]] == codes


def test_lcdctl_sends_a_chart_s_codes_in_the_raw_encoding(rig):
    display = rig.plug(RAW)
    load(rig, CHART.encode())
    rig.guest.shell("lcdctl print אב")
    assert display.glass().codes[0][:2] == b"\xa0\xa1"


def test_a_malformed_chart_gets_its_line_and_changes_nothing(rig):
    display = rig.plug(PLAIN)
    load(rig, CHART.encode())
    before = display.get("character_chart")
    for line, message in [
            ("G0 a", "start with a code"), ("100 a", "start with a code"),
            ("B0", "without a character"), ("B0 ab", "more than one"),
            ("FF a b", "beyond code FF"), ("8F a b", "listed twice"),
            ("0F a", "below 10"), ("20 x", "the blank"),
            ("B0 U+D800", "can be shown"), ("B0 U+x", "can be shown"),
            ("B0 \udce0 \udce1", "not UTF-8")]:
        status, output = load(rig, f"90 x\n\n{line}\n".encode(
            errors="surrogateescape"))
        assert status == 1 and re.search(f"/tmp/chart:3: .*{message}", output)
    assert "lists no code" in load(rig, b"# empty\n")[1]

    for text in ("41 " * 256, before[:-2], f"{before} 0", "x",
                 before.replace("5d0", "110000")):
        with fails_with("EINVAL"):
            display.set(character_chart=text)
    assert display.get("character_chart") == before


@pytest.mark.parametrize("wiring", [PLAIN, LARGE])
def test_paging_through_all_codes(rig, wiring):
    display = rig.plug(wiring)
    shown = []
    for first in range(0, 256, 16 * wiring.rows):
        assert f"\n{first:02X} " in rig.guest.shell(f"lcdctl codes {first:x}")
        shown += [row[:16] for row in display.glass().codes]
    assert b"".join(shown) == bytes(range(256))
    assert "\nF0 " in rig.guest.shell("yes '' | lcdctl codes")
    assert "\nF0 " not in rig.guest.shell("echo | lcdctl codes")


def test_the_manual_s_recipe_for_right_to_left_text(rig):
    text, fribidi, lcdctl = re.search(
        r"echo '(.*)' \| (fribidi .*) \| (lcdctl .*)",
        (ROOT / "Documentation/languages.md").read_text("utf-8")).groups()
    display = rig.plug(PLAIN)
    rig.guest.put("/tmp/text", subprocess.run(
        fribidi.split(), input=f"{text}\n".encode(), check=True,
        stdout=subprocess.PIPE).stdout)
    rig.guest.shell(f"{lcdctl} < /tmp/text")
    word, number = text.split()
    assert rows_of(display.glass()) == looks(
        f"{number} {word[::-1]}".rjust(16), "")


def test_a02_on_a_ws0010_gets_a_warning(rig):
    rig.panel().set_registers(ws0010=1)
    display = rig.plug(OLED_A02)
    expect_log(rig.guest, "use western")
    assert "use rom=western" in rig.guest.shell("lcdctl doctor")
    display.set(character_rom="western")
    expect_log(rig.guest)
    display.set(character_rom="a02")
    expect_log(rig.guest, "use western")
