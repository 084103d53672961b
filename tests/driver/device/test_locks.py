# SPDX-License-Identifier: GPL-2.0-only
"""A task is stopped while it has a lock, and the others must wait for it."""

import os
import struct
from contextlib import contextmanager

import pytest

from emulator.harness.guest import Offset
from emulator.harness.panel import DEBUGFS, DIMMER, duty
from tests.driver.greeting import GREETING
from tests.driver.light.dimmed import DIMMED, class_file
from tests.driver.support import (LEND, PLAIN, READ_BACK, READ_RAM, call,
                                  expect_log)
from .key_nodes import KEYS, WOKEN, tap
from .shutdown import check_shutdown

SYSFS = "/sys/class/misc/lcd"
SCHED_SETSCHEDULER = 119


class Jobs:
    """Commands in the background, each with a file for what it prints."""

    def __init__(self, guest):
        self.guest, self.count = guest, 0
        guest.shell("rm -f /tmp/job*")

    def start(self, command):
        self.count += 1
        job = f"/tmp/job{self.count}"
        self.guest.shell(f"(set +e; ({command}) > {job}.new 2>&1\n"
                         f"mv {job}.new {job}) &")
        self.guest.sleep(50)

    def outputs(self):
        """Of those that have ended."""
        return [output for number in range(1, self.count + 1)
                for status, output in [self.guest.run(f"cat /tmp/job{number}")]
                if not status]


@contextmanager
def stopped_in(guest, function, command):
    """The command stops as it calls the function, until the block ends."""
    jobs = Jobs(guest)
    guest.put(f"{DEBUGFS}/pause", function)
    try:
        jobs.start(command)
        assert guest.get(f"{DEBUGFS}/paused") == "Y"
        yield jobs
    finally:
        guest.put(f"{DEBUGFS}/pause", "\n")
        guest.sleep(300)


def test_nobody_sees_half_an_edit(rig):
    display = rig.plug(PLAIN)
    display.set(refresh_interval_ms=100)
    display.show("old")
    with stopped_in(rig.guest, "lcd_pane_put",
                    r"printf '\fnew' > /dev/lcd") as jobs:
        jobs.start("head -c 3 /dev/lcd")
        jobs.start(f"cat {SYSFS}/overflow")
        rig.guest.sleep(300)
        assert not jobs.outputs() and display.panel.glass().text[0] == "old"
    assert jobs.outputs() == ["", "new", "wrap\n"]


@pytest.mark.parametrize("function, command", [
    ("lcd_pane_clear", ": > /dev/lcd"),
    ("lcd_terminal_finish", r"printf '\303' > /dev/lcd"),
    ("lcd_screen_hold_light", "lcdctl backlight on --for 1"),
    ("lcd_screen_set_light", f"echo 0 > {SYSFS}/backlight"),
    ("lcd_screen_configure", f"echo 0 > {SYSFS}/scroll")],
    ids=["open", "close", "ioctl", "light", "setting"])
def test_every_kind_of_edit_keeps_the_updater_out(rig, function, command):
    display = rig.plug(GREETING)
    display.set(refresh_interval_ms=100)
    with stopped_in(rig.guest, function, command) as jobs:
        rig.guest.sleep(100)
        display.panel.watch()
        rig.guest.sleep(200)
        assert not display.panel.history()
    assert jobs.outputs() == [""] and display.panel.history()


def test_a_key_that_is_pressed_during_a_pass(rig, bind_keys):
    """The pass has read the requests, and is about to clear them."""
    keys = bind_keys("keys")
    display = rig.plug(WOKEN)
    display.set(idle_timeout_sec=1)
    display.show("awake")
    rig.guest.sleep(1100)
    with stopped_in(rig.guest, "lcd_marquee_advance",
                    r"printf '\r' > /dev/lcd"):
        tap(rig.guest, keys)
        assert display.panel.glass().text == ["", ""]
    assert display.panel.glass().text == ["awake", ""]


@pytest.mark.slow
def test_nobody_sees_half_a_shutdown_message(boot):
    def shut_down(guest):
        with stopped_in(guest, "lcd_pane_put", "poweroff -nf") as jobs:
            jobs.start("head -c 3 /dev/lcd2")
            assert not jobs.outputs()
        guest.sleep(60000)

    check_shutdown(boot, shut_down)


def test_nobody_sees_half_a_chart(rig):
    display = rig.plug(PLAIN)
    chart = display.get("character_chart")
    rig.guest.put("/tmp/chart", chart)
    display.set(character_chart=chart)
    with stopped_in(rig.guest, "lcd_font_glyph",
                    f"dd if=/tmp/chart of={SYSFS}/character_chart bs=4k "
                    "2> /dev/null") as jobs:
        jobs.start(f"cat {SYSFS}/character_chart")
        assert not jobs.outputs()
    assert jobs.outputs() == ["", f"{chart}\n"]


def test_an_edit_waits_while_the_updater_looks_at_the_screen(rig):
    display = rig.plug(PLAIN)
    with stopped_in(rig.guest, "lcd_charset_render",
                    "printf a > /dev/lcd") as jobs:
        jobs.start("printf b > /dev/lcd; echo written")
        assert "written\n" not in jobs.outputs()
    assert display.panel.glass().text == ["ab", ""]


def set_priority(guest, policy, priority):
    guest.syscall(SCHED_SETSCHEDULER, 0, policy, Offset(),
                  data=struct.pack("<i", priority))


def test_a_read_that_gets_the_bus_just_after_a_loan(rig):
    """The loan's end and then the read queue up for the updater's lock."""
    display, guest = rig.plug(READ_BACK), rig.guest
    display.show("kept")
    guest.shell(f"(sleep 2; echo > {DEBUGFS}/pause) &")
    with display.open(os.O_RDONLY) as lender:
        lender.ioctl(LEND)
        heir = guest.shell("sleep 9 & echo $!")     # It inherits the file.
    with stopped_in(guest, "__wake_up", f"echo 0 > {SYSFS}/scroll"):
        guest.shell(f"kill {heir}sleep 0.1")
        # With this priority, the read runs before the updater's next pass.
        set_priority(guest, os.SCHED_FIFO, 1)
        try:
            words = call(display.file, READ_RAM)
        finally:
            set_priority(guest, os.SCHED_OTHER, 0)
    assert int.from_bytes(b"kept", "little") in words


def test_a_removal_while_the_updater_sets_its_timer(rig):
    display = rig.plug(PLAIN)
    display.set(refresh_interval_ms=0)
    display.glass()
    with stopped_in(rig.guest, "hrtimer_active",
                    f"echo 900 > {SYSFS}/refresh_interval_ms") as jobs:
        jobs.start(f"echo {PLAIN.name} > {SYSFS}/device/driver/unbind")
        display.close()
        display.bound = False
    assert jobs.outputs() == ["", ""]
    # A timer that is left behind would now expire in freed memory.
    assert "timer_expired" not in rig.guest.shell("cat /proc/timer_list")


def test_two_reads_of_one_file_take_turns(rig):
    display = rig.plug(PLAIN)
    display.show("one")
    with stopped_in(rig.guest, "simple_read_from_buffer", """exec 3< /dev/lcd
            head -c 3 <&3 & sleep 0.02
            printf '\\ftwo' > /dev/lcd; head -c 1 <&3 > /dev/null; wait"""
                    ) as jobs:
        rig.guest.sleep(100)
    assert jobs.outputs() == ["one"]


def test_a_backpack_takes_one_of_two_displays(rig, bus):
    bus = bus()
    rig.guest.put(f"{bus.path}/new_device", "gpio-lcd-backpack 0x3f")
    attribute = f"{bus.path}/{bus.number}-003f/display"
    text = ("display-width-chars=20 display-height-chars=4 rs-ports=0 "
            "rw-ports=1 enable-ports=2 data-ports=4,5,6,7")
    command = f"echo {text} > {attribute}"
    with stopped_in(rig.guest, "lcd_description_parse", command) as jobs:
        jobs.start(command)
        jobs.start(f"cat {attribute}")
    first, second, shown = jobs.outputs()
    assert (first, shown) == ("", f"{text}\n") and "busy" in second


def test_a_level_that_is_set_while_the_light_is_switched(rig):
    rig.guest.put(DIMMER, 2)
    display = rig.plug(DIMMED)
    display.set(backlight=0)
    with stopped_in(rig.guest, "pwm_backlight_update_status",
                    f"echo 1 > {SYSFS}/backlight") as jobs:
        jobs.start(f"echo 1 > {DIMMER}")
        assert rig.guest.get(DIMMER) == "2"
    assert duty(rig.guest) == 25


def test_a_light_is_given_up_only_after_its_writer_is_done(rig):
    """The removal would wait a little later too, so look where it waits."""
    display = rig.plug(PLAIN)
    with stopped_in(rig.guest, "lcd_wait",
                    f"echo 0 > {class_file(display, 'brightness')}") as jobs:
        jobs.start(f"echo {PLAIN.name} > {SYSFS}/device/driver/unbind")
        display.bound = False
        assert "backlight_device_unregister" in rig.guest.run(
            "cat /proc/[0-9]*/stack")[1]
    assert jobs.outputs() == ["", ""]


@pytest.mark.parametrize("function, first, second", [
    ("input_open_device", f"echo 9 > {SYSFS}/idle_timeout_sec", "unbind"),
    ("input_close_device", "unbind", f"echo 0 > {SYSFS}/idle_timeout_sec"),
    ("input_open_device", "bind", f"echo 0 > {SYSFS}/idle_timeout_sec")])
def test_keys_that_come_or_go_while_a_setting_changes(
        rig, bind_keys, function, first, second):
    def command(words):
        return words if " " in words else f"echo keys > {KEYS}/{words}"

    if first != "bind":
        bind_keys("keys")
    display = rig.plug(WOKEN)
    display.set(idle_timeout_sec=9 * (" " not in first))
    with stopped_in(rig.guest, function, command(first)) as jobs:
        jobs.start(command(second))
        assert not jobs.outputs()
    assert jobs.outputs() == ["", ""]
    # The open comes too late for keys that are going away.
    expect_log(rig.guest, *["cannot open"] * (second == "unbind"))
