# SPDX-License-Identifier: GPL-2.0-only
"""The doctor and setup, beside a line for buttons and a knob."""

import pytest

from .conftest import CONFIG

KEYS = "dtoverlay=gpiolcd-keys,up=22,down=23\ndtparam=clk=17,dt=27\n"


@pytest.mark.parametrize("lines, words", [
    ("gpiolcd-keys,up=22,down=22", "GPIO 22 to down, but up has it"),
    ("gpiolcd-keys,sw=4\ndtoverlay=w1-gpio", "but w1-gpio has it"),
    ("gpiolcd-keys,left=10\ndtparam=spi=on", "GPIO 10 to left, but SPI"),
    ("gpiolcd\ndtoverlay=gpiolcd-keys,right=21", "a pin of the display"),
    ("gpiolcd-keys,dt=5", "only one of the knob's two pins"),
    ("gpiolcd-keys,lcd1,steps=2", "names no pin"),
    ("gpiolcd-keys,ok=5", "does not take 'ok=5'"),
    ("gpiolcd-keys,up=GPIO5", "does not take 'up=GPIO5'"),
    ("gpiolcd-keys,up=29", "the pin's position")])
def test_the_doctor_names_a_wrong_line(edited, lines, words):
    pi = edited()
    pi.guest.put(CONFIG, f"dtoverlay={lines}\n")
    pi.refuses("doctor", words)


def test_setup_keeps_the_line_and_spares_its_pins(edited):
    pi = edited()
    pi.guest.put(CONFIG, KEYS)
    pi.refuses("setup --board=gpio --pins=rs=17,en=21,d4=6,d5=13,d6=19,d7=26",
               "GPIO 17 to the overlay gpiolcd-keys", ("R/W", "ground"),
               ("all the same?", "n"))
    for size in "16x2", "20x4":
        pi.setup(f"--address=27 --size={size} --yes")
        assert KEYS in pi.config and pi.config.count("\ndtoverlay=") == 1
    assert pi.run("lcdctl doctor") == 0
    assert "has 4 pins for keys" in pi.said
