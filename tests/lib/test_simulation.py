# SPDX-License-Identifier: GPL-2.0-only
"""The simulated display, and through it the logic of questions."""

import asyncio
import importlib
import re
import sys
from decimal import Decimal

import pytest

from emulator.harness.build import host_package
from emulator.harness.host import ROOT, run

SIZES = [(8, 1), (16, 1), (8, 2), (16, 2), (16, 4), (20, 4), (40, 2), (40, 4)]


@pytest.fixture
def simulated(monkeypatch):
    monkeypatch.syspath_prepend(host_package())
    return importlib.import_module("gpiolcd.testing").SimulatedDisplay


def seen_after(lcd, question, *keys):
    """The glass while an asyncio form of a question waits for more keys."""
    lcd.press(*keys)
    question.send(None)
    glass = lcd.glass()
    question.close()
    return glass.rows


def test_the_glass_has_stand_ins_glyphs_the_light_and_the_cursor(simulated):
    lcd = simulated(20, 2)
    lcd.print(lcd.define_glyph(0, [1]) + " àâçèêëîï 語 ™")
    lcd.show_cursor(1, 3, "blink")
    lcd.light = False
    rows, light, cursor = lcd.glass()
    assert lcd.read()[0].startswith("\0 àâçèêëîï 語")
    assert re.fullmatch("\0 [à-ïa-i]{8} \\? \\S", rows[0])
    assert len(re.findall("[à-ï™]", rows[0])) == 7
    assert (light, cursor) == (False, (1, 3, "blink"))
    lcd.visible = False
    assert lcd.glass() == (["", ""], False, None)


def test_only_a_test_moves_the_clock(simulated):
    lcd = simulated()
    lcd.light = False
    lcd.print("on", blink=True)
    lcd.notice("notice", 3, row=1, light=True)
    assert lcd.glass()[:2] == (["on", "notice"], True)
    lcd.advance(0.5)
    assert lcd.glass()[:2] == (["", "notice"], True)
    assert lcd.wait_key(2.5) is None
    assert lcd.glass()[:2] == (["on", ""], False)


def test_a_wait_for_a_key_that_never_comes_fails(simulated):
    lcd = simulated()
    lcd.press("long-up", "long-up", "clockwise")
    assert [lcd.wait_key(long_presses=True), lcd.wait_key(),
            asyncio.run(lcd.wait_key_async())] == [
        "long-up", "up", "clockwise"]
    for wait in (lcd.wait_key, lambda: lcd.choose(["a"]),
                 lambda: asyncio.run(lcd.confirm_async("a")),
                 lambda: list(iter(lambda: lcd.wait_key(1), "never"))):
        with pytest.raises(OSError, match="no test has queued"):
            wait()
    assert not lcd.windows()


@pytest.mark.parametrize("size", SIZES, ids=str)
@pytest.mark.parametrize("forth, back, more", [
    ("down", "up", "up"), ("clockwise", "anticlockwise", "clockwise")])
def test_each_question_on_each_size(simulated, size, forth, back, more):
    lcd, items = simulated(*size), [f"Item {number}" for number in range(9)]
    lcd.print("below")
    keys = back, *[forth] * 7, back
    rows = seen_after(lcd, lcd.choose_async(items, title="Title"), *keys)
    assert [row for row in rows if row[:1] == ">"] == [">Item 6"]
    assert (rows[0] == "Title") == (size[1] > 1)
    lcd.press(*keys, "select")
    assert lcd.choose(items) == "Item 6"

    rows = seen_after(lcd, lcd.ask_number_async(-0.2, -1, 1, 0.1, title="T"),
                      *[more] * 5)
    assert rows[-1].startswith(">0.3") and "T" in rows[0]
    lcd.press(*[more] * 5, "select")
    assert lcd.ask_number(-0.2, -1, 1, 0.1) == 0.3

    assert ">No" in seen_after(lcd, lcd.confirm_async("Sure?"))[-1]
    assert ">Yes" in seen_after(lcd, lcd.confirm_async("Sure?"), forth)[-1]
    lcd.press("select", forth, "select")
    assert [lcd.confirm("Sure?"), lcd.confirm("Sure?")] == [False, True]
    assert lcd.glass().rows[0] == "below"


def test_cancelling_a_timeout_and_the_start(simulated):
    lcd = simulated()
    lcd.press("left", "up", "long-select", "down", "select")
    assert [lcd.choose([1, 2]), lcd.confirm("x"),
            lcd.choose([1, 2, 3], start=2),
            lcd.ask_number(1, 0, 9, timeout=100)] == [None, None, 3, None]


@pytest.mark.parametrize("numbers, keys, answer", [
    ((5, 0, 6, 4), ["up"] * 3, 6), ((0, -1, 1, 0.25), ["down"], -0.25),
    ((0.1 + 0.2, 0, 1, 1e-5), ["up"], 0.30001), ((20.0, 5, 30), [], 20.0),
    ((Decimal("1.10"), 0, 2, Decimal("0.05")), ["up"], Decimal("1.15")),
    ((0, -10**11 + 1, 10**11 - 1, 10**11 - 1), ["down"] * 2, -10**11 + 1)])
def test_a_number_has_its_type_and_no_error(simulated, numbers, keys, answer):
    lcd = simulated()
    lcd.press(*keys, "select")
    assert repr(lcd.ask_number(*numbers)) == repr(answer)


@pytest.mark.parametrize("call, words", [
    ("choose([])", "number of items"), ("choose('ab')", "not one text"),
    ("choose([1], start=2)", "none of the items"),
    ("ask_number(9, 0, 5)", "not from 0 to 5"),
    ("ask_number(1, 0, 5, 0)", "not above 0"),
    ("ask_number(1, 0, 1e30)", "up to 11 digits"),
    ("ask_number(float('nan'), 0, 1)", "not a number"),
    ("press('long-clockwise')", "not a key"),
    ("__class__(41, 2)", "from 1 to 40")])
def test_what_is_refused(simulated, call, words):
    lcd = simulated()
    with pytest.raises(ValueError, match=words):
        eval(f"lcd.{call}")
    assert not lcd.windows()


def test_only_the_chosen_item_scrolls_and_text_stays_text(simulated):
    lcd = simulated(8, 2)
    question = lcd.choose_async(["\x1b[2Jfirst\nitem", "second item"])
    question.send(None)
    lcd.advance(1.4)
    assert lcd.glass().rows == ["irst ite", " second"]
    question.close()


def test_alerts_take_turns_and_other_windows_do_not(simulated):
    def seen(turns):
        screens = []
        for _ in range(turns):
            screens.append(" ".join(lcd.glass().rows))
            lcd.advance(4)
        return screens

    lcd = simulated()
    for name in "abc":
        lcd.alert(name, name, row=0)
    for name in "xy":
        lcd.alert(name, name, row=1)
    assert seen(4) == ["c y", "a x", "b y", "c x"]
    lcd.advance(3)
    lcd.alert("d", "d", row=0)
    lcd.notice("notice", 9, row=1)
    assert seen(4) == ["d notice", "b notice", "c notice", "a x"]

    for name in "abcdx":
        lcd.clear_alert(name)
    live = lcd.window(name="live")
    for _ in range(2):
        live.show("live")
    lcd.alert("raid", "RAID")
    assert seen(3) == ["RAID ", "RAID y", "RAID "]


def test_the_manual_s_tests_with_the_fixture(tmp_path):
    first, conftest, second = re.findall(r"```python\n([^`]*)```", (
        ROOT / "Documentation/testing.md").read_text())
    for name, text in {
            "test_first": first, "conftest": conftest, "test_second": second,
            "thermostat": """from gpiolcd import Display
def ask_for_target():
    with Display("/dev/lcd") as lcd:
        lcd.print(f"Target {lcd.ask_number(20, 5, 30)}°C")
""", "test_old": """from gpiolcd import Adafruit_CharLCD, lcddriver, rplcd
import gpiolcd
def test_the_classes(lcd):
    plate = Adafruit_CharLCD.Adafruit_CharLCDPlate()
    lcd.press("up")
    assert [plate.is_pressed(key) for key in (0, 3, 3)] == [False, True, False]
    lcddriver.lcd().lcd_display_string("copied")
    assert lcd.glass().rows == ["copied", ""]
    rplcd.CharLCD("PCF8574", 0x3f, cols=16, rows=2).write_string("a\\r\\nb")
    assert lcd.glass().rows == ["a", "b"]
def test_an_alert_that_ends_with_its_program(lcd):
    with gpiolcd.Display() as program:
        program.alert("kept", "kept", row=0)
        program.alert("heat", "heat", row=1, owned=True)
        assert lcd.glass().rows == ["kept", "heat"]
    assert lcd.glass().rows == ["kept", ""]
"""}.items():
        (tmp_path / f"{name}.py").write_text(text)
    assert "4 passed" in run("env", f"PYTHONPATH={host_package()}",
                             sys.executable, "-B", "-m", "pytest", "-q",
                             cwd=tmp_path)
