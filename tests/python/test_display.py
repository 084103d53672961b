# SPDX-License-Identifier: GPL-2.0-only
"""gpiolcd.Display, by what the panel shows."""

import re

import pytest

from emulator.harness.glass import Module
from emulator.harness.host import ROOT
from emulator.harness.panel import duty
from emulator.harness.tree import BUTTONS
from tests.driver.support import expect_log, looks
from . import boards
from .display_programs import OPENING, texts


def test_fields_and_bars(clients):
    clients.use("backpack")
    assert texts(clients, r"""
assert (lcd.columns, lcd.rows) == (16, 2)
lcd.print("Gru\u0308ße ﬁ 23°C and too much")
lcd.print(42, 1, align="right")
lcd.print("<", 1, 3)
look()
lcd.print("ガ\nxガ\nno row", 0, 2, width=2)
lcd.print("é", 1, 6, width=5, align="center")
look()
lcd.bar(150)
lcd.bar(46, 1, 4, width=10)
look()
assert lcd.read() == ["█" * 16, "  x ████▋     42"]
lcd.print("short")
look()
lcd.clear()
look()
""") == [looks("Grüße fi 23°C an", "   <          42"),
         looks("Grカ゛e fi 23°C an", "  x     é     42"),
         looks("█" * 16, "  x ████▋     42"),
         looks("short", "  x ████▋     42"), ["", ""]]


@pytest.mark.parametrize("board", ["backpack", "mainline"])
def test_text_stays_text(clients, board):
    clients.use(board)
    assert texts(clients, r"""
lcd.print("stays", 1)
lcd.print("\x1b[2J\f\b\x9b\x0e\udc80\t°ä\uf01b")
look()
lcd.window(0, 0, rows=1).show("\x1bc\x1b[L-\uf00c\uf00a")
look()
assert lcd.read()[1] == "stays".ljust(16)
""") == [looks("????? °ä" + ("?" if board == "mainline" else "\uf01b"),
               "stays"), looks("-\x04\x02", "stays")]


def test_glyphs_cursor_and_light(clients):
    clients.use("backpack")
    shown, hidden = clients.run(OPENING + """
bell = lcd.define_glyph(2, ["..#..", ".###.", 14, 0b11111])
lcd.show_cursor(1, 3, "blink")
lcd.print(f"{bell} rings")
lcd.light = False
look()
assert not lcd.light and lcd.read()[0][0] == bell
lcd.hide_cursor()
lcd.release_glyph(2)
lcd.light = True
look()
assert os.system("lcdctl info | grep -q 'user_glyphs: none'") == 0
""")
    assert shown.shape(0, 0) == (4, 14, 14, 31, 0, 0, 0, 0)
    assert (shown.cursors, shown.light) == ([(1, 3, "blink")], False)
    assert (hidden.cursors, hidden.light) == ([], True)


@pytest.mark.slow
def test_tall_glyphs(clients):
    clients.use("tall", Module(8, 1))
    glass, = clients.run(OPENING + """
lcd.print(lcd.define_glyph(3, range(1, lcd.glyph_rows + 1)))
look()
""")
    assert glass.shape(0, 0) == tuple(range(1, 12))


def test_big_digits_pages_and_hiding_the_text(clients):
    clients.use("backpack")
    text = "One page has two rows, and the next has the rest"
    big, *others = clients.run(OPENING + f"""
lcd.big("21:5°", align="right"); look()
assert "more than 3 columns" in refusal(lambda: lcd.big(12, width=3))
assert "no row 3" in refusal(lambda: lcd.big(1, tall=True))
assert lcd.pages("a\\0\\fb\\x1b") == ["a\\0\\n\\n", "b?\\n\\n"]
lcd.print(lcd.pages("{text}")[0]); look()
began = time.monotonic()
lcd.page("{text}", 0.5, align="right"); look()
assert 0.5 <= time.monotonic() - began < 1
lcd.visible = False; look()
assert not lcd.visible
lcd.visible = True; lcd.window(1, 10).page("in a window", 0.1); look()
""")
    assert [glass.text for glass in others] == [
        ["One page has two", "rows, and the"],
        ["next has the".rjust(16), "rest".rjust(16)], ["", ""],
        ["next has the".rjust(16), "window".rjust(16)]]
    clients.guest.shell("lcdctl clear; lcdctl big -a right 21:5°")
    assert big.shapes == clients.panels["backpack"].glass().shapes


def test_dimming_and_colours(clients):
    clients.use("dimmed")
    clients.run(OPENING + "lcd.set_brightness(20); lcd.wait()")
    assert duty(clients.guest) == 25
    clients.use("plate")
    assert [boards.screen(glass, "plate").rpartition("' ")[2].split()[0]
            for glass in clients.run(OPENING + """
for colour in "yellow", (0, 0, 1), "off":
    lcd.set_colour(colour)
    look()
""", "LCD_DEVICE=/dev/lcd1")] == ["rg", "b", "dark"]


def test_windows_notices_and_blinking(clients):
    clients.use("backpack")
    assert texts(clients, r"""
lcd.print("No.\nbelow")
with lcd.window(0, 4, rows=1, columns=8, overflow="marquee") as title:
    title.show("A title that moves")
    time.sleep(1.15)
    look()
    lcd.notice("Back door left open, and for too long", 1, align="center")
    look()
    time.sleep(1.05)
lcd.print("LOW", 1, 9, blink=True)
lcd.print("!", 1, 12)
look()
time.sleep(0.6)
look()
""") == [["No.  title t", "below"], [" Back door left", " open, and for"],
         ["No.", "below    LOW!"], ["No.", "below       !"]]


def test_a_frame_shows_whole_or_not_at_all(clients):
    panel = clients.use("backpack")
    clients.run(OPENING + "lcd.print('same'); lcd.wait()")
    panel.watch()
    assert texts(clients, """
with lcd.frame():
    lcd.clear()
    time.sleep(0.1)
    lcd.print("same")
    with lcd.frame():
        lcd.window(1, 0).show("new")
    look()
def half():
    with lcd.frame():
        lcd.print("lost")
        lcd.print("off the glass", 2)
assert refusal(half) == (
    "ValueError: there is no row 2; the display has rows 0 to 1")
look()
""") == [["same", ""], ["same", "new"]]
    assert {glass.text[0] for glass in panel.history()} == {"same"}


def test_a_final_newline_and_any_type_of_integer(clients):
    clients.use("backpack")
    assert texts(clients, r"""
class One:
    def __index__(self): return 1
lcd.print("b", row=One(), column=One())
lcd.print("a\n")
look()
""") == [["a", " b"]]


def test_a_frame_that_raises_keeps_no_cursor(clients):
    clients.use("backpack")
    kept, moved = clients.run(OPENING + """
lcd.show_cursor(0, 1)
def move(row):
    with lcd.frame():
        lcd.show_cursor(1, 5)
        lcd.print("x", row)
for row in 2, 0:
    refusal(lambda: move(row))
    lcd.print("y")
    look()
""")
    assert (kept.cursors, moved.cursors) == ([(0, 1, "underline")],
                                             [(1, 5, "underline")])


def test_the_light_when_it_matters(clients):
    clients.use("backpack")
    assert [glass.light for glass in clients.run(OPENING + """
lcd.backlight = False
assert not lcd.backlight and Display.set_color is Display.set_colour
for call in (lambda: lcd.light_for(1), lambda: lcd.notice("x", 1, light=True),
             lambda: lcd.alert("a", "x", 1, light=True)):
    call()
    look()
    time.sleep(1.1)
    look()
for call in lambda: lcd.alert("a;b", "x"), lambda: lcd.clear_alert("n" * 32):
    assert "1 to 31" in refusal(call)
""")] == [True, False] * 3


def test_the_keys(clients):
    clients.use("plate")
    clients.run(OPENING + f"""
import select
files = len(os.listdir("/proc/self/fd"))
def tap(*lines):
    for pressed in (mask for line in lines for mask in (1 << line, 0)):
        with open("{boards.DEBUGFS}/plate/control", "w") as control:
            control.write(f"pressed {{pressed}}")
        time.sleep(0.06)
began = time.monotonic()
assert lcd.wait_key(0.5) is None and time.monotonic() - began >= 0.5
tap(*{list(BUTTONS)} * 5)
assert [lcd.wait_key(0) for _ in range(26)] == [
    "select", "right", "down", "up", "left"] * 5 + [None]
assert not select.select([lcd], [], [], 0.1)[0]
tap({BUTTONS[3]})
assert select.select([lcd], [], [], 0)[0]
assert [event[:2] for event in lcd.key_events(0)] == [("up", True),
                                                      ("up", False)]
assert "has no keys" in refusal(Display("/dev/lcd2").wait_key)
lcd.close()
assert len(os.listdir("/proc/self/fd")) == files - 1
""", "LCD_DEVICE=/dev/lcd1")


def test_errors_say_what_to_do(clients):
    clients.use("backpack")
    assert texts(clients, """
lcd.print("kept")
for call, words in (
        (lambda: Display("/dev/lcd7"), "FileNotFoundError.*lcdctl setup"),
        (lambda: Display("/dev/null"), "not a display"),
        (lambda: lcd.print("x", align="middle"), "left, center, right"),
        (lambda: lcd.print("x", 0, 10, width=7), "width 7"),
        (lambda: lcd.print("x", "0H"), "row '0H'"),
        (lambda: lcd.define_glyph(8, [0]), "slot 8"),
        (lambda: lcd.define_glyph(0, [32]), "32 is not from 0 to 31"),
        (lambda: lcd.define_glyph(0, ["##"]), "five dots"),
        (lambda: lcd.notice("x", 0), "0 s is not"),
        (lambda: lcd.set_brightness(50), "pin_pwm"),
        (lambda: lcd.set_colour("red"), "pin_red"),
        (lambda: [lcd.window(1, column).clear() for column in range(9)],
         "eight windows"),
        (lambda: os.setuid(1000) or Display(), "PermissionError.*adduser")):
    look()
    assert re.search(words, refusal(call)), refusal(call)
assert not os.path.exists("/dev/lcd7")
""")[-1] == ["kept", ""]
    expect_log(clients.guest, "ninth window")


@pytest.mark.parametrize("page, first_row", [
    ("README.md", "Grüße! 23°C"), ("Documentation/writing.md", "Saved")])
def test_the_manual_s_program(clients, page, first_row):
    clients.use("backpack")
    program, = re.findall(r"```python\n(from gpiolcd import Display[^`]*)```",
                          (ROOT / page).read_text())
    glass, = clients.run(program + "look()")
    assert glass.text[0].strip() == first_row
