# SPDX-License-Identifier: GPL-2.0-only
"""GPIOLCD_PAUSE keeps the driver off the bus, and loses nothing."""

import os

from .support import (PAUSE, PLAIN, READ_BACK, SELF_TEST, call, fails_with,
                      node, picture)

GREETING = node(boot_message="Starting", exclusive=True)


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
