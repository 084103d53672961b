# SPDX-License-Identifier: GPL-2.0-only
"""The boards that people buy, under the kernel's own drivers."""

import pytest

from emulator.harness.expanders import ADAFRUIT_BACKPACK, PLATE
from emulator.harness.host import ROOT
from emulator.harness.panel import Panel
from emulator.harness.rig import warnings_after_loading
from emulator.harness.tree import (BLUE, E, GREEN, LIGHT, RED, RS, bus_node,
                                   gpio_node)
from .bought_boards import check_colours, check_the_plate, is_clean, start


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
