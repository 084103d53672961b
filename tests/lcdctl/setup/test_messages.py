# SPDX-License-Identifier: GPL-2.0-only
"""Each refusal names its cause, and each of the doctor's findings is true."""

import pytest

from emulator.harness.panel import DEBUGFS
from emulator.harness.tree import RW


@pytest.mark.parametrize("words, status, message", [
    ("setup --size=big", 2, "not a size"), ("setup --size=16x5", 2, "a size"),
    ("setup --size=16x0", 2, "a size"), ("setup --size=0x2", 2, "a size"),
    ("setup --size=41x2", 2, "a size"), ("setup --size=16x2y", 2, "a size"),
    ("setup --pins=x=1", 2, "list of pins"), ("setup --pins=rs", 2, "a list"),
    ("setup --pins=rs=a", 2, "a list"), ("setup --pins=rs=54", 2, "a list"),
    ("setup --pins=rs=53 --yes", 1, "GPIO 53 is not on the header"),
    ("setup --address=78", 2, "in hex"), ("setup --address=0", 2, "in hex"),
    ("setup --address=77 --yes", 1, "no such chip"),
    ("setup --light", 2, "needs a value"),
    ("--light low setup --address=77 --yes", 1, "no such chip"),
    ("setup --bus 9 --yes", 1, "cannot look at I2C bus 9"),
    ("setup --bus 2 --board=mcp23008 --address=20 --pins=rs=1 --yes", 2,
     "pin_rs=1 cannot be chosen"),
    ("setup --bus 2 --board=mcp23017 --address=20 --pins=bl=4 --yes", 1,
     "only pins 5 to"),
    ("setup --bus 2 --board=mcp23017 --address=20 --pins=bl=16 --yes", 1,
     "no such pin"),
    ("setup --address=27 --pins=rs=8 --yes", 1, "no such pin"),
    ("setup --board=gpio --pins=en2=5 --size=16x2 --yes", 1, "three or four"),
    ("attach boot_msg=" + "x" * 247, 2, "too long a one"),
    ("attach addr=0x78", 2, "not an I2C address"),
    ("bar", 2, "needs an operand")])
def test_a_wrong_command_line(edited, words, status, message):
    pi = edited()
    assert pi.run(f"lcdctl {words}") == status and message in pi.said, pi.said
    assert pi.config == "\n"


def test_without_root_and_under_sudo(edited):
    pi = edited()
    pi.guest.shell("echo pi:x:1000:1000::/:/bin/sh > /etc/passwd\n"
                   "echo lcd:x:990: > /etc/group")
    assert pi.run("SUDO_USER=pi lcdctl setup --address=27 --yes") == 0
    assert "'sudo adduser pi lcd'" in pi.said
    for group, command, message in (
            (0, "setup", "run it with sudo"), (0, "doctor", "Only root may"),
            (990, "doctor", "usermod -aG lcd"),
            (990, "show", "sudo adduser $USER lcd"),
            (990, "attach --bus 1", "use sudo")):
        pi.guest.shell(f"chgrp {group} /dev/lcd; chmod 660 /dev/lcd")
        assert pi.run(f"su pi -c 'lcdctl {command}'") == 1
        assert message in pi.said, pi.said
    pi.refuses("attach", "addr=0x27 on bus 0 is in use")


def test_further_displays_on_other_buses(edited):
    pi = edited("dtoverlay=hd44780-lcd\n")
    pi.setup("--bus 1 --address=0x21 --save=yes", ("up again", "n"),
             ("on?", "n"), ("on now?", "n"), ("Hello?", "y"), ("columns", ""),
             ("last cell", "y"), ("Which", 5))
    assert "ASCII will be right" in pi.said
    pi.setup("--bus 2", ("lcd up", "n"), ("lcd1 up", "n"), ("0x20", "y"),
             ("a plate", 2), ("columns", "20x4"), ("Add it", "y"))
    assert pi.config.replace("\ndtparam=", ",").splitlines()[1:] == [
        "dtoverlay=gpiolcd-i2c,addr=0x21,i2c-path=/second_bus,lcd1",
        "dtoverlay=gpiolcd-mcp23017,addr=0x20,i2c-path=/plate,"
        "display_width=20,display_height=4,lcd2"]
    before = pi.config
    pi.setup("--address=0x27 --size=16x2 --rom=a00 --light=high",
             ("lcd up", "y"), ("Hello?", "y"), ("last cell", "y"),
             ("Add it", "n"))
    assert pi.config == before


def test_a_module_that_moves_to_a_backpack_loses_its_pins(edited):
    pi = edited(" dtoverlay=gpiolcd, pin_rs=7 ,pin_pwm=4,rom=a02 \n")
    pi.setup("--address=27 --yes")
    assert pi.config.endswith("\ndtoverlay=gpiolcd-i2c,rom=a02,addr=0x27\n")


@pytest.mark.slow
def test_ports_of_one_s_own_and_then_the_doctor(edited):
    pi = edited()
    pi.panels["backpack"].set(stuck_low=1 << RW)
    blank = [("Hello?", "n")]
    pi.refuses("setup --address=27 --light=high", "--controller=rw1063",
               *blank * 3, ("ports", "x"), ("not a list", "rs=2"),
               ("both on port 2", "bl=3"), *blank, ("ports", ""),
               ("Hello now", "n"))
    assert "lcd" not in pi.guest.shell("ls /dev")
    pi.panels["backpack"].forgive()     # two of the maps are wrong
    pi.setup("--address=27 --light=high --size=16x2 --rom=a00 --save=yes",
             *blank * 3, ("ports", "bl=3"), ("Hello?", "y"), ("cell", "y"))
    assert pi.config == "dtoverlay=gpiolcd-i2c,addr=0x27,pin_bl=3\n"
    pi.panels["backpack"].forgive()


def test_a_file_that_cannot_be_saved(edited):
    pi = edited("include a.txt\n")
    pi.guest.shell("cd /boot/firmware; echo dtoverlay=gpiolcd > a.txt\n"
                   "mkdir a.txt.new")
    files = pi.guest.shell("find /boot")
    pi.refuses("setup --address=27 --yes", "It is unchanged")
    assert pi.guest.shell("find /boot") == files
    assert pi.names() == {"backpack": "lcd"}


@pytest.mark.parametrize("config, script, status, findings", [
    ("", "", 1, ["the overlay is missing", "Bus 0: A chip at addr=0x27"]),
    ("dtoverlay=gpiolcd\n", "", 1, ["the device tree has none"]),
    ("[pi5]\ndtoverlay=gpiolcd,x\n[all]\ndtoverlay=hd44780-lcd,y\n", "", 1,
     ["Line 2 of /boot/firmware/config.txt is under a filter", "is missing"]),
    ("", "lcdctl attach; rm /dev/lcd", 1, ["sudo lcdctl -d /dev/lcd mknod'"]),
    ("", "lcdctl attach idle_sec=60 light_sec=30; lcdctl print --for 9 a", 0,
     ["Windows cover", "dark after 60 s", "goes off after 30 s", "the chip."]),
    ("", "lcdctl attach; echo address 38 > $chip", 1,
     ["does not answer at 0x27", "A chip at addr=0x26"])])
def test_the_doctor_s_findings(edited, config, script, status, findings):
    pi = edited(config)
    pi.expected = "does not answer"
    pi.guest.shell(f"chip={DEBUGFS}/backpack/control\n{script}")
    assert pi.run("lcdctl doctor") == status, pi.said
    assert all(finding in pi.said for finding in findings), pi.said
    if "mknod" in pi.said:
        pi.follow()
        assert pi.names() == {"backpack": "lcd"}


@pytest.mark.slow
def test_the_first_owner_s_check(edited):
    pi = edited()
    pi.guest.shell("lcdctl attach display_height=4 refresh_ms=777")
    interval = "/sys/class/misc/lcd/refresh_interval_ms"
    pi.refuses("check", "interrupted", ("module?", ""), ("steady", "SIGTERM"))
    assert pi.guest.get(interval) == "777"
    assert pi.run("lcdctl check", ("module?", "C1602A"), ("steady", "n"),
                  ("see?", "a flicker"), *[("agree", "y")] * 4,
                  ("just that", "y")) == 0
    assert "ABCDEFGHIJKLMNOP\nQRSTUVWXYZ012345\n" in pi.said
    assert pi.panels["backpack"].glass().text[0] == "ABCDEFGHIJKLMNOP"
    for line in ("module: C1602A", "repair: BAD", "  seen: a flicker",
                 "codes 10 to 4F: good", "codes D0 to FF: good",
                 "timing: good", "refresh_interval_ms: 777", "Findings:"):
        assert f"\n{line}\n" in pi.said.split("into a report.")[1]
