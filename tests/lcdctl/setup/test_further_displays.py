# SPDX-License-Identifier: GPL-2.0-only
"""A second run, and a second and a third display."""

import pytest

from emulator.harness.glass import Module
from emulator.harness.host import ROOT
from emulator.harness.tree import E, RS, Node
from .conftest import MODULES

PLATE = "gpiolcd-mcp23017,i2c-path=/plate"
LARGE = "display_width=20,display_height=4"


def test_three_displays_keep_their_names_over_the_reboot(start):
    pi = start("dtoverlay=gpiolcd-i2c\n")
    pi.setup("--board=gpio --yes")
    pi.setup("--bus 2 --board=mcp23017 --address=20 --yes")
    pi.setup("--bus 1 --address=0x21", ("/dev/lcd up", "n"), ("lcd1 up", "n"),
             ("lcd2 up again? If not, another", "n"), ("on?", "y"),
             ("Hello?", "y"), ("columns", ""), ("last cell", "y"),
             ("Which", ""), ("Add it", "y"))
    names = {"backpack": "lcd", "header": "lcd1", "plate": "lcd2",
             "second_bus": "lcd3"}
    assert pi.names() == names
    assert "#" not in pi.config and start(pi.config).names() == names


@pytest.mark.parametrize("old, panel, flags, new", [
    ("gpiolcd-i2c,lcd1", "backpack", "--address=0x27",
     f"gpiolcd-i2c,lcd1,{LARGE}"),
    ("gpiolcd,pin_rs=5,pin_pwm=12", "header", "--pins=rs=20,bl=12",
     f"gpiolcd,pin_rs=20,pin_bl=12,{LARGE}"),
    (f"{PLATE},lcd2", "plate", "--bus 2 --address=0x20",
     f"{PLATE},lcd2,display_width=20\ndtparam=display_height=4")])
def test_again_without_a_reboot(start, old, panel, flags, new):
    pi = start(f"dtoverlay={old}\n")
    name = old.rpartition(",")[2] if ",lcd" in old else "lcd"
    glass = pi.panels[panel]
    glass.module = Module(20, 4)

    pi.guest.shell(f"lcdctl -d /dev/{name} print Before")
    pi.refuses(f"setup {flags} --size=20x4 --rom=a00" + " --light=high" * (
        panel != "plate"), "interrupted",
        *[("R/W", "ground")] * (panel == "header"),
        ("Hello?", "y"), ("last cell", "SIGTERM"))
    assert pi.guest.shell(f"lcdctl -d /dev/{name} show") == (
        "Before".ljust(16) + "\n" + " " * 16 + "\n")
    assert pi.config == f"dtoverlay={old}\n"

    for first in True, False:
        pi.setup(f"{flags} --size=20x4 --yes")
        if first and "pin_rs" in old:
            # With RS on the wrong pin, its text has arrived as instructions.
            glass.forgive()
        assert pi.config == f"#dtoverlay={old}\ndtoverlay={new}\n"
        assert pi.names() == {panel: name}
        pi.guest.shell(f"lcdctl -d /dev/{name} print -r 3 -a right end")
        assert glass.glass().text[3] == "end".rjust(20)
    assert pi.run(f"lcdctl -d /dev/{name} doctor") == 0, pi.said
    assert start(pi.config).names() == {panel: name}


def test_an_attached_display_is_put_back(edited):
    pi = edited()
    pi.guest.shell("lcdctl attach display_width=8 boot_msg=Before")
    pi.refuses("setup", "interrupted", ("on a backpack at 0x27", "y"),
               ("still on the chip", "y"), ("on?", "SIGTERM"))
    assert pi.guest.shell("lcdctl show") == "Before  \n" + " " * 8 + "\n"


def test_a_line_with_the_wrong_address_is_no_second_display(start):
    pi = start("dtoverlay=gpiolcd-i2c,addr=0x3f\n")
    pi.expected = "does not answer"
    pi.refuses("doctor", "does not answer at 0x3f")
    assert "addr=0x27" in pi.said and "run 'sudo lcdctl setup'" in pi.said
    pi.setup("--address=27 --yes")
    assert pi.config.endswith("3f\ndtoverlay=gpiolcd-i2c,addr=0x27\n")
    assert pi.names() == {"backpack": "lcd"}
    assert pi.run("lcdctl doctor") == 0
    assert "Device or resource busy" in pi.said and "gpiolcd.run" in pi.said


def test_a_display_that_waits_for_its_reboot_keeps_its_line(start):
    pi = start("dtoverlay=gpiolcd-i2c\n", tools=False)
    pi.setup("--board=gpio --yes")
    pi.setup("--bus 2 --board=mcp23017 --address=20 --yes")
    assert start(pi.config).names() == {"backpack": "lcd", "header": "lcd1",
                                        "plate": "lcd2"}


def test_mainline_s_display_is_offered_the_move_at_once(start):
    pi = start(nodes=[Node(name="auxdisplay", compatible="hit,hd44780")],
               modules=("hd44780",))
    pi.refuses("doctor", "Run 'sudo lcdctl setup', which moves it")
    with pi.guest.open("/dev/lcd", 1):
        pi.refuses("setup", "stop it", ("Move it", "y"))
    pi.setup("", ("Move it", "y"))
    assert pi.names() == {"panel0": "lcd"} and pi.config == "\n"
    rules = (ROOT / "userspace/system/takeover.conf").read_text().splitlines()
    assert pi.guest.get("/etc/modprobe.d/gpiolcd.conf").splitlines() == [
        line for line in rules if not line.startswith("#")]


def test_beside_mainline_s(start):
    pi = start(nodes=[Node(name="auxdisplay", compatible="hit,hd44780")],
               modules=("hd44780", *MODULES))
    pi.setup("--address=27 --yes")
    assert pi.config == "dtoverlay=gpiolcd-i2c,addr=0x27,lcd1\n"
    assert "runs as /dev/lcd1" in pi.said


def test_on_a_new_pi_whose_bus_is_off(start):
    pi = start(extra='}; &i2c1 { status = "disabled"; }; / {')
    pi.refuses("setup", "interrupted", ("Switch it on", "y"),
               ("0x27", "y"), ("on?", "SIGTERM"))
    assert "No such file" in pi.guest.run(
        "ls /sys/bus/platform/devices/backpack")[1]
    pi.setup("--address=0x27 --yes")
    assert start(pi.config).names() == {"backpack": "lcd"}


def test_r_w_is_asked_for_before_a_pin_moves(start):
    pi = start()
    header = pi.panels["header"]
    header.wire({7: RS, 21: E, 25: 4, 13: 5, 19: 6, 26: 7})
    header.watch()
    pins = [("RS", 7), ("E (", ""), ("DB4", 25), ("DB5", "x"), ("DB5", ""),
            ("DB6", ""), ("DB7", ""), ("any others", "")]
    pi.refuses("setup --board=gpio", "interrupted", *pins, ("R/W", ""),
               ("damage", "SIGTERM"))
    assert not header.counters()["accesses"]
    pi.setup("--board=gpio", *pins, ("R/W", 16), ("Hello?", "y"),
             ("columns", ""), ("last cell", "y"), ("Which", ""), ("Add", "y"))
    assert pi.config == "dtoverlay=gpiolcd,pin_rs=7,pin_d4=25,pin_rw=16\n"
    assert pi.names() == {"header": "lcd"}
