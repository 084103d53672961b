# SPDX-License-Identifier: GPL-2.0-only
"""By default nothing harms another chip, and nothing private is printed."""

import itertools

import pytest

from emulator.harness.expanders import PLATE
from emulator.harness.tree import E, LIGHT, RS, RW
from .faulty_boards import BACKPACK, Board, problems, slow_down
from .transcript import PRELUDE

KEYS = "dtoverlay=gpiolcd-keys,"


@pytest.mark.parametrize("flags", ["", "--board=pcf8574", "--pins=rs=0"])
@pytest.mark.parametrize("address, value, step, owner", [
    (0x20, 0, 0, "relay"), (0x27, 0, 0, "0x27"), (0x3c, 0x43, 0, "SSD1306"),
    (0x38, 0x18, 0, "AHT20"), (0x21, 1, 7, "relay")])
def test_yes_confirms_no_chip(edited, flags, address, value, step, owner):
    pi = edited()
    chip = pi.panels["backpack"]
    chip.set(address=address, other_chip=value, other_step=step)
    pi.refuses(f"setup --yes {flags}", "name the display's with --address")
    assert owner in pi.said and pi.config == "\n"
    assert not chip.counters()["bytes_written"]


def test_a_chip_that_is_not_confirmed(edited):
    pi = edited()
    pi.panels["backpack"].set(address=0)
    pi.refuses("setup", "interrupted", ("0x27", "n"), ("relay", "SIGTERM"))
    assert not pi.panels["backpack"].counters()["bytes_written"]


def test_yes_changes_the_only_display(start):
    pi = start("dtoverlay=gpiolcd\n")
    pi.setup("--yes --rom=a02")
    assert pi.names() == {"header": "lcd"} and "rom=a02" in pi.config
    assert not pi.panels["backpack"].counters()["bytes_written"]


def test_yes_does_not_choose_among_displays(edited):
    pi = edited()
    pi.guest.shell("lcdctl attach; lcdctl attach --bus 1")
    pi.refuses("setup --yes --rom=a02", "there are 2 displays; name one")


def test_a_module_with_i2c_of_its_own(edited):
    pi = edited()
    chip = pi.panels["backpack"]
    chip.set(address=0x3e, other_chip=0xff)
    for command in "doctor", "setup --yes":
        pi.refuses(command, "is not supported")
    pi.refuses("setup", "lcdctl:", ("wired to GPIOs?", "n"))
    counters = chip.counters()
    assert not counters["bytes_read"] and not counters["bytes_written"]

    pi.refuses("setup --address=3e --yes", "is not supported")
    assert len(problems(pi)) == 1
    chip.set(other_chip=0)
    pi.setup("--address=3e --yes")
    chip.forgive()
    assert pi.names() == {"backpack": "lcd"}


def test_a_backpack_just_after_power_up(edited):
    pi = edited()
    pi.panels["backpack"].set(address=0x38)
    pi.panels["backpack"].power_up_backpack()
    assert pi.guest.shell("i2cget -y 0 0x38") != "0xf7\n"
    pi.refuses("doctor", "addr=0x38 reads as a backpack's PCF8574")


@pytest.mark.parametrize("lines", [(4, 5, 6, 7, E, RW, RS, LIGHT),
                                   (4, 5, 6, 7, RS, RW, E, LIGHT)])
def test_the_known_maps_come_before_the_search(edited, lines):
    pi = edited()
    panel = pi.panels["backpack"]
    panel.wire(dict(enumerate(lines)))
    pi.refuses("setup --address=27", "interrupted", ("light on?", "SIGINT"))
    assert "all its lines work" in pi.said
    # The search reads the ports over a thousand times.
    assert panel.counters()["bytes_read"] < 200
    panel.forgive()


@pytest.mark.parametrize("hz, us", [
    (400_000, 37), (50_000, 37), (62_500, 37), (50_000, 150), (50_000, 300)])
def test_a_bus_that_does_not_keep_its_stated_clock(edited, hz, us):
    pi = edited()
    panel = pi.panels["backpack"]
    panel.set(clock_hz=hz)
    slow_down(panel, us)
    pi.setup("--address=27 --yes")
    assert ("exec_us" in pi.config) == (us > 37), pi.said
    panel.forgive()
    panel.set(clock_hz=max(hz, 100_000))
    pi.guest.shell("lcdctl redraw")
    assert pi.names() == {"backpack": "lcd"} and not panel.violations()


@pytest.mark.parametrize("fault, step", [("is killed", 59), *(
    pytest.param(fault, 1, marks=pytest.mark.slow)
    for fault in ("fails", "is killed"))])
@pytest.mark.parametrize("kind", ["backpack", "plate"])
def test_a_test_that_is_cut_short_heals(request, kind, fault, step):
    if kind == "plate":
        board = Board(request.getfixturevalue("booted"), kind, "/dev/lcd2",
                      PLATE)
    else:
        board = Board(request.getfixturevalue("edited")(), kind, "/dev/lcd",
                      BACKPACK)
        board.pi.guest.shell("lcdctl attach")
    guest, panel = board.pi.guest, board.panel
    board.pi.expected += "|answers again"
    panel.watch()
    assert board.doctor() == 0
    transfers = panel.counters()["transfers"]

    for position in itertools.count(1, step):
        if fault == "fails":
            panel.set(fail_after=position, failing=1)
            board.doctor()
            panel.set(fail_after=0, failing=0)
            ended = position > transfers
        else:
            ended = guest.run(f"ALSO_IOCTLS=1 kill-at {position} "
                              f"{board.lcdctl} doctor")[0]
        guest.run(f"{board.lcdctl} print -r 0 {position} || sleep 1")
        if panel.glass().text != [str(position), ""]:
            # The kernel's driver hides a failed write, until the next repair.
            assert (kind, fault) == ("plate", "fails"), position
            guest.sleep(5000)
        assert panel.glass().text == [str(position), ""]
        if ended:
            break
    assert position > 200
    board.mend()


@pytest.mark.parametrize("line", [
    "gpiolcd-i2c,boot_msg=Wifi: home, key s3cret",
    "gpiolcd-i2c,bootmsg=s3cret", "gpiolcd-i2c,boot_msg=a,s3cret=1",
    "gpiolcd-i2c,rom=a00;echo s3cret", "gpiolcd-i2c,i2c-path=/s3cret",
    "gpiolcd-i2c,exec_us=s3cret", "gpiolcd\ndtparam=spi s3cret",
    "gpiolcd-keys,up=22,s3cret"])
def test_the_report_prints_only_what_is_harmless(edited, line):
    pi = edited(f"dtoverlay={line},idle_sec=7\n")
    pi.expected = "error -22|-EINVAL"
    pi.guest.run("lcdctl attach rom=s3cret")
    pi.refuses("doctor --report", '"..." is unknown')
    assert "s3cret" not in pi.said
    assert "keys" in line or pi.said.count("idle_sec=7") == 2


def test_text_stays_text_in_the_command_of_setup(edited):
    pi = edited("dtoverlay=gpiolcd-i2c,boot_msg=It's $HOME;~!\n")
    pi.guest.shell(PRELUDE + "cover $tree/__symbols__")
    pi.setup("--bus 0 --address=27 --yes")
    pi.guest.shell("lcdctl detach")
    pi.follow("(lcdctl attach .*)")
    assert pi.guest.shell("lcdctl show").strip() == "It's $HOME;~!"


@pytest.mark.parametrize("start", ["dtoverlay=gpiolcd", "dtoverlay=x", "#"])
def test_a_very_long_line(edited, start):
    pi = edited(start + ",a #" * 100 + ",a" * 25_000 + "\n")
    status, said = pi.guest.run("timeout 20 lcdctl doctor")
    assert status == 1 and "PROBLEM" in said and len(said) < 20_000


@pytest.mark.parametrize("lines, finding", [
    ("clk=17,dt=27,steps=3", "steps must be 1, 2 or 4"),
    (f"clk=17,dt=27\n{KEYS}clk=5,dt=6", "replaces keys of line 1"),
    (f"up=17,lcd1\n{KEYS}sw=5,lcd1", "replaces keys of line 1"),
    (f"clk=17,dt=27,steps=4\n{KEYS}up=5\n{KEYS}up=6,lcd1", None)])
def test_lines_for_keys_that_cannot_work(edited, lines, finding):
    pi = edited(f"{KEYS}{lines}\n")
    pi.guest.shell("lcdctl attach")
    assert pi.run("lcdctl doctor") == bool(finding)
    assert not finding or finding in pi.said


def test_a_board_whose_header_has_no_label(edited):
    pi = edited()
    pi.guest.shell(PRELUDE + "cover $tree/__symbols__")
    pi.refuses("setup --address=27 --yes", "the backpack's bus with --bus")
    assert "There is I2C bus 1: second_bus." in pi.said
    assert "SDA" not in pi.said
