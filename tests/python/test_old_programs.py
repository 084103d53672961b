# SPDX-License-Identifier: GPL-2.0-only
"""A program that has changed only its import shows what it showed before."""

import json

import pytest

from emulator.harness.glass import Module
from emulator.harness.panel import duty
from emulator.harness.tree import BUTTONS
from . import boards

RECORDED = json.loads(boards.SCREENS.read_text())
SETTINGS = "cd /sys/class/misc; grep -r . lcd*/ 2> /dev/null | " \
           "grep -v 'backlight\\|power'"
ROWS = (boards.HERE / "programs/rplcd_rows.py").read_text()


def screens(clients, program, board=None):
    usual, module = boards.board_of(program)
    clients.use(board or usual, module)
    return [boards.screen(glass, usual) for glass in clients.run(program)]


@pytest.mark.parametrize("path", boards.PROGRAMS, ids=lambda path: path.stem)
def test_as_under_the_library(clients, path):
    assert screens(clients, path.read_text("utf-8")) == RECORDED[path.stem]


@pytest.mark.slow
@pytest.mark.parametrize("arguments", [
    "11, 26, None, 19, [13, 6, 5, 11], 12",
    "pin_rs=26, pin_e=19, pins_data=[13, 6, 5, 11], numbering_mode=11, "
    "pin_backlight=12, backlight_mode='active_high', compat_mode=True"])
def test_rplcd_s_class_for_gpios(clients, arguments):
    assert screens(clients, ROWS.replace('"PCF8574", 0x27', arguments)) == (
        RECORDED["rplcd_rows"])


def test_under_mainline_s_compatible_and_with_no_setting_changed(clients):
    program = (boards.HERE / "programs/rplcd_modes.py").read_text()
    clients.use("mainline")
    clients.guest.sleep(5000)   # until its flash is over
    before = clients.guest.shell(SETTINGS)
    assert "encoding:raw" in before
    assert [boards.screen(glass, "") for glass in clients.run(
        program, "LCD_DEVICE=/dev/lcd")] == RECORDED["rplcd_modes"]
    assert clients.guest.shell(SETTINGS) == before


def test_what_they_could_not_show_is_drawn_below_a_notice(clients):
    clients.use("backpack")
    assert [glass.text for glass in clients.run("""
import os
from gpiolcd import Adafruit_CharLCD, RPi_I2C_driver, lcddriver, rplcd
rplcd.CharLCD("PCF8574", 0x27, cols=16, rows=2).write_string("5°C Łe\u0301Ж→ﬁ")
look()
lcddriver.lcd().lcd_display_string("€ Żć ♥", 2)
look()
os.system("lcdctl print --for 60 -r 0 Notice; lcdctl print -r 1 -c 9 theirs")
old = Adafruit_CharLCD.Adafruit_CharLCD(pin_rs=0, pin_e=2, pins_db=[4, 5])
old.begin(16, 2)
old.setCursor(0, 1)
old.message("☂")
look()
os.system("lcdctl print -r 1 -c 9 theirs")
old.message("!")
look()
assert RPi_I2C_driver.lcd is lcddriver.lcd
""")] == [["5°C ŁéЖ→fi", ""], ["", "€ Żć ♥"], ["Notice", "☂"],
          ["Notice", "☂!       theirs"]]


def test_an_address_picks_the_display_and_the_environment_wins(clients):
    clients.use("backpack")
    clients.run("""
import os
from gpiolcd import I2C_LCD_driver
from gpiolcd.rplcd import CharLCD
CharLCD("MCP23008", 0x21).write_string("by address")
try:
    CharLCD("PCF8574", 0x3f)
except FileNotFoundError as error:
    I2C_LCD_driver.lcd(0x27).lcd_display_string(error.strerror[:15])
os.environ["LCD_DEVICE"] = "/dev/lcd1"
CharLCD("PCF8574", 0x27).write_string("by name")
look()
""")
    assert [clients.panels[name].glass().text[0]
            for name in ("mcp23008", "backpack", "plate")] == [
                "by address", "no display runs", "by name"]


def test_the_newer_fork_s_light_and_glyphs(clients):
    clients.use("backpack")
    glass, = clients.run("""
from gpiolcd import I2C_LCD_driver as drivers
lcd = drivers.Lcd()
lcd.lcd_backlight("off")
glyphs = drivers.CustomCharacters(lcd)
glyphs.char_2_data = ["00110"] * 8
glyphs.load_custom_characters_data()
lcd.lcd_display_extended_string("{0x01}{0xDF}{0xZZ}", 1)
look()
""")
    assert glass.text[0] == "\x01°{0xZZ}" and not glass.light
    assert glass.shape(0, 0) == (6,) * 8


def test_the_plate_s_buttons(clients):
    clients.use("plate")
    clients.run(f"""
import time
from gpiolcd import Adafruit_CharLCD as LCD
lcd = LCD.Adafruit_CharLCDPlate()
buttons = LCD.SELECT, LCD.RIGHT, LCD.DOWN, LCD.UP, LCD.LEFT
def seen_after(command):
    with open("{boards.DEBUGFS}/plate/control", "w") as control:
        control.write(command)
    time.sleep(0.06)
    return list(filter(lcd.is_pressed, buttons))
for button, line in zip(buttons, {list(BUTTONS)}):
    assert seen_after(f"pressed {{1 << line}}") == [button]
assert not seen_after("pressed 0")
look()
for _ in range(5):
    assert not seen_after("failing 1")
# A tap between two calls counts, and only once.
for command in "pressed {1 << BUTTONS[0]}", "pressed 0":
    with open("{boards.DEBUGFS}/plate/control", "w") as control:
        control.write(command)
    time.sleep(0.1)
assert lcd.is_pressed(LCD.SELECT) and not lcd.is_pressed(LCD.SELECT)
""")
    assert all("pin" in line or "applying setting" in line
               for line in clients.guest.warnings())


@pytest.mark.parametrize("upper, lower, first", [(10, 11, 1), (20, 21, 0)])
def test_a_40x4_as_two_objects(clients, upper, lower, first):
    clients.use("dual", Module(40, 4))
    glass, = clients.run(f"""
from gpiolcd import Adafruit_CharLCD, rplcd
make = [lambda: rplcd.CharLCD(11, pin_e={upper}, cols=40, rows=2),
        lambda: Adafruit_CharLCD.Adafruit_CharLCD(8, {lower}, cols=40)]
halves = {{half: make[half]() for half in ({first}, 1 - {first})}}
halves[0].write_string("one\\r\\ntwo")
halves[1].message("gone")
halves[1].clear()
halves[1].message("three\\nfour")
look()
""")
    assert glass.text == ["one", "two", "three", "four"]


def test_what_plug_ins_expect_of_rplcd(clients):
    clients.use("backpack")
    clients.guest.shell("mkdir -p /tmp/own/RPi; cd /tmp/own/RPi\n"
                        ": > __init__.py; echo 'mode = None\n"
                        "getmode = lambda: mode\n"
                        "def setmode(new): globals().update(mode=new)' "
                        "> GPIO.py")
    glass, = clients.run("""
import os, RPi.GPIO
from gpiolcd.rplcd import BacklightMode, CharLCD
files = len(os.listdir("/proc/self/fd"))
lcd = CharLCD(10, pin_e=35, backlight_mode=BacklightMode.active_low)
assert RPi.GPIO.getmode() == 10
lcd._set_backlight_enabled(False)
lcd._set_cursor_pos((1, 2))
lcd.write_string("x")
assert lcd._get_cursor_pos() == (1, 3)
lcd.close()
assert len(os.listdir("/proc/self/fd")) == files
look()
""", "PYTHONPATH=/tmp/own")
    clients.guest.shell("rm -r /tmp/own")
    assert (glass.text, glass.light) == (["", "  x"], False)


def test_dimming(clients):
    clients.use("dimmed")
    clients.run("""
from gpiolcd import Adafruit_CharLCD as LCD
LCD.Adafruit_CharLCD(1, 2, 3, 4, 5, 6, 16, 2, 7, enable_pwm=True
                     ).set_backlight(0.5)
look()
""")
    assert duty(clients.guest) == 50


@pytest.mark.slow
def test_a_loop_without_a_pause_leaves_the_cpu_alone(clients):
    clients.use("backpack", Module(20, 4))
    clients.run("""
import time
from gpiolcd import I2C_LCD_driver
lcd = I2C_LCD_driver.lcd()
began, cpu = time.monotonic(), time.process_time()
while time.monotonic() < began + 3:
    lcd.lcd_display_string(time.strftime("%H:%M:%S"), 1)
assert time.process_time() - cpu < 0.3
""")


def test_rplcd_s_edges(clients):
    clients.use("backpack")
    first, second = clients.run("""
from gpiolcd.rplcd import CharLCD, cleared, cursor
lcd = CharLCD("PCF8574", 0x27, None, 1, 16, 2, 8, "A00", True, True)
def fails(error, action):
    try: action()
    except error: return
    raise SystemExit(action.__code__.co_firstlineno)
for cell in (2, 0), (0, 16), (-1, 0), (0, -1), (0,), 0:
    fails(ValueError, lambda: setattr(lcd, "cursor_pos", cell))
for slot, rows in (8, 8), (-1, 8), (0, 7):
    fails(AssertionError, lambda: lcd.create_char(slot, [0] * rows))
fails(TypeError, lambda: CharLCD("PCF8574", 0x27, address=0x27))
fails(TypeError, lambda: CharLCD("PCF8574", *[1] * 10))
lcd.create_char(0, [0] * 8); lcd.create_char(7, [0] * 8)
lcd.write_string("old")
with cleared(lcd), cursor(lcd, 0, 5):
    lcd.write(65); lcd.cr(); lcd.write(66); lcd.lf(); lcd.write(67)
    lcd.crlf(); lcd.write(68)
lcd.cursor_pos = 1, 15; lcd.write(69)
look()
lcd.close(clear=True)
look()
""")
    assert first.text == ["D    A", " C".ljust(15) + "E"]
    assert second.text == ["", ""]
