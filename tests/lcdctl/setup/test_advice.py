# SPDX-License-Identifier: GPL-2.0-only
"""The doctor's advice helps when it is followed."""

import re

import pytest

from emulator.harness.tree import Node
from .conftest import CONFIG


def test_on_config_txt(edited):
    pi = edited("dtoverlay=gpiolcd-i2c\n")
    pi.guest.shell("lcdctl attach")

    def mends(config, finding, remedy):
        pi.guest.put("/tmp/config", config)
        pi.guest.shell(f"cp /tmp/config {CONFIG}")
        pi.refuses("doctor", finding)
        remedy()
        assert pi.run("lcdctl doctor") == 0, pi.said

    def edit(script):
        return lambda: pi.guest.shell(f"sed -i '{script}' {CONFIG}")

    mends(f"dtoverlay=gpiolcd-i2c,boot_msg={'x' * 60},display_height=4\n"
          .replace("x,", "xx,"), "Line 1 of /boot/firmware/config.txt has 109",
          edit(r"s/,display/\ndtparam=display/"))
    mends("dtoverlay=gpiolcd-i2c\ndtparam=spi=on,display_with=20\n",
          "perhaps to display_width", edit("s/with/width/"))
    mends("dtoverlay=gpiolcd-i2c,second\ndtoverlay=gpiolcd,lcd1\n",
          "replaces the display of line 1", edit("s/lcd1/lcd2/"))
    mends("dtoverlay=gpiolcd,pin_bl=21\n", "both on GPIO 21", edit("s/21/12/"))
    pi.guest.shell("cd /boot/firmware; mkdir -p own current/own\n"
                   "touch current/own/README")
    mends("os_prefix=current/\noverlay_prefix=own/\ndtoverlay=gpiolcd-i2c\n"
          "[tryboot]\nos_prefix=new/\n",
          "current/own/gpiolcd-i2c.dtbo is missing", pi.follow)


def test_on_the_device(start):
    pi = start("dtoverlay=gpiolcd-i2c,lcd1\n", modules=("i2c-dev",))
    pi.refuses("doctor", "module is not loaded")
    assert "'sudo dkms autoinstall'" in pi.said
    pi.follow()
    pi.guest.shell("sleep 1; echo lost > /dev/lcd")
    pi.refuses("doctor", "with --device")
    assert "is a plain file" in pi.said
    pi.guest.shell("rm /dev/lcd")
    doctor = "LCD_DEVICE=/dev/lcd1 lcdctl doctor"
    for switch in "display", "backlight":
        pi.guest.shell(f"lcdctl -d /dev/lcd1 {switch} off")
        pi.run(doctor)
        advised = re.search(r"un 'lcdctl (\w+ on)'", pi.said)[1]
        pi.guest.shell(f"lcdctl -d /dev/lcd1 {advised}")
        assert pi.run(doctor) == 0 and advised not in pi.said
    assert pi.names() == {"backpack": "lcd1"}
    assert pi.panels["backpack"].glass().light


def test_a_plain_file_in_the_place_of_the_device(start):
    pi = start("dtoverlay=gpiolcd-i2c\n", modules=("i2c-dev",))
    pi.guest.shell("echo early > /dev/lcd; load gpiolcd; sleep 1")
    pi.refuses("doctor", "its device file /dev/lcd is missing")
    pi.follow()
    pi.guest.shell("sync /dev/lcd")
    assert pi.panels["backpack"].glass().text == ["early", ""]
    assert pi.names() == {"backpack": "lcd"}


@pytest.mark.parametrize("command", ["attach", "setup --address=27 --yes"])
def test_a_display_that_lcdctl_starts_takes_its_name(edited, command):
    pi = edited()
    pi.guest.shell(f"echo early > /dev/lcd; lcdctl {command}; sync /dev/lcd")
    assert pi.panels["backpack"].glass().text == ["early", ""]
    pi.guest.shell("lcdctl detach; test ! -e /dev/lcd")


def test_from_no_line_to_text(start):
    pi = start()
    pi.refuses("doctor", "the overlay is missing")
    line = re.search(r"backpack (dtoverlay=[\w-]+)", pi.said)[1] + "\n"
    start(line, rebooted=False).refuses("doctor", "Reboot.")
    assert start(line).names() == {"backpack": "lcd"}


def test_a_parameter_that_the_driver_refuses(start):
    pi = start("dtoverlay=gpiolcd,exec_us=5\n")
    pi.expected = "error -22"
    pi.refuses("doctor", "execution-time-us: 5 is not from 10 to 2000")
    assert start("dtoverlay=gpiolcd,exec_us=70\n").run("lcdctl doctor") == 0


def test_a_node_that_mainline_s_driver_has_not_taken(start):
    pi = start(nodes=[Node(name="auxdisplay", compatible="hit,hd44780")],
               modules=("i2c-dev",))
    pi.refuses("doctor", "has not taken it")
    pi.follow()
    assert pi.names() == {"panel0": "lcd"}


def test_a_slow_module(start):
    def with_time(exec_us):
        pi = start(f"dtoverlay=gpiolcd,exec_us={exec_us}\n",
                   modules=("i2c-dev",))
        pi.panels["header"].set(execution_ns=90000)
        pi.guest.load("gpiolcd")
        return pi

    pi = with_time(62)
    assert not pi.names() and pi.run("lcdctl doctor") == 0
    assert "which tries slower times" in pi.said
    pi.guest.shell("rmmod gpiolcd")
    pi.panels["header"].forgive()
    assert with_time(100).names() == {"header": "lcd"}
