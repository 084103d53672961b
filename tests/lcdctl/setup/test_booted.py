# SPDX-License-Identifier: GPL-2.0-only
"""Displays that came with the boot, on a system whose dtoverlay fails."""

import pytest

from .conftest import CONFIG


def tried(pi, number, flags):
    """The words for dtoverlay. Its failure brings the display back."""
    pi.guest.shell(f"lcdctl -d /dev/lcd{number} print -r 0 kept")
    leds = pi.guest.shell("ls /sys/class/leds")
    pi.refuses(f"setup {flags} --yes", f"/dev/lcd{number} runs as before")
    assert "dtoverlay cannot apply" in pi.said
    assert pi.guest.shell(f"lcdctl -d /dev/lcd{number} show")[:4] == "kept"
    assert pi.guest.shell("ls /sys/class/leds") == leds
    return pi.guest.get("/tmp/words").split()


@pytest.mark.parametrize("has_line", [True, False])
def test_a_display_on_gpios(booted, has_line):
    pi = booted
    words = {"gpiolcd", "pin_red=17", "pin_rw=16", "bl_active_low", "lcd1",
             "idle_sec=9", "number=101", "node=auxdisplay1_1",
             "pwm_node=lcd1_1-pwm", "backlight_node=lcd1_1-backlight",
             "leds_node=lcd1_1-leds", "pin_rs=5", "exclusive"}
    if not has_line:
        pi.guest.shell(f": > {CONFIG}")
        words |= {"pin_en=21", "pin_d4=6", "pin_d5=13", "pin_d6=19",
                  "pin_d7=26", "pin_green=18", "pin_blue=27"}
    pi.guest.shell("lcdctl -d /dev/lcd1 backlight yellow\n"
                   f"echo dtparam=i2s=on >> {CONFIG}")
    assert set(tried(pi, 1, "--pins=rs=5,rw=16")) == words
    assert "Warning" not in pi.said
    assert "lcd1:red" not in pi.guest.get("/tmp/left")
    assert pi.guest.shell(
        "cat /sys/class/leds/lcd1:*/brightness").split() == ["0", "1", "1"]


def test_a_plate_keeps_its_node(booted):
    pi = booted
    for rom in "western", "a02":
        pi.setup(f"--bus 2 --address=0x20 --rom={rom} --yes --save=no")
        assert pi.guest.shell("cd /sys/class/misc/lcd2; cat character_rom; "
                              "head -n 1 wiring").split() == [
            rom, "device", "auxdisplay2"]
    pi.refuses("setup --bus 2 --address=0x20 --pins=bl=5 --yes",
               "its pins cannot be changed now")
    pi.setup("--bus 2 --address=0x20 --board=mcp23008 --save=no --yes")
    assert "as the old line describes it" in pi.said


def test_a_backpack_of_the_tree_twice(booted):
    pi = booted
    for rom in "a02", "western":
        pi.setup(f"--address=0x27 --rom={rom} --yes")
        assert pi.config.endswith(f"lcd3,pin_bl=3,exec_us=70,rom={rom}\n")
        assert pi.guest.shell("cd /sys/class/misc/lcd3; cat character_rom "
                              "execution_time_us").split() == [rom, "70"]


def test_the_questions_about_each_display(booted):
    pi = booted
    pi.refuses("setup", "GPIO 21 belongs to /dev/lcd1, on GPIOs",
               ("lcd4, on a backpack at 0x27, which does not run", "n"),
               ("lcd1 up", "n"), ("lcd2 up", "n"), ("lcd3 up", "n"),
               ("lcd4 up again? If not", "n"), ("wired to GPIOs?", "y"),
               ("RS", 22), ("E (", ""), ("DB4", 23), ("DB5", 24), ("DB6", 14),
               ("DB7", 15), ("others", "x"), ("not a list", ""), ("R/W", 28),
               ("damage", -1), ("damage", "2x"), ("damage", 0))
    assert "Adding /dev/lcd5" in pi.said
    pi.refuses("setup", "interrupted", ("Move it", "n"), ("lcd1 up", "y"),
               ("still wired", "y"), ("[20]", 54), ("0 to 53", "SIGTERM"))


def test_the_doctor_names_a_refused_parameter(booted):
    pi = booted
    pi.refuses("-d /dev/lcd4 doctor", "execution-time-us: 5 is not from 10")
    assert "has refused the node" in pi.said
    pi.refuses("doctor", "belongs to another driver")


def test_taking_over_from_mainline(booted):
    pi = booted
    with pi.guest.open("/dev/lcd", 1):
        pi.refuses("setup --yes", "stop it")
    pi.guest.shell("echo options x > /etc/modprobe.d/gpiolcd.conf")
    for _ in range(2):
        pi.setup("--yes")
        assert "gpiolcd runs /dev/lcd now" in pi.said
        pi.guest.shell("""lcdctl print ours; cd /sys/bus/platform/drivers
            echo stock > gpiolcd/unbind; echo stock > hd44780/bind""")
        rules = pi.guest.get("/etc/modprobe.d/gpiolcd.conf").split("\n")
        assert rules[:3] == ["options x", "", "blacklist hd44780"]
        assert len(rules) == 5
