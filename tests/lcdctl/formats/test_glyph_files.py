# SPDX-License-Identifier: GPL-2.0-only
"""Glyphs as editors and forum posts give them."""

import json

import pytest

from tests.driver.support import PLAIN

HEART = (0, 10, 31, 31, 14, 4, 0, 1)


def listed(form, gap=", "):
    return gap.join(map(form.format, HEART))


def dots(form):
    return "".join(form.format(f"{row:05b}".translate({48: ".", 49: "*"}),
                               number) + "\n"
                   for number, row in enumerate(HEART, 1))


PASTED = {
    "Arduino": "byte heart[8] = {\n  " + listed("B{:05b}", ",\n") + ",\n};",
    "a whole sketch": f"""#include <LiquidCrystal.h>
        LiquidCrystal lcd(12, 11, 10, 5, 4, 3, 2); // RS, RW, E, D4 to D7
        /* it's a heart,
           1, 2, 3, 4, 5, 6, 7, 8 */
        byte heart[] = {{ {listed('0b{:05b}')} }};
        void setup() {{ lcd.begin(16, 2); lcd.createChar(0, heart); }}""",
    "C in decimal": f"const uint8_t heart[8] PROGMEM = {{{listed('{}u')}}};",
    "C in octal": f"char heart[] = {{{listed('0{:o}')}}};",
    "C with comments": "{" + listed("0x{:02X}, /* row */", " ") + "}",
    "C with a name": f'long week = 7*24*60*60; g = {{"a", {listed("{}")}}};',
    "a macro": f"#define HEART {{ {listed('{}', ', ' + chr(92) + chr(10))} }}",
    "braces that cannot be hex": f"{{{listed('{}')}}}",
    "a bytearray": f"lcd.custom_char(0, bytearray([{listed('0x{:02x}')}]))",
    "a tuple": f"heart = (  # 8 rows\n{listed('0b{:08b}', ',' + chr(10))}\n)",
    "bytes": f"heart = {bytes(HEART)!r}",
    "bare rows of eight": listed("B{:08b}", "\n"),
    "JSON": json.dumps({"name": "heart", "slot": 0, "rows": HEART}, indent=1),
    "JSON of strings": json.dumps([f"{row:05b}" for row in HEART]),
    "JSON of bits": json.dumps([[*map(int, f"{row:05b}")] for row in HEART]),
    "YAML": "user_characters:\n  - position: 0\n    data:\n"
            + listed("      - 0b{:05b}", "\n"),
    "YAML in decimal": "---\n" + listed("- {}  # row", "\r\n"),
    "Klipper": "[display_glyph heart]\ndata:\n" + "  ..**............\n" * 16
               + "hd44780_slot: 3\nhd44780_data:\n" + dots("  {}  # row"),
    "lcd4linux": "Widget Heart {\n class 'Icon'\n speed 800\n Bitmap {\n"
                 + dots("\tRow{1} '{0}|*****'") + " }\n}\n",
    "bits in braces": "{" + ",".join(
        "{" + ",".join(f"{row:05b}") + "}" for row in HEART) + "}",
    "a string of hex": f"ICONS = ('{listed('{:02x}', '')}',)",
    "a list of bare bits": f"x = [{listed('{:05b}')}]",
    "a web page": f"x\u00a0=\u00a0[{listed('{}', ',' + chr(0xa0))}]",
}


@pytest.mark.parametrize("name", PASTED)
def test_pasted_as_it_is(rig, name):
    display = rig.plug(PLAIN)
    rig.guest.put("/tmp/glyph", PASTED[name])
    assert rig.guest.shell("lcdctl glyph 0 /tmp/glyph") == ""
    assert display.show("\0").shape(0, 0) == HEART


SHORT = (1, 0, 1, 1, 0, 0, 0, 0)
SEVERAL = {
    **{name: PASTED[name] + "\n" + PASTED[name]
       for name in ("Arduino", "JSON of bits", "Klipper", "lcd4linux")},
    "one flat list": f"[{listed('{}')}, {listed('{}')}]",
    "rows that run on": dots("{}") * 2,
}


@pytest.mark.parametrize("text, first, warning", [
    *(pytest.param(text, HEART, "", id=name)
      for name, text in SEVERAL.items()),
    ("01 00 01 01 00 00 00\n\n; heart\n" + dots("{}"), SHORT, ""),
    (f"byte g[2][8] = {{ {{1, 0, 1, 1, 0}}, {{{listed('{}')}}} }};",
     SHORT, ""),
    ("byte a[8] = {1, 0, 1, 1, 0};\nint b[] = {1, 2, 3};\n"
     + PASTED["Arduino"], SHORT, ""),
    ("a = [0xe1, 32, 1, 1, 0, 0, 0]\n" + PASTED["bytes"], SHORT, "above 31")])
def test_several_go_into_the_slots_from_the_given_one(rig, text, first,
                                                      warning):
    display = rig.plug(PLAIN)
    rig.guest.put("/tmp/glyph", text)
    output = rig.guest.shell("lcdctl glyph 5 /tmp/glyph")
    assert warning in output and bool(output) == bool(warning)
    assert display.show("\5\6").shapes[0][:2] == [first, HEART]
    assert "user_glyphs: 5 6\n" in rig.guest.shell("lcdctl info")


@pytest.mark.parametrize("text", [
    *("\n".join(gap.join(f"{row:05b}") for row in HEART) for gap in ", ;"),
    listed("{:08b}", "\n")])
def test_bits_that_may_be_hex_get_a_warning(rig, text):
    display = rig.plug(PLAIN)
    rig.guest.put("/tmp/glyph", text)
    assert "read as a dot" in rig.guest.shell("lcdctl glyph 0 /tmp/glyph")
    assert display.show("\0").shape(0, 0) == HEART
    assert "user_glyphs: 0\n" in rig.guest.shell("lcdctl info")


OTHER = "{1, 2, 3, 4, 5, 6, 7, 255}"
MANY = "".join(f"const byte g{n}[ROWS] PROGMEM = {OTHER};\n"
               for n in range(24))


@pytest.mark.parametrize("text, pick", [
    (MANY + PASTED["Arduino"], "24"),
    ("int pins[] = {1, 2, 3, 4, 5, 6, 7, 8, 9, -1};" + MANY
     + PASTED["C in decimal"] + MANY, "heart"),
    (MANY + PASTED["a macro"], "heart"),
    (f"a = {OTHER}\nheart: list[int] = [{listed('{}')}]", "heart"),
    (json.dumps({"a": SHORT, "heart": HEART}), "heart"),
    (f'[{{"name": "a", "rows": {list(SHORT)}}}, {PASTED["JSON"]}]', "heart"),
    (PASTED["Klipper"].replace("heart", "a") + PASTED["Klipper"], "heart"),
    (PASTED["lcd4linux"], "heart"),
    ("01 00 01 01 00 00 00\n\n; heart \n" + dots("{}"), "heart"),
    ("00 " * 8 * 20 + listed("{:02x}"), "20")], ids=range(10))
def test_picking_one_of_many(rig, text, pick):
    display = rig.plug(PLAIN)
    rig.guest.put("/tmp/glyph", text)
    assert rig.guest.shell(f"lcdctl glyph 7 /tmp/glyph --pick {pick}") == ""
    assert display.show("\7").shape(0, 0) == HEART


@pytest.mark.parametrize("option, words", [
    ("", "take one with --pick"), ("--pick 24", "has 24, counted from 0"),
    ("--pick bell", "named g0 g1 g2")])
def test_a_pick_that_is_missing(rig, option, words):
    rig.plug(PLAIN)
    rig.guest.put("/tmp/glyph", MANY)
    status, output = rig.guest.run(f"lcdctl glyph 0 /tmp/glyph {option}")
    assert status == 1 and words in output


@pytest.mark.parametrize("positions, first, slots", [
    ((2, 0), 0, (2, 0)), ((2, 0), 5, (7, 5)), ((3, 4), 3, (3, 4)),
    ((2, 0), 6, "do not fit"), ((1, 1), 0, "two glyphs have the position 1")])
def test_esphome_s_positions(rig, positions, first, slots):
    display = rig.plug(PLAIN)
    rig.guest.put("/tmp/glyph", "user_characters:\n" + "".join(
        f"  - position: {position}\n    data: {list(rows)}\n"
        for position, rows in zip(positions, (HEART, SHORT))))
    status, output = rig.guest.run(f"lcdctl glyph {first} /tmp/glyph")
    if isinstance(slots, str):
        assert status == 1 and slots in output
    else:
        assert display.show(bytes(slots)).shapes[0][:2] == [HEART, SHORT]


@pytest.mark.parametrize("rows, second, warns", [
    ("'{0,10,0,4,0,17,14,0}'", 0x10, True), ("0 10 0 4 0 17 14", 0x10, True),
    ("00 10 00 04 00 17 14", 0x10, False), ("0 0x10 0 4 0 17 14", 0x10, False),
    ("0 1 0 4 0 7 4", 1, False), ("'[0,10,0,4,0,17,14,0]'", 10, False)])
def test_what_may_be_decimal_gets_a_warning(rig, rows, second, warns):
    display = rig.plug(PLAIN)
    output = rig.guest.shell(f"lcdctl glyph 0 {rows}")
    assert ("square brackets" in output) == warns == bool(output)
    assert display.show("\0").shape(0, 0)[1] == second


@pytest.mark.parametrize("text, message", [
    ("x = [1, 2, 3,\n4, 256, 6, 7, 8]", ":2: a row is above 255"),
    ("x = [1, 2, 3,\n4, -5, 6, 7]", ":2: not a number"),
    ("x = [1, 2, 3,\n1f, 5, 6, 7, 8]", ":2: not a number"),
    # At either end, what is no number must not leave a glyph of seven rows.
    ("[null, 2, 3, 4, 5, 6, 7, 8]", ":1: not a number"),
    ('[1, 2, 3, 4, 5, 6, 7,\n"n/a"]', ":2: not a number"),
    ("- FULL\n- 2\n- 3\n- 4\n- 5\n- 6\n- 7\n- 8", ": not a number"),
    ("[-1, 2, 3, 4, 5, 6, 7, 8]", ":1: not a number"),
    ("x = {1 << 2, 2, 3, 4, 5, 6, 7}", ":1: not a number"),
    ("x = {1, 2, 3, 4, 5, 6, 7, 8 | 16}", ":1: not a number"),
    ("x = [1, 2, 3, 4, 5, 6, 7, 8,\n9]", ":2: more rows"),
    ("a = [1, 2, 3, 4, 5, 6, 7]\n" * 9, ":9: more than eight"),
    ("hd44780_data:\n .....\n ..*..\nhd44780_slot: 1", ":4: the glyph ends"),
    ("LiquidCrystal lcd(12, 11, 10, 5, 4, 3, 2);\nx = {1, 2};", ":1: no list"),
])
def test_a_wrong_list_gets_its_line(rig, text, message):
    rig.plug(PLAIN)
    rig.guest.put("/tmp/glyph", text)
    status, output = rig.guest.run("lcdctl glyph 0 /tmp/glyph")
    assert status == 1 and message in output
    assert "user_glyphs: none" in rig.guest.shell("lcdctl info")
