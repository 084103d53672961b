# SPDX-License-Identifier: GPL-2.0-only
"""What a beginner's system does to setup and the doctor."""

import re

import pytest

from emulator.harness.host import ROOT
from emulator.harness.tree import Cells, Node, pins
from .conftest import CONFIG
from .transcript import PRELUDE

NEW = "dtoverlay=gpiolcd-i2c,addr=0x27\n"
ON_GPIOS = "setup --board=gpio --yes"


@pytest.mark.parametrize("lines, gpio", [
    ("rotary-encoder,pin_a=20,pin_b=21", 21), ("gpio-key,gpio=6", 6),
    ("gpio-ir:gpio_pin=13", 13), ("gpio-fan,temp=60000,gpiopin=19", 19),
    ("dht11\ndtparam=gpiopin=26", 26), ("w1-gpio,gpiopin=20 # warm", 20),
    ("gpio-shutdown,gpio_pin=21", 21), ("gpio-poweroff", 26)])
def test_the_pins_of_another_overlay(edited, lines, gpio):
    pi = edited(f"dtoverlay={lines}\n")
    overlay = re.match(r"[\w-]+", lines)[0]
    pi.refuses(ON_GPIOS, f"gives GPIO {gpio} to the overlay {overlay}.")
    assert "gpiolcd" not in pi.config

    edited(f"dtoverlay={lines}\ndtoverlay=gpiolcd\n")
    pi.refuses("doctor", f"overlay {overlay}, but that is a pin of the")


def test_the_default_pins_of_other_overlays(edited):
    pi = edited("".join(f"dtoverlay={name}\n" for name in (
        "rotary-encoder", "gpio-key", "gpio-ir", "gpio-fan"))
        + "[pi5]\ndtoverlay=dht11,gpiopin=5\n")
    pi.setup("--yes --save=no --pins=rs=4,en=17,d4=3,d5=18,d6=12,d7=5")
    assert re.findall(r"gives GPIO (\d+) to the", pi.said) == [
        "3", "4", "12", "17", "18"]


def test_a_button_on_scl(edited):
    pi = edited("dtoverlay=gpio-shutdown\n")
    pi.expected = "does not answer"
    finding = "gives GPIO 3 to the overlay gpio-shutdown, but that is SCL"
    pi.guest.shell("lcdctl attach")
    assert pi.run("lcdctl doctor") == 0
    pi.panels["backpack"].set(failing=9999, stall_ms=600)
    pi.refuses("doctor", finding)
    pi.panels["backpack"].set(stall_ms=0)
    pi.guest.shell("lcdctl detach")
    pi.refuses("setup --yes", finding)


def test_a_line_that_is_added_while_setup_waits(edited):
    pi = edited("dtparam=audio=on\n")
    added = []

    def answer(question):
        added.append(f"# {len(added)}\n")
        pi.guest.shell(f"echo '# {len(added) - 1}' >> {CONFIG}")
        return "y"

    assert pi.converse("lcdctl setup --address=27 --size=16x2 --rom=a00",
                       answer)[0] == 0
    before = "dtparam=audio=on\n" + "".join(added)
    assert pi.config == before + NEW
    assert pi.guest.get(f"{CONFIG}.bak1") + "\n" == before


def test_a_symbolic_link_stays(edited):
    pi = edited("dtparam=audio=on\n")
    pi.guest.shell(f"mv {CONFIG} /etc/real; ln -s ../../etc/real {CONFIG}")
    pi.setup("--address=27 --yes")
    assert pi.guest.shell(f"readlink {CONFIG}; cat /etc/real") == (
        f"../../etc/real\ndtparam=audio=on\n{NEW}")


@pytest.mark.parametrize("line, after", [
    ("gpiolcd-i2c,addr=0x27  # hall, left", "addr=0x27,rom=a02\n# hall, left"),
    ("gpiolcd-i2c\t#hall", "rom=a02\n#hall"),
    ("gpiolcd-i2c,boot_msg=Room #3", "boot_msg=Room #3,rom=a02")])
def test_a_comment_at_the_end_of_the_line(edited, line, after):
    pi = edited(f"dtoverlay={line}\n")
    pi.refuses("doctor", "the device tree has none")
    assert ("ends in a comment" in pi.said) == ("Room" not in line)
    pi.setup("--yes --rom=a02")
    assert pi.config == f"#dtoverlay={line}\ndtoverlay=gpiolcd-i2c,{after}\n"


def test_a_tree_without_symbols(edited):
    pi = edited()
    pi.guest.shell(PRELUDE + "cover $tree/__symbols__")
    pi.refuses(ON_GPIOS, "has no __symbols__")
    assert "Debian's from 6.12 on" in pi.said
    pi.setup("--bus 0 --address=27 --yes")
    assert "has no __symbols__" in pi.said and pi.config == "\n"
    pi.guest.shell("lcdctl detach")
    pi.follow("(lcdctl attach .*)")
    assert pi.names() == {"backpack": "lcd"}

    edited(NEW).guest.shell("lcdctl detach")
    pi.refuses("doctor", "has no __symbols__")


def test_a_board_without_config_txt(edited):
    pi = edited()
    pi.guest.shell("rm -r /boot")
    pi.refuses("doctor", "has no node for a display")
    assert "config.txt" not in pi.said


@pytest.fixture(scope="module")
def other_board(boot):
    """It has no config.txt, and each of its displays has a fault."""
    banks = {f"{name}_gpios": Cells(" ".join(
        f"&banks 1 {pin} 0" for pin in numbers)) for name, numbers in (
            ("rs", [0]), ("enable", [2]), ("data", range(4, 8)))}
    nodes = [
        Node(name="auxdisplay", backlight_gpios=None, character_rom=None,
             backlite_gpios=pins("panel0", 12), status="okay"),
        Node(name="auxdisplay1", panel="panel1", execution_time_us=5),
        Node(name="auxdisplay2", rw_gpios=None, backlight_gpios=None, **banks),
        Node(name="auxdisplay3", panel="panel3", backlight=Cells("&dimmer"))]
    with boot(nodes, extra='banks: banks { compatible = "acme,banks"; '
              "gpio-controller; #gpio-cells = <3>; }; }; / { auxdisplay { "
              'character_rom = "a02"; };') as guest:
        guest.load("lcdmodel", "gpiolcd")
        yield guest


@pytest.mark.slow
def test_faults_in_a_node(other_board):
    status, said = other_board.run("lcdctl doctor")
    assert status == 1 and re.findall(
        r"property '(.*)', which the binding lacks.\n.*perhaps to (.*)\.", said
    ) == [("backlite-gpios", "backlight-gpios"),
          ("character_rom", "character-rom")]

    said = other_board.run("lcdctl -d /dev/lcd1 doctor")[1]
    assert "5 is not from 10 to 2000" in said and "config.txt" not in said
    assert "auxdisplay2 waits for /banks (acme,banks), which has no dr" in said
    assert "auxdisplay3 waits for /dimmer (pwm-backlight), which has" in said
    assert "as root" not in said.replace("Try it as root", "")


@pytest.mark.slow
def test_the_report_on_a_node_that_does_not_run(other_board):
    said = other_board.run("lcdctl -d /dev/lcd2 doctor --report")[1]
    assert re.search(r"\nenable-gpios: \d+ 1 2 0\n", said)
    assert said.endswith("BOARD=gpio SIZE=16x2 ROM=a00 PARAMS=pin_rs=20\n")


def test_the_doctor_knows_every_property_of_the_binding():
    binding = (ROOT / "dts/bindings/auxdisplay/gpio-lcd.yaml").read_text()
    names = re.findall(r"(?m)^  ([a-z][\w-]*):", re.search(
        r"(?s)\nproperties:\n(.*?)\n\S", binding)[1])
    folder = ROOT / "userspace/lcdctl"
    known = re.findall(r'"(.*?)"', re.search(
        r"(?s)own_properties\[\] = {(.*?)}",
        (folder / "doctor/doctor_node.c").read_text())[1])
    known += {*re.findall(r'"\w+", ON_\w+, (?:[A-Z]+, )?"(.*?)"',
                          (folder / "board/overlays.c").read_text())}
    assert sorted(known) == sorted(names)


def test_the_report_holds_nothing_private(edited):
    pi = edited("[0x1234abcd]\n[all]\ndtoverlay=gpiolcd-i2c,rom=a02 # secret\n"
                "dtparam=shutdown_msg=secret\n")
    pi.guest.shell("""hostname secret; lcdctl attach boot_msg=secret
        lcdctl print secret; lcdctl print --name secret secret""")
    assert pi.run("lcdctl doctor --report") == 0
    assert "secret" not in pi.said and "1234abcd" not in pi.said
    assert f"{CONFIG}:4: dtparam=shutdown_msg=...\n" in pi.said
