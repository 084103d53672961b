# SPDX-License-Identifier: GPL-2.0-only
"""Pacing by the busy flag, verifying, the state and the self-test."""

import os
import struct

import pytest

from emulator.harness.guest import Offset
from emulator.harness.panel import (FLOATS_AT_LAST_LEVEL, FLOATS_HIGH,
                                    FLOATS_LOW)
from tests.driver.support import (BUS8, DUAL, GLYPH, READ_BACK, READ_RAM,
                                  SELF_TEST, call, define, expect_log,
                                  expect_only_absence, fails_with, idle_noise,
                                  node, pattern, picture)

EIGHT_BITS = node(read_back=True, **BUS8)
FORTY_BY_FOUR = node(40, 4, read_back=True, **DUAL)
PPOLL, POLLPRI = 73, 2
FLOATING = [FLOATS_HIGH, FLOATS_LOW, FLOATS_AT_LAST_LEVEL]


def read_ram(file, chip=0):
    _, address, ddram, cgram = struct.unpack("<2I80s64s8x", file.ioctl(
        READ_RAM, struct.pack("<I156x", chip)))
    return address, ddram, cgram


def has_changed(file):
    _, data = file.guest.syscall(
        PPOLL, Offset(), 1, Offset(8), reply=8,
        data=struct.pack("<i2h16x", file.fd, POLLPRI, 0))
    file.read_from_start()
    return bool(data[6] & POLLPRI)


@pytest.mark.parametrize("wiring", [READ_BACK, EIGHT_BITS])
def test_the_pace_follows_the_panel(rig, wiring):
    display = rig.plug(wiring, execution_ns=37000)
    # In the end it is far slower than the default.
    for turn, time in enumerate([37000, 37000, 45000, 140000]):
        display.panel.set(execution_ns=time)
        rows = pattern(16, 6)[turn:turn + 2]
        assert display.show("\f" + "\n".join(rows)).text == rows
    assert display.get("state") == "ok"


def test_a_slow_clone_needs_no_setting(rig):
    display = rig.plug(READ_BACK, execution_ns=140000, clear_ns=5700000)
    display.show("Grüße å")
    rig.guest.sleep(5100)
    assert display.glass().text == ["Grüße å", ""]


def test_a_slow_clone_is_guarded_too(rig):
    idle_noise(rig.plug(READ_BACK, execution_ns=140000), seed=0, pulses=30)


def test_an_oscillator_s_jitter_loses_nothing(rig):
    display = rig.plug(READ_BACK, execution_ns=33300, jitter_ns=3700)
    for turn in range(20):
        rows = pattern(16, 6)[turn % 4:][:2]
        assert display.show("\f" + "\n".join(rows)).text == rows


def test_the_repair_writes_only_what_is_wrong(rig):
    display = rig.plug(READ_BACK)
    before = picture(display.show("Grüße å"))
    display.panel.watch()
    rig.guest.sleep(5500)
    counters = display.panel.counters()
    assert (counters["data_reads"], counters["data_writes"]) == (32 + 16, 0)
    display.panel.poke(1, b"#")
    rig.guest.sleep(5000)
    assert display.panel.counters()["data_writes"] == 1
    assert picture(display.glass()) == before


def test_a_write_notices_a_slipped_nibble(rig):
    display = rig.plug(READ_BACK)
    display.show("one")
    display.panel.command("pulse 0 64")
    assert display.show("\ntwo").text == ["one", "two"]


@pytest.mark.parametrize("wiring", [READ_BACK, EIGHT_BITS, FORTY_BY_FOUR])
@pytest.mark.parametrize("interval", [0, 5000])
def test_a_write_after_a_dip_brings_the_whole_screen_back(rig, wiring,
                                                          interval):
    display = rig.plug(wiring)
    display.set(refresh_interval_ms=interval)
    # A controller that was reset reads as if its cursor were at home.
    for cursor in "1;1", "1;11", "2;1", "2;5":
        display.show(f"\fGrüße å\nsecond\x1b[{cursor}H")
        display.panel.command("power 10000 0")
        rig.guest.sleep(100)
        assert display.show("\x1b[2;7H!").text[:2] == ["Grüße å", "second!"]
        assert display.get("state") == "ok"


@pytest.mark.parametrize("wiring", [READ_BACK, EIGHT_BITS, FORTY_BY_FOUR])
def test_a_healthy_panel_gets_only_what_has_changed(rig, wiring):
    display = rig.plug(wiring)
    display.show("Grüße å\nsecond")
    display.panel.watch()
    display.show("!")
    rig.guest.sleep(5500)
    assert display.panel.counters()["data_writes"] == 1


@pytest.mark.parametrize("floating", FLOATING)
def test_reading_a_panel_that_was_unplugged_while_idle(rig, floating):
    display = rig.plug(READ_BACK, floating=floating)
    display.show("text")
    display.panel.set(unplugged=True)
    with fails_with("EIO"):
        read_ram(display.file)
    display.glass()
    expect_only_absence(rig.guest)
    rig.guest.sleep(5000)


def test_reading_the_controllers(rig):
    display = rig.plug(FORTY_BY_FOUR)
    display.file.write(define(1) + "a\nb\nc\nd\x1b[LC")
    display.glass()
    display.panel.poke(5, b"#", chip=1)
    address, ddram, cgram = read_ram(display.file, 1)
    assert (address, ddram) == (0x41, b"c    #".ljust(40) + b"d".ljust(40))
    assert cgram[8:16] == bytes(GLYPH)
    assert read_ram(display.file)[1] == b"a".ljust(40) + b"b".ljust(40)
    assert display.glass().cursors == [(3, 1, "underline")]


@pytest.mark.parametrize("floating", FLOATING)
def test_a_missing_panel(rig, floating):
    display = rig.plug(READ_BACK, floating=floating)
    display.set(refresh_interval_ms=0)
    with rig.guest.open("/sys/class/misc/lcd/state", os.O_RDONLY) as state:
        assert state.read() == b"ok\n" and not has_changed(state)
        display.panel.set(unplugged=True)
        display.show("Hello")
        assert display.get("state") == "absent" and has_changed(state)
        with fails_with("EIO"):
            read_ram(display.file)
        display.show(" å")
        rig.guest.sleep(3000)
        expect_log(rig.guest, "does not answer")

        display.panel.command("unplugged 0", "power 10000 0")
        # It is looked for every 500 ms.
        rig.guest.sleep(550)
        assert display.get("state") == "ok" and has_changed(state)
        assert not has_changed(state)
    assert display.panel.glass().text == ["Hello å", ""]
    display.panel.forgive()
    rig.guest.sleep(5000)   # for the limit on the rate of logging


def test_a_stuck_busy_flag_falls_back_to_timed_writes(rig):
    display = rig.plug(READ_BACK, stuck_busy=True)
    assert display.show("Hello").text == ["Hello", ""]
    assert display.get("state") == "absent"
    rig.guest.sleep(3000)
    assert display.get("state") == "absent"
    assert display.show(" å").text == ["Hello å", ""]
    expect_log(rig.guest, "does not answer")
    display.panel.set(stuck_busy=False)
    rig.guest.sleep(550)
    assert display.get("state") == "ok"


@pytest.mark.parametrize("wiring, lines", [
    (READ_BACK, range(4, 8)),
    pytest.param(EIGHT_BITS, range(8), marks=pytest.mark.slow)])
@pytest.mark.parametrize("fault", ["stuck_low", "stuck_high", "open"])
def test_the_self_test_names_the_line(rig, wiring, lines, fault):
    display = rig.plug(wiring, floating=FLOATS_AT_LAST_LEVEL)
    before = picture(display.show("Grüße å"))
    for line in lines:
        display.panel.set(**{fault: 1 << line})
        result = dict(zip(("passed", "stuck_low", "stuck_high", "open"),
                          call(display.file, SELF_TEST)))
        assert result == dict.fromkeys(result, 0) | {fault: 1 << line}
        display.glass()

        display.panel.set(**{fault: 0})
        assert call(display.file, SELF_TEST)[:4] == (1, 0, 0, 0)
        assert picture(display.glass()) == before
    display.panel.forgive()
    expect_only_absence(rig.guest)
    rig.guest.sleep(5000)


@pytest.mark.parametrize("cursor", ["", "\x1b[?25h"])
def test_on_eight_lines_with_the_cursor_at_home(rig, cursor):
    display = rig.plug(EIGHT_BITS)
    display.set(refresh_interval_ms=0)
    display.show(f"first\nrow{cursor}\x1b[H")
    before = display.panel.counters()["data_writes"]
    assert display.show("F\x1b[H").text == ["First", "row"]
    assert display.panel.counters()["data_writes"] == before + 1
    display.panel.command("power 0 0")
    rig.guest.sleep(100)
    assert display.show("W\x1b[H").text == ["Wirst", "row"]
