# SPDX-License-Identifier: GPL-2.0-only
"""Boots the boards that people buy, and checks a plate."""

from emulator.harness.panel import Panel
from emulator.harness.rig import warnings_after_loading
from emulator.harness.tree import BLUE, BUTTONS, GREEN, RED

RGB = (1 << RED) | (1 << GREEN) | (1 << BLUE)


def start(guest, name, wires, *modules):
    guest.load("lcdmodel")
    panel = Panel(guest, name)
    panel.wire(wires)
    panel.set(execution_ns=62000)
    guest.load(*modules, "gpiolcd")
    guest.sleep(2000)
    guest.shell("lcdctl print 'Grüße å'")
    assert panel.glass().text == ["Grüße å", ""]
    return panel


def is_clean(guest, panel):
    return not panel.violations() and not warnings_after_loading(guest)


def check_colours(guest, panel, active_low):
    def colour(script):
        guest.shell(f"{script}\nsleep 0.5")
        levels = panel.glass().levels ^ RGB * active_low
        return "".join(name for name, line in zip("rgb", (RED, GREEN, BLUE))
                       if levels >> line & 1)

    assert colour("true") == "rgb"
    for name, mix in ("blue", "b"), ("yellow", "rg"), ("red", "r"):
        assert colour(f"lcdctl backlight {name}") == mix
    assert colour("lcdctl backlight off") == ""
    assert colour("echo 1 > /sys/class/misc/lcd/backlight") == "r"
    assert colour("echo 1 > /sys/class/leds/lcd:blue:backlight/brightness\n"
                  "echo 3 > /sys/class/misc/lcd/idle_timeout_sec") == "rb"
    assert colour("sleep 4") == ""
    assert colour("echo awake > /dev/lcd") == "rb"
    assert colour("sleep 4; lcdctl backlight green") == "g"
    assert colour("sleep 4") == ""
    return colour


def check_the_plate(guest, panel):
    colour = check_colours(guest, panel, active_low=True)

    panel.set(pressed=1 << BUTTONS[0])
    guest.sleep(60)
    panel.set(pressed=0)
    assert colour("true") == "g" and panel.glass().text[1] == "awake"
    assert is_clean(guest, panel)

    guest.put("/sys/class/misc/lcd/idle_timeout_sec", 0)
    panel.command("dip", "power 10000 0")
    assert colour("sleep 6") == "g" and panel.glass().text[1] == "awake"
    guest.shell("rmmod gpiolcd")
