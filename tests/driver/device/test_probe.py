# SPDX-License-Identifier: GPL-2.0-only
"""Wrong nodes, names, boot messages, and a display that goes away."""

import os

import pytest

from emulator.harness.rig import MAINLINE
from emulator.harness.tree import RS, Cells, pins
from tests.driver.support import (CLEAR, DROP_IN, DUAL, GET_INFO, PLAIN,
                                  READ_BACK, READ_RAM, SUSPEND, call,
                                  expect_log, fails_with, node, picture,
                                  running_timers)
from .failing_nodes import FAILS_LATE

SECOND, THIRD = node(panel="panel1"), node(panel="panel2")
PINNED = node(panel="panel3", alias="lcd7")
THEIRS = node(panel="panel4", **DROP_IN)
UNFINISHED = node(boot_message="\x1b[Lx1ab")
FIRST_NAMES = node(controller="hd44780", character_rom="a00", overflow="wrap")
GREETING = node(boot_message="Grüße\n\x1b[3Cå")


@pytest.mark.parametrize("name, wiring", [
    ("data-gpios", node(data_gpios=None)),
    ("data-gpios", node(data_gpios=pins("panel0", 3, 4, 5, 6, 7))),
    ("data-gpios", node(data_gpios=pins("panel0", 4, 5, 6, RS))),
    ("rs-gpios", node(rs_gpios=None)),
    ("enable-gpios", node(enable_gpios=None)),
    ("enable-gpios", node(enable_gpios=pins("panel0", 0, 1, 2))),
    ("enable-gpios", node(**DUAL)),
    ("backlight-gpios", node(backlight_gpios=pins("panel0", RS))),
    ("display-width-chars", node(display_width_chars=None)),
    ("display-width-chars", node(0, 2)),
    ("display-width-chars", node(41, 2)),
    ("display-width-chars", node(40, 4)),
    ("display-height-chars", node(display_height_chars=None)),
    ("display-height-chars", node(16, 5)),
    ("internal-buffer-width", node(20, 4, internal_buffer_width=21)),
    ("internal-buffer-width", node(20, 4, internal_buffer_width=19)),
    ("internal-buffer-width", node(internal_buffer_width=81)),
    ("display-width-chars", node(81, 1)),
    ("display-width-chars", node(21, 4)),
    ("display-height-chars", node(16, 0)),
    ("read-back", node(read_back=True, rw_gpios=None)),
    ("font-5x10", node(font_5x10=True)),
    ("controller", node(controller="ks0066")),
    ("character-rom", node(character_rom="A00")),
    ("overflow", node(overflow=True)),
    ("execution-time-us", node(execution_time_us=0)),
    ("refresh-interval-ms", node(refresh_interval_ms=5)),
    ("idle-timeout-sec", node(idle_timeout_sec=True)),
    ("leds", node(backlight=Cells("&dimmer"), leds=True)),
    ("leds", node(leds=True)),
])
def test_a_wrong_node_names_its_property(rig, name, wiring):
    with pytest.raises(OSError):
        rig.plug(wiring)
    assert any(f": {name}: " in line for line in rig.guest.warnings())
    assert rig.plug(PLAIN).show("ok").text == ["ok", ""]


def test_the_first_name_of_each_list(rig):
    display = rig.plug(FIRST_NAMES)
    assert (display.get("character_rom"), display.get("overflow")) == (
        "a00", "wrap")


def test_every_refused_pin_unwinds(rig):
    for request in range(1, 9):
        with fails_with("EBUSY"):
            rig.plug(PLAIN, refuse_after=request)
        assert any("-gpios" in line for line in rig.guest.warnings())
    assert rig.plug(PLAIN, refuse_after=9).show("ok").text == ["ok", ""]


@pytest.mark.parametrize("ending", ["removal", "a failed probe"])
def test_the_pins_are_left_idle_and_free(rig, ending):
    panel = rig.panel()
    if ending == "removal":
        display = rig.plug(READ_BACK)
        display.show("text")
        display.unbind()
    else:
        with fails_with("EINVAL"):
            rig.plug(FAILS_LATE)
        expect_log(rig.guest, "wake-keys", "failed")
    # Only DB7 is high, and the four lines that are not wired.
    assert panel.glass().levels == 0x8f
    panel.watch()
    rig.guest.sleep(6000)
    assert not panel.counters()["accesses"] and not running_timers(rig.guest)
    assert rig.plug(PLAIN).show("ok").text == ["ok", ""]


def test_several_displays_have_stable_names(rig):
    displays = [rig.plug(wiring) for wiring in (PINNED, PLAIN, SECOND, THIRD)]
    # A second backpack has the alias lcd1.
    assert [display.name for display in displays] == [
        "lcd7", "lcd", "lcd2", "lcd3"]
    for display in displays:
        display.file.write(display.name)
    for display in displays:
        assert display.glass().text == [display.name, ""]

    displays[2].unbind()
    assert rig.plug(SECOND).name == "lcd2"


def test_next_name_if_mainline_has_the_minor(rig):
    theirs, ours = rig.plug(THEIRS, MAINLINE), rig.plug(PLAIN)
    assert ours.name == "lcd2"
    assert ours.show("ours").text == ["ours", ""]
    assert theirs.show("theirs").text == ["theirs", ""]
    assert not rig.tidy()
    assert rig.plug(PLAIN).name == "lcd"


def test_the_first_writer_clears_the_boot_message(rig):
    display = rig.plug(GREETING)
    assert display.panel.glass().text == ["Grüße", "   å"]
    rig.guest.shell("cat /dev/lcd")
    assert display.glass().text == ["Grüße", "   å"]
    display.open(os.O_WRONLY).write("a")
    display.open(os.O_WRONLY).write("b")
    assert display.glass().text == ["ab", ""]


def test_unbinding_with_a_file_open(rig):
    display = rig.plug(READ_BACK)
    file = display.file
    file.write(b"pending\xc3")
    display.unbind()
    glass = display.panel.glass()
    assert glass.text == ["pending", ""] and not glass.light

    again = rig.plug(READ_BACK)
    for action in (lambda: file.write("x"), file.read, file.sync,
                   lambda: call(file, GET_INFO), lambda: call(file, CLEAR),
                   lambda: call(file, READ_RAM)):
        with fails_with("ENODEV"):
            action()
    file.close()
    assert again.show("new").text == ["new", ""]


def test_unloading_and_reloading(rig):
    display = rig.plug(PLAIN)
    display.show("before")
    assert rig.guest.run("rmmod gpiolcd")[0], "an open file holds the module"
    display.close()
    rig.guest.shell("rmmod gpiolcd; test ! -e /dev/lcd")
    display.bound = False
    rig.guest.load("gpiolcd")
    assert rig.plug(PLAIN).show("after").text == ["after", ""]


def test_suspend_and_resume(rig):
    display = rig.plug(PLAIN, loses_power=True)
    before = picture(display.show("Grüße å\x1b[LC"))
    display.panel.watch()
    rig.guest.shell(SUSPEND)
    asleep = next(step for step in display.panel.history()
                  if not step.chips[0]["display"])
    assert asleep.text == ["", ""] and not asleep.light
    assert picture(display.glass()) == before


def test_a_boot_message_that_ends_within_an_escape(rig):
    assert rig.plug(UNFINISHED).panel.glass().text == ["ab", ""]
