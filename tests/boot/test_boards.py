# SPDX-License-Identifier: GPL-2.0-only
"""The boards that people buy, under the kernel's own drivers."""

import pytest

from ..harness.expanders import ADAFRUIT_BACKPACK, PLATE
from ..harness.host import ROOT
from ..harness.panel import Panel
from ..harness.rig import warnings_after_loading
from ..harness.tree import (BLUE, BUTTONS, E, GREEN, LIGHT, RED, RS, bus_node,
                            gpio_node)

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


@pytest.mark.slow
def test_the_mcp23008_backpack(boot):
    with boot([], extra=bus_node("board", 'expander = "mcp23008";'), overlays=[
            "gpiolcd-mcp23008,i2c-path=/board,addr=0x21"]) as guest:
        panel = start(guest, "board", ADAFRUIT_BACKPACK,
                      "pinctrl-mcp23s08_i2c")
        assert panel.glass().light
        status, output = guest.run("lcdctl backlight red")
        assert status == 1 and "one colour" in output
        assert is_clean(guest, panel)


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


@pytest.mark.slow
@pytest.mark.parametrize("parameters", ["", ",read_back"])
def test_the_mcp23017_plate(boot, parameters):
    """test_buttons.py does this too, in a guest that it has anyway."""
    with boot([], extra=bus_node("board", 'expander = "mcp23017";'), overlays=[
            f"gpiolcd-mcp23017,i2c-path=/board{parameters}"]) as guest:
        check_the_plate(guest, start(guest, "board", PLATE,
                                     "pinctrl-mcp23s08_i2c", "leds-gpio"))


@pytest.mark.slow
def test_a_clone_of_the_plate_with_a_plain_light(boot):
    with boot([], extra=bus_node("board", 'expander = "mcp23017";'), overlays=[
            "gpiolcd-mcp23017,i2c-path=/board,pin_bl=5"]) as guest:
        panel = start(guest, "board", {**PLATE, 5: LIGHT},
                      "pinctrl-mcp23s08_i2c", "leds-gpio")
        assert panel.glass().light
        guest.shell("lcdctl backlight off")
        assert not panel.glass().light and is_clean(guest, panel)


@pytest.mark.slow
def test_an_rgb_light_on_three_gpios(boot):
    with boot([], extra=gpio_node("header", "header;"),
              labels={"gpio": "/header"},
              overlays=["gpiolcd,pin_red=2,pin_green=3,pin_blue=4"]) as guest:
        panel = start(guest, "header", {
            20: RS, 21: E, 6: 4, 13: 5, 19: 6, 26: 7, 2: RED, 3: GREEN,
            4: BLUE}, "leds-gpio")
        check_colours(guest, panel, active_low=False)
        assert is_clean(guest, panel)


@pytest.mark.slow
def test_the_74hc595_example(boot):
    with boot([], extra=bus_node("spi0", 'expander = "74hc595";') + "};\n" + (
            ROOT / "dts/examples/74hc595.dtsi").read_text() + "/ {") as guest:
        panel = start(guest, "spi0", {1: RS, 2: E, 6: 4, 5: 5, 4: 6, 3: 7,
                                      7: LIGHT}, "gpio-74x164")
        assert panel.glass().light and is_clean(guest, panel)


@pytest.mark.slow
def test_eight_displays(boot):
    numbers = ["", ",second", *(f",lcd{n}" for n in range(2, 8))]
    with boot([], extra="".join(bus_node(f"bus{n}") for n in range(8)),
              overlays=[f"gpiolcd-i2c,i2c-path=/bus{n},addr={0x20 + n}{number}"
                        for n, number in enumerate(numbers)][::-1]) as guest:
        guest.load("lcdmodel", "gpiolcd")
        guest.sleep(2000)
        for n in range(8):
            guest.shell(f"lcdctl -d /dev/lcd{n or ''} print {n}")
        assert [Panel(guest, f"bus{n}").glass().text[0]
                for n in range(8)] == list("01234567")
        assert not warnings_after_loading(guest)
