# SPDX-License-Identifier: GPL-2.0-only
"""Alerts, and the light that they and 'backlight on --for' keep on."""

import os
import struct

import pytest

from emulator.harness.panel import DIMMER, duty
from tests.driver.light.dimmed import DIMMED
from tests.driver.support import PLAIN, call, fails_with, running_timers

SELECT_ALERT, CLOSE_ALERT = 0x4050bd15, 0x4050bd16
GET_ALERTS, HOLD_LIGHT = 0x8290bd17, 0x4010bd18
ONE_DAY_MS = 86400000


def alert(name=b"", lifetime_ms=0, flags=0, reserved=0):
    return struct.pack("<20xI8x32s2I8x", lifetime_ms, name, flags, reserved)


def after(display, milliseconds=0):
    display.guest.sleep(milliseconds)
    glass = display.panel.glass()
    return glass.text[0], glass.light


def test_an_alert_outlasts_everything_but_its_name(rig):
    display, shell = rig.plug(PLAIN), rig.guest.shell
    assert shell("""lcdctl print --name raid 'RAID DEGRADED'
        lcdctl print --name disk --for 600 --light -r 1 Full
        lcdctl print --for 3 Backup done""") == ""
    assert after(display)[0] == "Backup done"
    assert after(display, 3100)[0] == "RAID DEGRADED"
    raid, disk = shell("lcdctl info").splitlines()[-2:]
    assert raid.endswith("--height 2 --overflow word --name raid")
    assert disk.endswith("--name disk --light") and " --for 59" in disk

    assert shell("""lcdctl clear; lcdctl clear -r 1; lcdctl clear --name gone
        lcdctl print -r 0 below""") == ""
    assert display.glass().text == ["RAID DEGRADED", "Full"]
    shell("lcdctl print --name raid -r 0 -a right OK\n"
          "lcdctl clear --name disk")
    assert display.glass().text == ["OK".rjust(16), ""]
    shell("lcdctl clear --name raid")
    assert after(display)[0] == "below"


@pytest.mark.parametrize("command, words", [
    ("print --name '' x", "1 to 31"), ("print --name 'a;b' x", "1 to 31"),
    (f"clear --name {'n' * 32}", "1 to 31"),
    ("print --light x", "--for or --name"), ("clear --name a -r 0", "alone"),
    ("backlight off --for 3", "only with"), ("backlight --for 3", "only with"),
    ("backlight on --for 86400.001", "seconds")])
def test_wrong_command_lines(rig, command, words):
    display = rig.plug(PLAIN)
    status, output = rig.guest.run(f"lcdctl {command}")
    assert status == 2 and words in output and after(display) == ("", True)


@pytest.mark.parametrize("command, text", [
    ("lcdctl print --light --for 30 x", "x"),
    ("lcdctl print --light --name a --for 30 x", "x"),
    ("lcdctl backlight on --for 30", "clock"),
    (r"printf '\033[?30000y' > /dev/lcd; sync /dev/lcd", "clock")])
@pytest.mark.parametrize("morning", [False, True])
def test_the_light_returns_to_its_setting_as_it_is_by_then(rig, command, text,
                                                           morning):
    display = rig.plug(PLAIN)
    display.set(backlight=int(not morning))
    display.show("clock")
    rig.guest.shell(command)
    assert after(display) == (text, True)
    rig.guest.shell(f"lcdctl backlight {int(morning)}")
    display.set(backlight=int(morning))
    for second in range(29):
        display.file.write(f"\x1b[2H{second}")
        assert after(display, 1000) == (text, True)
    assert after(display, 1100) == ("clock", morning)


def test_a_second_call_starts_the_time_again(rig):
    display = rig.plug(PLAIN)
    display.set(backlight=0, refresh_interval_ms=0)
    for seconds, lit_after_3_s in (4, True), (4, True), (2, False):
        rig.guest.shell(f"lcdctl backlight on --for {seconds}")
        assert after(display, 3000)[1] == lit_after_3_s
    assert not running_timers(rig.guest)


@pytest.mark.parametrize("setting, resting", [
    ("idle_timeout_sec", ""), ("light_timeout_sec", "text")])
def test_beside_the_screen_saver(rig, setting, resting):
    display, shell = rig.plug(PLAIN), rig.guest.shell
    display.set(**{setting: 2})
    display.show("text")
    assert after(display, 3000) == (resting, False)
    shell("lcdctl backlight on --for 5")
    assert after(display, 4500) == ("text", True)
    assert after(display, 600) == (resting, False)
    shell("lcdctl print --name a dark")
    assert after(display, 3000) == ("dark", False)
    shell("lcdctl print --name a --light lit")
    assert after(display, 60000) == ("lit", True)
    shell("lcdctl clear --name a")
    assert after(display, 3000) == (resting, False)


def test_a_dimmer_keeps_its_level_and_takes_a_new_one(rig):
    rig.guest.put(DIMMER, 2)
    display = rig.plug(DIMMED)
    for meanwhile, percent in ("true", 0), (f"echo 1 > {DIMMER}", 25):
        display.set(backlight=0)
        rig.guest.shell("lcdctl backlight on --for 3")
        assert duty(rig.guest) == 50
        rig.guest.shell(f"{meanwhile}; sleep 3.1")
        assert duty(rig.guest) == percent


def test_the_ioctls(rig):
    display = rig.plug(PLAIN)
    file = display.file
    display.set(backlight=0)
    file.ioctl(SELECT_ALERT, alert(b"one"))
    file.ioctl(SELECT_ALERT, alert(b"n" * 31, ONE_DAY_MS, flags=1))
    assert display.show("alert").light
    listed = file.ioctl(GET_ALERTS, bytes(656))
    assert (listed[0], listed[48:52], listed[128:164]) == (
        2, b"one\0", b"n" * 31 + b"\0\1\0\0\0")
    for wrong in (alert(b"n" * 32), alert(b"a b"), alert(b"\x7f"),
                  alert(reserved=1)):
        for command in SELECT_ALERT, CLOSE_ALERT:
            with fails_with("EINVAL"):
                file.ioctl(command, wrong)
    for wrong in alert(flags=8), alert(b"a", ONE_DAY_MS + 1):
        with fails_with("EINVAL"):
            file.ioctl(SELECT_ALERT, wrong)
    file.ioctl(CLOSE_ALERT, alert(b"~!"))
    assert display.glass().text[0] == "alert"
    file.ioctl(CLOSE_ALERT, alert())
    assert not call(file, GET_ALERTS)[0] and not display.glass().light

    for words in [ONE_DAY_MS + 1], [1, 1]:
        with fails_with("EINVAL"):
            call(file, HOLD_LIGHT, *words)
    for duration_ms in ONE_DAY_MS, 0:
        call(file, HOLD_LIGHT, duration_ms)
        assert display.glass().light == bool(duration_ms)
    for command in SELECT_ALERT, CLOSE_ALERT, HOLD_LIGHT:
        with fails_with("EBADF"):
            call(display.open(os.O_RDONLY), command)


def test_a_writer_that_is_killed_at_any_point(rig):
    """The old alert or the new one shows, and the light ends with it."""
    display, seen = rig.plug(PLAIN), set()
    display.set(backlight=0)
    for delay_us in [*range(0, 3000, 500), 10**6 // 2]:
        rig.guest.run(f"""lcdctl print --name a old
            lcdctl print --name a --light --for 1 new &
            usleep {delay_us}; kill -9 $!; wait""")
        display.glass()
        seen.add((after(display), after(display, 1100)))
    assert seen - {(("old", False), ("old", False))} == {
        (("new", True), ("", False))}


@pytest.mark.parametrize("place, wakes", [
    ("-r 0 -w 8", False), ("-r 1 -w 8", True), ("-r 0 -c 1 -w 8", True),
    ("-r 0 -w 9", True)])
def test_an_alert_that_moves_wakes_the_screen_saver(rig, place, wakes):
    display = rig.plug(PLAIN)
    display.set(idle_timeout_sec=2)
    rig.guest.shell("lcdctl print --name a -r 0 -w 8 Hot")
    assert after(display, 2500) == ("Hot", False)
    rig.guest.shell(f"lcdctl print --name a {place} Hot")
    assert after(display, 100)[1] == wakes
