# SPDX-License-Identifier: GPL-2.0-only
"""GPIOLCD_PAUSE and GPIOLCD_LEND take the bus, and lose nothing."""

import os
import struct
from contextlib import contextmanager

import pytest

from emulator.harness.guest import Offset
from emulator.harness.panel import DIMMER, duty
from emulator.harness.rig import PLATFORM
from emulator.harness.tree import Cells
from tests.driver.support import (BUS8, GET_INFO, LEND, PAUSE, PLAIN,
                                  READ_BACK, SELF_TEST, SUSPEND, call,
                                  expect_log, fails_with, node, picture)

GREETING = node(boot_message="Starting", exclusive=True)
DIMMED = node(backlight_gpios=None, backlight=Cells("&dimmer"))
PPOLL, POLLHUP, FEATURE_AWAY = 73, 0x10, 0x40


def test_the_bus_is_left_alone_until_the_file_closes(rig):
    display = rig.plug(PLAIN)
    display.set(overflow="marquee")
    display.show("a row that is too long, and so moves")
    with display.open() as pausing:
        pausing.ioctl(PAUSE)
        display.panel.watch()
        display.file.write("\fwritten")
        display.open().close()
        rig.guest.sleep(6000)
        assert not display.panel.counters()["accesses"]
        # The program leaves the module in 8-bit mode, and in a Clear.
        display.panel.command("instruction 0 48", "pulse 0 1")
    assert display.glass().text == ["written", ""]


def test_root_pauses_without_clearing_the_boot_message(rig):
    display = rig.plug(GREETING)
    before = picture(display.glass())
    with display.open(os.O_RDONLY) as pausing:
        pausing.ioctl(PAUSE)
        display.panel.poke(0, b"garbage")
    assert picture(display.glass()) == before


def test_nothing_else_gets_a_paused_bus(rig):
    display = rig.plug(READ_BACK)
    display.glass()
    with display.open() as pausing:
        pausing.ioctl(PAUSE)
        for command in PAUSE, SELF_TEST:
            with fails_with("EBUSY"):
                call(display.file, command)
    assert call(display.file, SELF_TEST)[0]


def test_a_paused_display_can_be_removed(rig):
    display = rig.plug(PLAIN)
    display.file.ioctl(PAUSE)
    display.file.write("last words")
    display.unbind()
    assert display.panel.glass().text == ["last words", ""]


@pytest.mark.parametrize("command", [PAUSE, LEND])
def test_nobody_waits(rig, command):
    display = rig.plug(PLAIN)
    with display.open(os.O_RDONLY) as pausing:
        pausing.ioctl(command)
        display.show("kept")
        display.set(overflow="clip", backlight=0)
        assert display.get("backlight") == "0"
        assert display.get("state") == "away " + rig.guest.shell(
            "echo $PPID").strip()
        assert call(display.file, GET_INFO)[9] & FEATURE_AWAY
        rig.guest.shell(SUSPEND)
    assert display.get("state") == "unverified"
    glass = display.glass()
    assert (glass.text, glass.light) == (["kept", ""], False)


def bind(display):
    display.guest.put(f"{PLATFORM}/drivers/gpiolcd/bind", display.node.name)
    display.bound = True


@contextmanager
def unbound(display):
    with display.open(os.O_RDONLY) as lender:
        lender.ioctl(LEND)
        display.unbind()
        try:
            yield lender
        finally:
            bind(display)


@pytest.mark.parametrize("wiring", [PLAIN, node(**BUS8)], ids=repr)
def test_the_module_is_handed_over_as_after_power_up(rig, wiring):
    display = rig.plug(wiring)
    display.show("text\x1b[LC")
    with unbound(display):
        glass = display.panel.glass()
    chip = glass.chips[0]
    assert set(chip.ddram) == {ord(" ")} and not glass.light
    assert [chip[name] for name in ("eight_bits", "two_lines", "display",
                                    "underline", "increment")] == [
        1, 0, 0, 0, 1]


def test_only_what_needs_the_bus_fails(rig):
    display = rig.plug(READ_BACK)
    wiring, light = display.get("wiring"), f"/sys/class/backlight/{READ_BACK}"
    with unbound(display) as lender:
        lender.close()
        assert display.get("state") == "away"
        assert display.get("wiring") == wiring
        display.show("away")
        assert display.file.read_from_start().startswith(b"away ")
        rig.guest.put(f"{light}/brightness", 0)
        with fails_with("EBUSY"):
            call(display.file, SELF_TEST)
    assert call(display.file, SELF_TEST)[0]
    glass = display.glass()
    assert (glass.text, glass.light) == (["away", ""], False)


def test_the_level_lives_in_the_display(rig):
    display = rig.plug(DIMMED)
    display.set(dimmer_level=1)
    with unbound(display):
        assert (display.get("dimmer_level"), duty(rig.guest)) == ("1", 0)
        display.set(dimmer_level=2)
        rig.guest.put(DIMMER, 4)
    display.glass()
    assert duty(rig.guest) == 50
    display.set(dimmer_level=3)


def test_a_probe_that_fails_leaves_the_display_away(rig):
    display = rig.plug(PLAIN)
    display.show("kept")
    with unbound(display):
        display.set(description="display-width-chars=99")
        with fails_with("EINVAL"):
            bind(display)
        display.set(description="\n")
    assert display.show("!").text == ["kept!", ""]
    assert all("display-height-chars" in line or "failed" in line
               for line in rig.guest.warnings())


def has_hung_up(file):
    _, data = file.guest.syscall(
        PPOLL, Offset(), 1, Offset(8), 0, reply=8,
        data=struct.pack("<ihh2q", file.fd, 0, 0, 0, 0))
    return bool(struct.unpack("<ihh", data)[2] & POLLHUP)


def test_only_a_removal_ends_the_files(rig):
    display = rig.plug(PLAIN)
    file = display.file
    with unbound(display):
        assert not has_hung_up(file)
    display.unbind()
    assert has_hung_up(file)
    with fails_with("ENODEV"):
        file.write("gone")
    expect_log(rig.guest)
