# SPDX-License-Identifier: GPL-2.0-only
"""The limits of Display's arguments, and what other programs leave behind."""

import pytest

from emulator.harness.expanders import FOR_EVER
from emulator.harness.glass import Module
from emulator.harness.panel import DEBUGFS, DIMMER, duty
from emulator.harness.tree import BUTTONS
from tests.driver.support import DECREMENT, SET_MODE, call
from . import boards
from .bare_programs import ON_A_BACKPACK, opening
from .display_programs import OPENING, texts


def test_limits(clients):
    clients.use("plain")
    clients.run(OPENING + """
for seconds in 0.001, 86400:
    lcd.window(seconds=seconds)
for wrong in (lambda: lcd.window(seconds=0.0009),
              lambda: lcd.window(seconds=86400.001),
              lambda: lcd.define_glyph(0, []), lambda: lcd.set_colour([1, 1]),
              lambda: lcd.define_glyph(0, [0] * 9)):
    assert refusal(wrong).startswith("ValueError"), refusal(wrong)
files = len(os.listdir("/proc/self/fd"))
with Display() as other:
    assert len(os.listdir("/proc/self/fd")) == files + 1
try:
    Display("/dev/null")
except OSError:
    assert len(os.listdir("/proc/self/fd")) == files
""")


def test_what_a_field_replaces(clients):
    clients.use("plain")
    assert texts(clients, """
lcd.print("." * 16); lcd.print("." * 16, 1)
lcd.print("a", 0, 1, width=3); lcd.print("b", 1, 12, align="left")
lcd.print("abc", 0, 6, width=3); lcd.print("x", 1, 2)
look()
os.system("echo marquee > /sys/class/misc/lcd/overflow")
os.system("lcdctl print -r 0 $(seq 20)")
lcd.print("short")
time.sleep(2)
look()
""") == [[".a  ..abc.......", "..x.........b"], ["short", "..x.........b"]]


def test_how_a_notice_breaks_its_rows(clients):
    clients.use("plain")
    assert texts(clients, """
for text in "sixteen cells ok more", "exactly sixteen!", "x" * 17:
    lcd.notice(text, align="right")
    look()
""") == [["sixteen cells ok", "more".rjust(16)], ["exactly sixteen!", ""],
         ["x" * 16, "x".rjust(16)]]


def test_a_frame_holds_only_its_own_display(clients):
    clients.use("plain")
    assert texts(clients, """
import weakref
with Display("/dev/lcd2").frame():
    lcd.print("at once")
    look()
with lcd.frame():
    pass
gone = weakref.ref(lcd)
del lcd
assert not gone()
""") == [["at once", ""]]


def test_waiting_fails_with_the_bus(clients):
    panel = clients.use("backpack")
    panel.set(failing=FOR_EVER)
    clients.run(OPENING + "assert 'check the wiring' in refusal(lcd.wait)")
    panel.set(failing=0)
    clients.guest.sleep(5000)
    panel.forgive()
    assert "does not answer" in "".join(clients.guest.warnings())


@pytest.mark.parametrize("program, percent", [
    ("lcd.set_brightness(75)", 75), ("lcd.set_brightness(0)", 0),
    ("old(backlight=7, enable_pwm=True, initial_backlight=0.25)", 25),
    ("old(backlight=7, initial_backlight=0.25)", 50),
    ("old(backlight=7, initial_backlight=0)", 0)])
def test_the_dimmer(clients, program, percent):
    clients.guest.put(DIMMER, 2)
    clients.use("dimmed")
    clients.run(OPENING + "from gpiolcd.Adafruit_CharLCD import "
                f"Adafruit_CharLCD as old\n{program}; look()")
    assert duty(clients.guest) == percent


def test_a_release_is_no_key(clients):
    clients.use("plate")
    clients.run(OPENING + f"""
def press(mask):
    with open("{DEBUGFS}/plate/control", "w") as control:
        control.write(f"pressed {{mask}}")
    time.sleep(0.06)
lcd.fileno()
for mask, key in ({1 << BUTTONS[0]}, "select"), (0, None):
    press(mask)
    assert lcd.wait_key(0) == key
""", "LCD_DEVICE=/dev/lcd1")


@pytest.mark.parametrize("way", ["Display", "an old class", "gpiolcd.run"])
def test_text_runs_to_the_right_whatever_was_left(clients, way):
    clients.use("backpack")
    with clients.guest.open("/dev/lcd") as file:
        call(file, SET_MODE, DECREMENT, DECREMENT)
    glass, = clients.run({
        "Display": OPENING + "lcd.print('Hello', 0, 0)",
        "an old class": "from gpiolcd import lcddriver\n"
                        "lcddriver.lcd().lcd_display_string('Hello')",
        "gpiolcd.run": "import gpiolcd.run\n" + opening(clients)
                       + ON_A_BACKPACK}[way] + "\nlook()")
    assert glass.text == ["Hello", ""]


def test_the_copied_file_s_light_and_addresses(clients):
    panel = clients.use("backpack")
    assert [glass.light for glass in clients.run("""
import os
from gpiolcd import I2C_LCD_driver as driver
os.system("lcdctl backlight off")
lcd = driver.lcd(); look()
lcd.backlight(0); lcd.lcd_display_string("a"); look()
lcd.backlight(0); lcd.lcd_load_custom_chars([[0] * 8]); look()
driver.lcd(address=0x21).lcd_display_string("keyword")
driver.ADDRESS = 0x20
driver.lcd().lcd_display_string("constant")
look()
""")] == [True] * 4
    assert [panel.glass().text[0], *(clients.panels[name].glass().text[0]
                                     for name in ("mcp23008", "plate"))] == [
        "a", "keyword", "constant"]


def test_the_plate_s_class_starts_white(clients):
    clients.use("plate")
    clients.guest.shell("lcdctl -d /dev/lcd1 backlight red")
    glass, = clients.run("""import time
from gpiolcd import Adafruit_CharLCD as LCD
LCD.Adafruit_CharLCDPlate(); time.sleep(0.1); look()""")
    assert boards.screen(glass, "plate").endswith(" rgb")


def test_the_numbering_of_pins_is_set_only_once(clients):
    clients.use("plain")
    clients.run("""
import sys, types
from gpiolcd import Adafruit_CharLCD, rplcd
modes = []
sys.modules["RPi.GPIO"] = types.SimpleNamespace(
    setmode=modes.append, getmode=lambda: modes[0] if modes else None)
rplcd.CharLCD(pin_e=1)
Adafruit_CharLCD.Adafruit_CharLCD()
rplcd.CharLCD(10, pin_e=1)
assert modes == [11], modes
""")


def test_an_old_object_works_after_its_close(clients):
    clients.use("plain")
    assert [glass.text for glass in clients.run("""
import os
from gpiolcd.rplcd import CharLCD
lcd = CharLCD(cols=16, rows=2); lcd.cursor_pos = 1, 0; lcd.write_string("ab")
lcd.close(); os.system("lcdctl print -r 1 xx")
lcd.cursor_pos = 1, 0; lcd.write_string("a"); look()
lcd.close(); second = CharLCD(cols=16, rows=1)
second.write_string("one line"); second.command(0xc0); second.write(33); look()
""")] == [["", "ax"], ["one line", ""]]


def test_half_a_40x4_leaves_the_other_alone(clients):
    clients.use("dual", Module(40, 4))
    assert [(glass.text, glass.cursors) for glass in clients.run("""
from gpiolcd.Adafruit_CharLCD import Adafruit_CharLCD as LCD
upper, lower = LCD(en=10, cols=40), LCD(en=11, cols=40)
upper.message("up"); upper.show_cursor(True); lower.message("a\\nb"); look()
upper.enable_display(False); upper.show_cursor(False); lower.write8(0x20)
look()
upper.enable_display(True); upper.blink(); upper.blink(False); look()
""")] == [(["up", "", "a", "b"], [(0, 2, "underline")]),
          (["", "", "a", ""], []), (["up", "", "a", ""], [])]


def test_only_a_loop_that_changes_nothing_is_slowed(clients):
    clients.use("plain")
    clients.run("""
import time
from gpiolcd import lcddriver
from gpiolcd._hd44780 import controller as _controller
_controller.BUSY_LOOP_CALLS, lcd, rests = 3, lcddriver.lcd(), []
pause, time.sleep = time.sleep, rests.append
def rests_in(texts, gap=0):
    rests.clear()
    for text in texts:
        pause(gap)
        lcd.lcd_display_string(text)
    return len(rests)
assert [rests_in("abababa"), rests_in("bbbbbb"), rests_in("bbbbbb", 0.003)
        ] == [0, 2, 0]
""")


def test_an_old_class_takes_a_cell_for_each_that_the_driver_does(clients):
    clients.use("plain")
    clients.run(OPENING + """
from gpiolcd import lcddriver
old = lcddriver.lcd()
for text in ("e\\u0301", "カ\\u3099", "ｶﾞ", "ガ", "🇩🇪🇫🇷", "👍🏽", "❤\\ufe0f", "Ⅷ",
             "👩\\u200d👩\\u200d👧", "a\\u200db", "e\\u0323\\u0302", "\\ufeffж…"):
    old.lcd_clear(); old.lcd_display_string(f"x{text}$")
    lcd.print(f"x{text}$", 1)
    first, second = lcd.read()
    assert len(first.rstrip()) == len(second.rstrip()), ascii(text)
""")
