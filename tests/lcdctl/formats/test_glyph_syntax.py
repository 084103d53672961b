# SPDX-License-Identifier: GPL-2.0-only
"""The edges of each spelling of a glyph, and of a chart."""

import pytest

from tests.driver.support import PLAIN

SEVEN = "1, 2, 3, 4, 5, 6, 7"
ROWS = "0102030405060700"
BYTES = r"\x01\x02\x03\x04\x05\x06\x07"
DOTS = "....*\n...*.\n...**\n..*..\n..*.*\n..**.\n..***\n"
ICON = "".join(f"Row{number} '{row}'\n"
               for number, row in enumerate(DOTS.split(), 1))


def defined(rig, text, options=""):
    """Returns what lcdctl says, and the rows in hex of each slot it fills."""
    display = rig.plug(PLAIN)
    rig.guest.put("/tmp/glyph", text)
    _, said = rig.guest.run(f"lcdctl glyph 0 /tmp/glyph {options}")
    slots = rig.guest.shell("lcdctl info").split("user_glyphs:")[1]
    slots = [int(slot) for slot in slots.split("\n")[0].split()
             if slot != "none"]
    return said, [bytes(shape).hex() for shape
                  in display.show(bytes(slots)).shapes[0][:len(slots)]]


@pytest.mark.parametrize("text, glyphs", [
    ("0b00001 0b00010 B00011 B00100 5 06 0x7", [ROWS]),
    ("09 0A 0f 0X10 0x1112 13 //", ["090a0f1011121300"]),
    ("0,0,0,0,1;x\n" * 6 + "{0;0;0;0;1} ;1", ["01" * 7 + "00"]),
    (f"byte g[7] = {{1, 2, 3}}; x = [{SEVEN}]", ["010203" + "00" * 5, ROWS]),
    (f"byte g[6] = {{1, 2, 3}}; x = [{SEVEN}]", [ROWS]),
    (f"x = [a, b][8] = {{1, 2}}; y = [{SEVEN}]", [ROWS]),
    (f"x = [{SEVEN}][{SEVEN}]", [ROWS] * 2),
    (f"x = [{SEVEN}, [{SEVEN}]]", [ROWS] * 2),
    (f"x = {SEVEN}; {SEVEN}", [ROWS] * 2),
    (f"x = {SEVEN} and {SEVEN}", [ROWS] * 2),
    (f"x = {SEVEN}\0{SEVEN}", [ROWS] * 2),
    (f"x = [1, 2, 3, 4, 5]; y = [[2, 0, 0, 0, 0]] * 7; z = [{SEVEN}]", [ROWS]),
    ("x = [" + "[0, 0, 0, 1, 1], " * 7 + "]", ["03" * 7 + "00"]),
    (f"x = [0x1, b'{BYTES}', 0x1]", [ROWS]),
    (f"x = [0x1, '{ROWS[:14]}', 0x1]", [ROWS]),
    (r"x = b'\0\t\n\r\x01\x02\n'", ["00090a0d01020a00"]),
    ("x = ['0x01', '2', \"3\", 4, 5, 6, '.....']", ["0102030405060000"]),
    (f"x = [{SEVEN}] /* open", [ROWS]),
    ("x = [1, // 9\n2, # 9\n3, 4, 5, 6, 7] /**/", [ROWS]),
    (f"x = [B1, Bad1234, A12345]; y = [{SEVEN}]", [ROWS]),
    (f"x = [{'0x' + '0' * 12}1, 0o2, 0_3, 4, 5, 6, 7]", [ROWS]),
    ("hd44780_data:\n\n# one\n; two\n" + DOTS, [ROWS]),
    (f"Bitmap {{\n{ICON}Row9 '*****'\nspeed '**'\n}}", [ROWS]),
    (f"bitmap: [{SEVEN}]\nwidget {{\n", [ROWS]),
    (f"x = [{SEVEN}]\n" * 8, [ROWS] * 8),
    ("x = [" + "[false, false, False, true, TRUE],\n" * 7 + "]",
     ["03" * 7 + "00"]),
    (f"on: true\nx = [{SEVEN}], false", [ROWS]),
    ("lambda: |-\n  x();\nbox: |\n" + "  #...#\n" * 7 + "more: 1\n",
     ["11" * 7 + "00"]),
    (f"position: 5\ndata: [{SEVEN}]", [ROWS])], ids=repr)
def test_what_is_read(rig, text, glyphs):
    assert defined(rig, text) == ("", glyphs)


@pytest.mark.parametrize("text, message", [
    *((f"1 2 3 4 5 6 {word}", ":1: not a row") for word in (
        "1b00001", "0b00002", "x0b00001", "C00001x", "0x", "123",
        "g", "1/")),
    ("1 2 3 4 5 6 C00001", "above 1f"), ("1 2 3 4 5 6 B00002", "above 1f"),
    ("1 2 3 4 5 6 B000001", ":1: not a row"),
    ("x = 1", ":1: no list"), ("[1", ":1: no list"), ("(1", ":1: no list"),
    (f"x = [{'0x' + '0' * 13}1, 2, 3, 4, 5, 6, 7]", "not a number"),
    ("x = [B0000, 2, 3, 4, 5, 6, 7]", "no list"),
    ("x = [1,\r\n2,\r3,\n4, 5, 6, 999,\n", ":4: a row is above 255"),
    (f"x = [{SEVEN}, none\n", ":1: not a number"),
    (f"x = [{SEVEN} -", ":1: not a number"),
    (f"x = '{ROWS}0'", "no list"), (f"x = '{ROWS[:12]}'", "no list"),
    (f"x = '{ROWS[:14]}0g'", "no list"), (f"x = '{ROWS[:14]}20'", "no list"),
    *((f"x = b'{BYTES}{ending}'", "not a number")
      for ending in ("\\", "\\x0", "an", "\\\0")),
    ("x = [" + "0, " * 1025 + "]", "more than 1024 rows"),
    ("x = [" + "0, " * 1024 + "]", "more than eight glyphs")], ids=repr)
def test_what_is_refused(rig, text, message):
    said, glyphs = defined(rig, text)
    assert message in said and not glyphs


@pytest.mark.parametrize("text, warning", [
    ("00011111\n" * 7, ""), ("00100000\n" * 7, "above 31"),
    ("1 2 3 4 5 6 10", "read as hex"), ("1 2 3 4 5 10 1011", ""),
    ("1 2 3 4 5 10 a", "")])
def test_warnings(rig, text, warning):
    said, glyphs = defined(rig, text)
    assert glyphs and warning in said
    assert said.count("warning") == bool(warning)


def positioned(*positions):
    return "".join(f"- position: {position}\n  data: [{SEVEN}, {number}]\n"
                   for number, position in enumerate(positions))


@pytest.mark.parametrize("text, pick, last_row", [
    (positioned(3, 1, 2), "1", 1), (positioned(3, 0, 1), "1", 2),
    (positioned(*range(7, -1, -1), 0, 0), "8", 8),
    (f"x = [{SEVEN}, 9]\n" + positioned(0), "1", 0),
    (f"[display_glyph a]\nhd44780_data:\n{DOTS}*....\n[display_glyph b]\n"
     f"x\nhd44780_data:\n{DOTS}....*", "b", 1),
    (f"Widget a {{\nspeed 1\nBitmap {{\n{ICON}Row8 '*'\n}}", "A", 1),
    (f"a = [{SEVEN}, 2]\nb = = [{SEVEN}, 3]", "b", 3),
    (f"; a\n{DOTS}\n;\n// b \n;  \n{DOTS}...*.", "b", 2)], ids=repr)
def test_picking(rig, text, pick, last_row):
    assert defined(rig, text, f"--pick {pick}") == (
        "", [f"{ROWS[:14]}{last_row:02x}"])


@pytest.mark.parametrize("names, listed", [
    (["", "a", "a", "ba", "a"], " a ba"),
    ([letter * 62 for letter in "abcdefgh"] + ["toolong", "fitsin", "x"],
     "".join(f" {letter * 62}" for letter in "abcdefgh") + " fitsin")])
def test_the_names_that_an_error_lists(rig, names, listed):
    said, _ = defined(rig, "".join(f"{name} = [{SEVEN}]\n" for name in names),
                      "--pick z")
    assert said.endswith(f", named{listed}\n")


def test_a_number_as_a_key_is_no_name(rig):
    said, _ = defined(rig, f"table = {{0: [{SEVEN}], 1: [{SEVEN}]}}",
                      "--pick z")
    assert said.endswith(", named table\n")


def test_an_operand_that_is_both_a_file_and_a_row(rig):
    display = rig.plug(PLAIN)
    rig.guest.put("/tmp/1f", DOTS)
    rig.guest.shell("cd /tmp; lcdctl glyph 0 1f\n"
                    "lcdctl glyph 1 1f 1f 1f 1f 1f 1f 1f; rm 1f")
    assert [bytes(shape).hex() for shape in display.show("\0\1").shapes[0][:2]
            ] == [ROWS, "1f" * 7 + "00"]


@pytest.mark.parametrize("line, message, code, character", [
    ("10 א", "", 0x10, 0x5d0), ("00 none  ", "", 0x7e, 0x7e),
    ("A0 #", "", 0xa0, 0), ("A0 \u05c0", "", 0xa0, 0x5c0),
    ("A0 U+10FFFF", "", 0xa0, 0x10ffff), ("80 U+0080", "can be shown", 0, 0),
    ("A0 \udc80", "not UTF-8", 0, 0), ("A0 \udcc3\udcc3\udca4", "UTF-8", 0, 0),
    ("A0 " + "x" * 40, "more than one", 0, 0)])
def test_a_chart(rig, line, message, code, character):
    display = rig.plug(PLAIN)
    rig.guest.put("/tmp/chart", line.encode(errors="surrogateescape"))
    _, said = rig.guest.run("lcdctl chart /tmp/chart")
    assert message in said and bool(said) == bool(message)
    assert int(display.get("character_chart").split()[code], 16) == character


HEART = "000a1f1f0e040000"


def grid(separator=",", off="0", before="", after="", rows=HEART):
    """In before and after, {0} is a row's number and {1} its value."""
    return "".join(
        before.format(number, row)
        + separator.join("1" if dot == "1" else off for dot in f"{row:05b}")
        + after.format(number, row) + "\r\n"
        for number, row in enumerate(bytes.fromhex(rows)))


@pytest.mark.parametrize("text, rows", [
    *((text, HEART) for text in (
        grid(off=""), grid(";", ""), grid("\t", ""), grid("; "),
        "sep=;\n" + grid(";"), grid(before="0,0,0,"), grid(after=",0,0,0"),
        grid(" ", before="0 0 0 "), grid(after=","), grid(before=","),
        grid(off="", after=","), grid(before="{{0,0,0,", after="}},"))),
    (grid(off="", rows="00" + "1f" * 7), "00" + "1f" * 7),
    (grid(";", "", rows="04" * 8), "04" * 8)], ids=repr)
def test_a_grid(rig, text, rows):
    assert defined(rig, text) == ("", [rows])


@pytest.mark.parametrize("text, message", [
    (grid(before="{0},"), ":3: column 1 "),
    (grid(after=",{1:02x}"), ":1: column 6 "),
    (grid(after=",{1}"), ":2: column 6 "),
    (grid(after=",1"), ":1: column 6 "),
    (grid(off="", after=",", rows="04" * 8), ":1: column 6 "),
    (grid(before="1,0,0,"), ":1: column 6 "),
    ("1,2,3,4,5,6,7,8\n" + grid(before="0,0,0,"), ":1: column 2 "),
    (grid() + "1,1,1\n", ":9: the rows of this grid differ")], ids=repr)
def test_a_grid_that_is_not_understood(rig, text, message):
    said, glyphs = defined(rig, text)
    assert message in said and not glyphs


def test_picking_a_name_that_has_several_glyphs(rig):
    text = (f"byte one[8] = {{{SEVEN}, 9}};\nbyte steps[3][8] = {{"
            + ", ".join(f"{{{SEVEN}, {n}}}" for n in range(3)) + "};")
    said, glyphs = defined(rig, text, "--pick steps")
    assert glyphs == [ROWS]
    assert "3 glyphs are called steps" in said and "number\n1," in said
