# SPDX-License-Identifier: GPL-2.0-only
"""Each race is provoked on purpose, mostly by stopping the model in time."""

import pytest

from emulator.harness.expanders import FOR_EVER
from emulator.harness.rig import PLATFORM
from tests.driver.expanders import BACKPACK
from tests.driver.support import (PLAIN, expect_only_absence, fails_with,
                                  running_timers)
from .stopping import SLEEPING, stop_at_the_next_access, wait_for


def start(guest, command):
    """Runs a command in the background. Returns whether it has ended."""
    guest.shell(f"rm -f /tmp/ended\n({command}; touch /tmp/ended) "
                "> /tmp/output 2>&1 &")
    return lambda: not guest.run("test -e /tmp/ended")[0]


def test_two_writes_to_one_file_take_turns(rig):
    display = rig.plug(PLAIN)
    display.set(overflow="word")
    rig.guest.put("/tmp/text", "⅒" + "\x1b[256b" * 200 + "\fend")
    rig.guest.shell("""exec 3> /dev/lcd
        dd if=/tmp/text bs=4096 >&3 2> /dev/null &
        until grep -q 1/10 /dev/lcd; do :; done
        printf ! >&3; wait""")
    assert display.glass().text == ["end!", ""]


def test_the_updater_waits_for_an_ioctl_that_has_the_bus(rig):
    display = rig.plug(SLEEPING, access_us=100)
    has_ended = start(rig.guest, "ioctls")
    wait_for(display, "data_reads")
    stop_at_the_next_access(display, lambda: display.file.write("\x1bctwo"))
    display.panel.set(stopped=False)
    rig.guest.sleep(2000)
    assert has_ended() and display.glass().text == ["two", ""]


@pytest.mark.parametrize("holder, counter", [
    ("echo text > /dev/lcd", "data_writes"), ("ioctls", "data_reads")])
def test_removal_waits_for_whoever_has_the_bus(rig, holder, counter):
    display = rig.plug(SLEEPING, access_us=100)
    display.panel.watch()
    rig.guest.shell(f"({holder}) > /dev/null 2>&1 &")
    wait_for(display, counter)
    has_ended = stop_at_the_next_access(display, lambda: start(
        rig.guest, f"echo {SLEEPING} > {PLATFORM}/drivers/gpiolcd/unbind"))
    display.bound = False
    assert not has_ended()
    display.panel.set(stopped=False)
    rig.guest.sleep(2000)
    assert has_ended() and not display.panel.glass().light
    assert not running_timers(rig.guest)


def test_a_write_during_a_frame_is_not_lost(rig):
    display = rig.plug(SLEEPING)
    stop_at_the_next_access(display, lambda: display.file.write("one"))
    display.file.write(" two")
    display.panel.set(stopped=False)
    rig.guest.sleep(100)
    assert display.panel.glass().text == ["one two", ""]


def test_removal_on_a_stuck_bus_keeps_no_other_device_waiting(rig):
    other, stuck = rig.plug(PLAIN), rig.plug(BACKPACK)
    name = stuck.name
    stuck.panel.set(failing=FOR_EVER, stall_ms=1000)
    has_ended = start(rig.guest, f"""echo text > /dev/{name}
        echo 0 > /sys/class/misc/{name}/backlight &
        sleep 0.1; echo {BACKPACK} > {PLATFORM}/drivers/gpiolcd/unbind""")
    stuck.bound = False
    for _ in range(150):
        began = rig.guest.now_ms()
        other.open().close()
        assert rig.guest.now_ms() - began < 100
        rig.guest.sleep(50)
    assert has_ended()
    assert all("does not answer" in line for line in rig.guest.warnings())


def test_removal_releases_a_write_that_waits_for_the_next_retry(rig):
    display = rig.plug(BACKPACK)
    display.panel.set(failing=FOR_EVER, stall_ms=1000)
    with fails_with("EIO"):
        display.show("text")
    has_ended = start(rig.guest, f"""
        echo 0 > /sys/class/misc/{display.name}/backlight &
        sleep 0.1; echo {BACKPACK} > {PLATFORM}/drivers/gpiolcd/unbind
        wait""")
    display.bound = False
    rig.guest.sleep(1000)
    assert has_ended()
    expect_only_absence(rig.guest)
