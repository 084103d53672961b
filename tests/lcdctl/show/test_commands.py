# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl and the C example, by what the panel shows."""

from dataclasses import replace

import pytest

from emulator.harness.host import ROOT
from emulator.harness.panel import FLOATS_AT_LAST_LEVEL
from tests.driver.greeting import GREETING
from tests.driver.support import (DROP_IN, GLYPH, LARGE, PLAIN, READ_BACK,
                                  expect_log, looks, node, rows_of)

RAW = node(**DROP_IN)
OTHER = node(panel="panel1", backlight_gpios=None)
ART = "#####\n#...#\n#.#.#\n#...#\n##.##\n.#.#.\n..#..\n#####\n"
FULL = "0123456789abcdef"


@pytest.mark.parametrize("command, rows", [
    ("lcdctl print Hello  world", [FULL, "Hello world"]),
    ("lcdctl clear; lcdctl print -n a; lcdctl print b; lcdctl print c",
     ["ab", "c"]),
    ("lcdctl print -r 1 Hi", [FULL, "Hi"]),
    ("lcdctl print -r 0 -c 3 Hi", ["012Hi56789abcdef", FULL]),
    ("lcdctl print -r 0 -a center Grüße", ["     Grüße", FULL]),
    ("lcdctl print -r 0 -a right ガe\u0301", [" " * 13 + "カ゛é", FULL]),
    ("lcdctl print -r 1 -c 2 -w 5 -a right 42", [FULL, "01   42789abcdef"]),
    ("lcdctl print -r 0 -- -5", ["-5", FULL]),
    ("lcdctl print -r 0 ''", ["", FULL]),
    ("lcdctl print -r 0 '\x1b[2J\\n\f\n!'", ["\\n? !", FULL]),
    ("lcdctl print -ne '\\fa\\n\\e[3Cb\\033[H'", ["a", "   b"]),
    ("lcdctl print -er0 -aright '\\e[1m\\e[L+\\e[LG0;é'",
     [" " * 15 + "é", FULL]),
    ("lcdctl print -er0 -aright '\\e]0;title\\7\\e(Bab\\e[Lx;'",
     [" " * 14 + "ab", FULL]),
    ("printf 'a\\r\\nb\\r\\n' | lcdctl print -r 0 -a right",
     [" " * 15 + "a", " " * 15 + "b"]),
    ("printf 'a \\rb\\t\\n\\n \\n' | lcdctl print -r 0 -a right",
     [" " * 15 + "a", " " * 15 + "b"]),
    ("printf 'abc\\r\\nxx\\ry\\r\\n' | lcdctl print -e -r 0", ["abc", "y"]),
    ("lcdctl print --row=0 --al=right ﬁ🇩🇪🇫🇷👩\u200d👧Ⅳ",
     [" " * 9 + "fi???IV", FULL]),
    ("lcdctl print -er0 -c1 -w4 -- '-\\e[3b'", ["0----56789abcdef", FULL]),
    ("lcdctl bar -r 1 50", [FULL, "████████"]),
    ("lcdctl bar -c 2 -w 4 60%", ["01██▍ 6789abcdef", FULL]),
    ("lcdctl bar 100; lcdctl bar -r 1 0", ["█" * 16, ""]),
    ("lcdctl big 12:07", ["🮂█  〓〓█•█🮂█ 🮂🮂█", "▂█▂ █▂▂•█▂█   █"]),
    ("lcdctl display off", ["", ""]),
    ("lcdctl display off; lcdctl display on; lcdctl redraw", [FULL, FULL]),
    ("battery", ["0123456789ab50%\1", FULL]),
])
def test_command(rig, command, rows):
    display = rig.plug(PLAIN)
    display.show(f"{FULL}\n{FULL}\n")
    assert rig.guest.shell(command) == ""
    assert rows_of(display.panel.glass()) == looks(*rows)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be",
                                      "cp1252"])
def test_text_as_people_save_it(rig, encoding):
    display = rig.plug(PLAIN)
    mark = "\ufeff" if encoding == "utf-16-be" else ""
    rig.guest.put("/tmp/text", f"{mark}“Grüße”\r\n5 €é".encode(encoding))
    rig.guest.shell("lcdctl print -r 0 -a right < /tmp/text")
    assert display.glass().text == [" " * 9 + '"Grüße"', " " * 12 + "5 €é"]


def test_a_display_in_the_raw_encoding_gets_rom_codes(rig):
    display = rig.plug(RAW)
    rig.guest.shell("lcdctl print -r 0 '25°C é'")
    assert display.glass().text == ["25°C e", ""]
    # The codes from 8 to 13 would act as controls. Up to 15 they are glyphs.
    rig.guest.shell("lcdctl print -r 0 '\uf007\uf008\uf00d\uf00e'")
    assert display.glass().codes[0][:4] == b"\7\0\5\6"


def test_a_marquee_gets_the_whole_line(rig):
    display = rig.plug(PLAIN)
    display.set(overflow="marquee", marquee_step_ms=1000)
    rig.guest.shell(f"lcdctl print -r 0 {FULL}ghij")
    rig.guest.sleep(4500)
    assert display.glass().text[0] == "456789abcdefghij"


@pytest.mark.parametrize("content", [
    ART.encode(), ART.replace("\n", "\r\n").encode("utf-16"),
    ("; box\n\n" + ART.replace("#", "X")).encode("utf-8-sig"),
    b"{ 0x1f, 0x11, 0x15, 0x11,\n 0x1B, 0xa, 4, 0x1f }; // box",
    b"B11111,B10001,B10101,B10001\r0b11011 01010 00100 11111",
])
def test_glyph_files(rig, content):
    display = rig.plug(PLAIN)
    rig.guest.put("/tmp/glyph", content)
    rig.guest.shell("lcdctl glyph 3 /tmp/glyph; lcdctl print -e '\\3'")
    assert display.glass().shape(0, 0) == GLYPH


def test_glyph_commands(rig):
    rig.plug(PLAIN)
    heart = (ROOT / "userspace/examples/heart.glyph").read_text()
    rig.guest.put("/tmp/heart", heart)
    for source in bytes(GLYPH).hex(), bytes(GLYPH).hex(" "):
        rig.guest.shell(f"lcdctl glyph 0 {source}")
        assert rig.guest.shell("lcdctl glyph 0") == ART
    rig.guest.shell("lcdctl glyph 1 - < /tmp/heart")
    assert rig.guest.shell("lcdctl glyph 1") == heart.split("\n", 1)[1]
    assert "user_glyphs: 1\n" in rig.guest.shell(
        "lcdctl glyph 0 --release; lcdctl info")


def test_cursor_backlight_show_and_info(rig):
    display, shell = rig.plug(LARGE), rig.guest.shell
    shell("lcdctl cursor blink -r 2 -c 5")
    assert shell("lcdctl cursor") == "2 5 blink\n"
    assert shell("lcdctl backlight off; lcdctl backlight") == "off\n"
    glass = display.show("å\2")
    assert (glass.cursors, glass.light) == ([(2, 7, "blink")], False)
    assert shell("lcdctl show").splitlines()[2] == "     å₂".ljust(20)
    assert {"columns: 20", "rows: 4", "character_rom: a00", "read_back: no",
            "backlight_control: switched"} <= set(
        shell("lcdctl info").splitlines())


def test_hidden_text_gets_one_warning_for_a_whole_stream(rig):
    rig.plug(PLAIN)
    assert rig.guest.shell("lcdctl display off; seq 3 | lcdctl print --follow"
                           ).count("the text is hidden") == 1


def test_a_flash_of_the_light(rig):
    display = rig.plug(PLAIN)
    rig.guest.shell("lcdctl backlight 0; lcdctl backlight flash; sleep 3.9")
    assert display.glass().light
    rig.guest.sleep(200)
    assert not display.glass().light


def test_the_device_option(rig):
    first, second = rig.plug(PLAIN), rig.plug(OTHER)
    rig.guest.shell(f"lcdctl -d /dev/{second.name} print a\n"
                    f"LCD_DEVICE=/dev/{second.name} lcdctl print b")
    assert (first.glass().text, second.glass().text) == (["", ""], ["a", "b"])
    status, output = rig.guest.run(f"lcdctl -d /dev/{second.name} backlight")
    assert status == 1 and "pin_bl" in output


def test_the_rom_page_tells_the_roms_apart(rig):
    display = rig.plug(PLAIN)
    legend = looks(rig.guest.shell("lcdctl rom"))[0]
    for rom in "a00", "a02", "cyrillic", "western":
        display.panel.module = replace(display.panel.module, rom=rom)
        page = rows_of(display.glass())[0]
        assert f"{page}   {rom}" in legend and legend.count(page) == 1


def test_errors_name_the_cause_and_change_nothing(rig):
    display = rig.plug(PLAIN)
    display.show("kept")
    rig.guest.put("/tmp/bad", ART.replace("#.#.#", "#.#.#."))
    rig.guest.put("/tmp/long", ART + "#####")
    rig.guest.put("/tmp/two", ART * 2)
    for command, status, message in [
            ("", 2, "a command is missing"),
            ("prnt", 2, "'prnt' is not a command"),
            ("print --bogus", 2, "--help"),
            ("--tall=1", 2, "'--tall' takes no value"),
            ("big --tall=yes 1", 2, "'--tall' takes no value"),
            ("--bogus -Z", 2, "'--bogus' is not an option"),
            ("clear --wid=1", 2, "'--wid=1' is not an option"),
            ("clear now", 2, "does not take 'now'"),
            ("clear -w 1", 2, "does not take --width"),
            ("print -r one x", 2, "row 'one' is not a number"),
            ("print -a middle x", 2, "left center right"),
            ("print -e 'a\\q'", 2, "'\\q' is not an escape"),
            ("print -r 2 x", 1, "has rows 0 to 1"),
            ("print -r 0 -c 16 x", 1, "has columns 0 to 15"),
            ("print -r 0 < /tmp/long", 1, "no row 2"),
            ("print < /dev/zero", 1, "longer than 65536 bytes"),
            ("bar 1,2,3", 2, "from 0 to 100"),
            ("bar --follow 1", 2, "does not take '1'"),
            ("big --tall 1", 1, "needs four rows"),
            ("bar nan", 2, "from 0 to 100"),
            ("big none", 2, "no digits"),
            ("big 123456", 1, "more than 16 columns"),
            ("backlight 50%", 1, "pin_pwm"),
            ("backlight 101%", 2, "from 0 to 100"),
            ("backlight red", 1, "pin_red"),
            ("backlight pink", 2, "'pink' is not on, off, flash"),
            ("print --follow --scroll --overflow=marquee", 2, "a log's"),
            ("choose a b", 1, "has no keys"),
            ("page --keys x", 1, "has no keys"),
            ("glyph 8 1f", 2, "from 0 to 7"),
            ("glyph 0", 1, "not defined"),
            ("glyph 0 31 17 17 17 17 17 31", 2, "in hex"),
            ("glyph 0 1f1f", 2, "seventh row"),
            ("glyph 0 /tmp/bad", 1, "/tmp/bad:3: not a row"),
            ("glyph 0 /tmp/long", 1, "/tmp/long:9: more rows"),
            ("glyph 7 /tmp/two", 1, "2 glyphs do not fit"),
            ("glyph 0 missing.txt", 1, "missing.txt: No such file"),
            ("-d /dev/lcd9 clear", 1, "lcdctl doctor"),
            ("-d /dev/null clear", 1, "not a display of the gpiolcd driver"),
            ("show > /dev/full", 1, "No space left"),
            ("--version", 0, "lcdctl 1."),
            ("--help", 0, "Usage: lcdctl")]:
        found, output = rig.guest.run(f"lcdctl {command}")
        assert (found, message in output) == (status, True), (command, output)
    assert display.glass().text == ["kept", ""]
    assert "user_glyphs: none" in rig.guest.shell("lcdctl info")


@pytest.mark.parametrize("knobs, setup, status, finding", [
    ({}, "", 0, "contrast"),
    ({}, "lcdctl backlight off", 0, "The light is off"),
    ({}, "lcdctl display off", 1, "lcdctl display on"),
    ({"stuck_low": 0x20}, "", 1, "DB5 (module pin 12) is stuck low"),
    ({"open": 0x80}, "", 1, "DB7 (module pin 14) is open"),
    ({"unplugged": 1}, "", 1, "The panel does not answer"),
])
def test_the_doctor_on_a_running_display(rig, knobs, setup, status, finding):
    display = rig.plug(READ_BACK, floating=FLOATS_AT_LAST_LEVEL)
    display.panel.set(**knobs)
    found, output = rig.guest.run(f"{setup}\nlcdctl doctor")
    assert (found, finding in output) == (status, True), output
    if knobs:
        display.unbind()
        display.panel.forgive()
        expect_log(rig.guest, "does not answer")


def test_a_question_leaves_the_boot_message(rig):
    display = rig.plug(GREETING)
    rig.guest.shell("lcdctl backlight; lcdctl cursor")
    assert display.glass().text == ["Starting", ""]
