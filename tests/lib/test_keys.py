# SPDX-License-Identifier: GPL-2.0-only
"""Buttons and a knob, through the kernel's gpio-keys and rotary-encoder."""

import pytest

from emulator.harness.keys import BUTTON_PINS, names_from
from emulator.harness.panel import Panel
from emulator.harness.rig import PLATFORM
from emulator.harness.tree import BUTTONS
from tests.driver.support import looks, rows_of

FOLLOWERS = {"lcdctl": "lcdctl key --follow {}", "Python": """python3 -uc '
import sys, gpiolcd
lcd = gpiolcd.Display()
while True:
    print(lcd.wait_key(repeat="--repeat" in sys.argv,
                       long_presses="--long" in sys.argv))' {}""",
             "asyncio": """python3 -uc '
import asyncio, sys, gpiolcd
async def follow(lcd):
    print(await lcd.wait_key_async(0.1) or "")
    async for event in lcd.key_events_async(
            repeat="--repeat" in sys.argv, long_presses="--long" in sys.argv):
        print(event.key * event.pressed)
asyncio.run(follow(gpiolcd.Display()))' {}"""}
# That module takes a guest long to import.
EACH_FOLLOWER = pytest.mark.parametrize("command", [
    pytest.param(command, id=name, marks=[pytest.mark.slow] * (name[0] == "a"))
    for name, command in FOLLOWERS.items()])
WITH_SELECT = """python3 -uc '
import select, gpiolcd
lcd = gpiolcd.Display()
while select.select([lcd], [], []):
    print(lcd.wait_key(0) or "")'"""


@pytest.mark.parametrize("command", [
    FOLLOWERS["lcdctl"],
    pytest.param(FOLLOWERS["Python"], marks=pytest.mark.slow),
    pytest.param(WITH_SELECT, marks=pytest.mark.slow)
], ids=["lcdctl", "Python", "select"])
def test_a_busy_program_gets_every_key_and_step_in_order(with_keys, command):
    guest, keypad = with_keys
    with names_from(guest, command.format("")) as names:
        guest.shell("kill -STOP $(cat /tmp/pid)")
        keypad.turn(90, step_ms=2)
        keypad.tap("sw", 900)
        keypad.turn(-30, step_ms=2)
        for button in [*BUTTON_PINS] * 8:
            keypad.tap(button)
    assert names == [*["clockwise"] * 90, "select", *["anticlockwise"] * 30,
                     *[*BUTTON_PINS] * 8]


def test_a_bouncing_contact_counts_once(with_keys):
    guest, keypad = with_keys
    with names_from(guest, "lcdctl key --follow") as names:
        for closed in [("up",), ()] * 4:
            keypad.close(*closed, then_ms=1)
        keypad.tap("up")
        for closed in "clk,,clk,clk dt,clk,clk dt,dt,,dt,".split(","):
            keypad.close(*closed.split(), then_ms=1)
    assert names == ["up", "clockwise"]


@EACH_FOLLOWER
def test_long_presses(with_keys, command):
    guest, keypad = with_keys
    with names_from(guest, command.format("--long")) as names:
        keypad.tap("select", 600)
        keypad.close("up", then_ms=800)
        assert guest.get("/tmp/names").split() == ["select", "long-up"]
        keypad.close(then_ms=100)
        # A program that is busy meanwhile gets the same.
        guest.shell("kill -STOP $(cat /tmp/pid)")
        keypad.tap("sw", 2000)
        keypad.tap("sw")
        guest.sleep(1000)
    assert names[2:] == ["long-select", "select"]

    with names_from(guest, command.format("--long --repeat")) as names:
        keypad.tap("select", 2000)
        keypad.tap("down", 650)
    assert names == ["long-select", *["down"] * 3]


def test_a_queue_that_overflows_repeats_no_key(with_keys):
    guest, keypad = with_keys
    with names_from(guest, "lcdctl key --follow --repeat") as names:
        keypad.close("select", then_ms=100)
        guest.shell("kill -STOP $(cat /tmp/pid)")
        for _ in range(260):
            keypad.close("down", then_ms=20)
            keypad.close(then_ms=20)
        guest.shell("kill -CONT $(cat /tmp/pid); sleep 2")
    assert names[0] == "select" and set(names[1:]) == {"down"}
    assert len(names) < 260


@pytest.mark.parametrize("steps", [127, 128, 200])
def test_no_step_is_lost_when_the_queue_overflows(with_keys, steps):
    guest, keypad = with_keys
    with names_from(guest, "lcdctl key --follow") as names:
        guest.shell("kill -STOP $(cat /tmp/pid)")
        keypad.turn(steps, step_ms=2)
    assert names == ["clockwise"] * steps


@pytest.mark.parametrize("states, steps", [
    ("clk,clk dt,clk,", [[]]), ("clk,clk dt,", [[], ["clockwise"]])],
    ids=["it falls back", "two edges come together"])
def test_a_click_that_is_not_clean(with_keys, states, steps):
    guest, keypad = with_keys
    with names_from(guest, "lcdctl key --follow") as names:
        keypad.turn(-1)
        for closed in states.split(","):
            keypad.close(*closed.split(), then_ms=5)
        guest.sleep(1500)
        keypad.turn(-1)
    assert names[0] == names[-1] == "anticlockwise" and names[1:-1] in steps


def test_a_parent_and_its_child_get_each_step_once(with_keys):
    guest, keypad = with_keys
    with names_from(guest, """python3 -c '
import os, time, gpiolcd
lcd = gpiolcd.Display()
lcd.fileno()
who = b" parent " if os.fork() else b" child "
while key := lcd.wait_key(2):
    os.write(1, key.encode() + who)
    time.sleep(0.02)'""") as names:
        keypad.turn(100, step_ms=8)
        guest.sleep(1000)
    guest.sleep(2000)
    assert names[::2] == ["clockwise"] * 100
    assert set(names[1::2]) == {"parent", "child"}


def test_the_example_in_c(with_keys):
    guest, keypad = with_keys
    panel = Panel(guest, "backpack")
    with names_from(guest, "volume") as names:
        keypad.turn(-5)
        assert rows_of(panel.glass()) == looks("    ♪ Volume", "████")
        keypad.tap("select")
        guest.sleep(2000)
    assert not names and not panel.glass().text[1]
    guest.shell("lcdctl clear")


@EACH_FOLLOWER
def test_repeats_on_gpios_and_on_a_plate(with_keys, command):
    guest, keypad = with_keys
    with names_from(guest, command.format("--repeat")) as names:
        keypad.tap("up", 450)
        keypad.tap("down", 850)
        keypad.turn(1)
        guest.sleep(1000)
    assert names == ["up", *["down"] * 5, "clockwise"]

    plate = Panel(guest, "plate")
    with names_from(guest, "LCD_DEVICE=/dev/lcd1 "
                    + command.format("--repeat")) as names:
        keypad.tap("up")
        plate.set(pressed=1 << BUTTONS[4])
        guest.sleep(850)
        plate.set(pressed=0)
    assert names == ["left"] * 5


def test_one_key_a_timeout_and_what_is_refused(with_keys):
    guest, keypad = with_keys
    with names_from(guest, "lcdctl key --timeout 5") as names:
        keypad.tap("right")
        keypad.tap("left")
    assert names == ["right"]
    with names_from(guest, "lcdctl key --follow --timeout 1") as names:
        for pause_ms in 0, 800, 800, 1100:
            guest.sleep(pause_ms)
            keypad.turn(1)
    assert names == ["clockwise"] * 3
    assert guest.run("lcdctl key --timeout 0.2") == (124, "")
    assert "needs --follow" in guest.run("lcdctl key --repeat")[1]

    with names_from(guest, "lcdctl key") as names:
        guest.shell("rmmod gpio_keys rotary_encoder")
    assert "removed" in names
    assert "dtoverlay=gpiolcd-keys" in guest.run("lcdctl key")[1]
    guest.load("gpio_keys", "rotary_encoder")


@pytest.mark.parametrize("setting", ["idle_timeout_sec", "light_timeout_sec"])
def test_they_wake_only_their_own_display(with_keys, setting):
    guest, keypad = with_keys
    panel = Panel(guest, "backpack")
    guest.put(f"/sys/class/misc/lcd/{setting}", 1)
    for action, argument in (keypad.tap, "up"), (keypad.turn, -1):
        guest.sleep(1500)
        Panel(guest, "header").set(ground=1 << 9)
        guest.sleep(100)
        assert not panel.glass().light
        action(argument)
        guest.sleep(100)
        assert panel.glass().light
    guest.put(f"/sys/class/misc/lcd/{setting}", 0)
    assert "lcd2-buttons" in guest.names_in(f"{PLATFORM}/devices")


def test_without_permission_for_the_keys(with_keys):
    guest, _ = with_keys
    assert "adduser $USER lcd' and log in again" in guest.run(
        "mkdir -p /etc; echo pi:x:1000:1000::/:/bin/sh > /etc/passwd\n"
        "chmod 666 /dev/lcd; su pi -c 'lcdctl key'")[1]


def test_the_buttons_go_on_when_the_knob_is_removed(with_keys):
    guest, keypad = with_keys
    with names_from(guest, "lcdctl key --follow") as names:
        guest.shell("rmmod rotary_encoder; sleep 0.1")
        keypad.tap("up")
        files = guest.shell("ls -l /proc/$(cat /tmp/pid)/fd")
    guest.load("rotary_encoder")
    assert names == ["up"] and files.count("/input/event") == 1
