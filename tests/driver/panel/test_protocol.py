# SPDX-License-Identifier: GPL-2.0-only
"""The sequences of the datasheets, and what follows a fault on the bus."""

import pytest

from emulator.harness.glass import CGRAM_OFFSET
from emulator.harness.panel import FLOATS_AT_LAST_LEVEL
from tests.driver.device.stopping import SLEEPING, wait_for
from tests.driver.expanders import BACKPACK, ON_CHIP
from tests.driver.support import (BUS8, PLAIN, READ_BACK, REDRAW, REINIT,
                                  SELF_TEST, call, define, expect_log,
                                  expect_only_absence, node)
from .noise import STATES

WIDE_READ_BACK = node(read_back=True, **BUS8)
OLED_READ_BACK = node(read_back=True, controller="ws0010")


def instructions(panel):
    return bytes(step.instruction for step in panel.history()
                 if step.instruction is not None).hex(" ")


# A pulse of a 4-bit bus reads as xf while the controller takes eight bits.
@pytest.mark.parametrize("wiring, start, redraw", [
    (PLAIN,
     "3f 3f 3f 2f 38 2f 28 06 08 01 80 0c",
     "83 83 83 82 38 2f 28 06 02 80 c0 80 0c"),
    (node(**BUS8),
     "38 38 38 28 38 38 06 08 01 80 0c",
     "38 38 38 28 38 38 06 02 80 c0 80 0c"),
    (node(controller="ws0010"),
     "0f 0f 0f 0f 0f 2f 28 06 17 08 01 80 0c",
     "00 00 02 28 06 17 02 80 c0 80 0c"),
    (node(controller="ws0010", **BUS8),
     "38 06 17 08 01 80 0c",
     "38 06 17 02 80 c0 80 0c")])
def test_the_start_and_a_redraw(rig, wiring, start, redraw):
    panel = rig.panel()
    panel.set_registers(ws0010="controller" in wiring.properties)
    panel.watch()
    display = rig.plug(wiring)
    at_start = instructions(panel)
    panel.watch()
    call(display.file, REDRAW)
    display.glass()
    assert (at_start, instructions(panel)) == (start, redraw)


@pytest.mark.parametrize("command", [REINIT, REDRAW])
@pytest.mark.parametrize("wiring", [READ_BACK, WIDE_READ_BACK, OLED_READ_BACK])
def test_a_slow_clone_gets_its_time_before_the_busy_flag_is_valid(
        rig, wiring, command):
    """Which pulses complete an instruction depends on the state."""
    if wiring is OLED_READ_BACK:
        rig.panel().set_registers(ws0010=1, powered=0)
    display = rig.plug(wiring, execution_ns=140000)
    display.show("slow")
    for state in STATES[:1 if wiring is WIDE_READ_BACK else 3]:
        rig.guest.sleep(10)
        display.panel.set_registers(**state)
        call(display.file, command)
        assert display.glass().text == ["slow", ""], state
        assert not display.panel.violations(), state


def test_each_stage_of_a_repair_puts_the_cursor_back_itself(rig):
    """Under load, the updater may come back to do that only much later."""
    display = rig.plug(PLAIN)
    display.show("abc")
    display.panel.watch()
    rig.guest.sleep(5000)
    # Each stage opens with the guard, and the cursor is at address 3.
    stages = instructions(display.panel).split(" 83 82 28 ")
    assert stages[-3:] == ["80 83", "c0 83", "83"]


def test_a_frame_that_goes_astray_is_sent_again(rig):
    display = rig.plug(SLEEPING, access_us=100)
    display.set(refresh_interval_ms=0)
    display.panel.watch()
    display.file.write("abcdefghijklmno")
    wait_for(display, "data_writes")
    display.panel.set_registers(counter=0x41)
    assert display.glass().text == ["abcdefghijklmno", ""]


def test_the_unused_bits_of_a_glyph_are_no_damage(rig):
    display = rig.plug(READ_BACK)
    rows = display.show(define(0) + "\0").chips[0].cgram[:8]
    display.panel.poke(CGRAM_OFFSET, bytes(row | 0xe0 for row in rows))
    display.panel.watch()
    rig.guest.sleep(5000)
    counters = display.panel.counters()
    assert counters["data_reads"] and not counters["data_writes"]


def remove_shorted(display):
    """A short breaks the timing and fills the log, whose limit then lapses."""
    display.unbind()
    display.panel.forgive()
    expect_only_absence(display.guest)
    display.guest.sleep(5000)


def test_an_upper_line_of_eight_is_named_alone(rig):
    display = rig.plug(WIDE_READ_BACK, floating=FLOATS_AT_LAST_LEVEL)
    for fault, line in ("stuck_low", 4), ("stuck_high", 6), ("stuck_high", 3):
        display.panel.set(**{"stuck_low": 0, fault: 1 << line})
        assert call(display.file, SELF_TEST)[:4] == (
            0, *((fault == kind) << line
                 for kind in ("stuck_low", "stuck_high")), 0)
    remove_shorted(display)


def test_the_self_test_waits_for_an_instruction_that_became_slow(rig):
    """These two shorts turn the address 0 into Return Home."""
    display = rig.plug(WIDE_READ_BACK)
    display.panel.watch()
    display.panel.set(stuck_low=0x80, stuck_high=0x02)
    assert not call(display.file, SELF_TEST)[0]
    # It fills DDRAM and CGRAM with 160 bytes each.
    assert display.panel.counters()["data_writes"] == 2 * 160
    remove_shorted(display)


def test_the_self_test_shows_nothing(rig):
    display = rig.plug(READ_BACK)
    display.show("text")
    display.panel.watch()
    call(display.file, SELF_TEST)
    assert {step.text[0] for step in display.panel.history()[:200]} == {
        "text", ""}


def notes_in_the_log(guest):
    return guest.shell("dmesg -c | grep -o '[a-z]* answers again' || true")


@pytest.mark.parametrize("failures, works", [(2, True), (3, False)])
def test_two_failures_in_a_row_are_forgiven(rig, failures, works):
    display = rig.plug(BACKPACK)
    display.set(refresh_interval_ms=0)
    notes_in_the_log(rig.guest)
    display.panel.set(failing=failures)
    display.file.write("text")
    rig.guest.sleep(1500)
    assert display.panel.glass().text == ["text", ""]
    expect_log(rig.guest, *["does not answer"] * (not works))
    assert sorted(notes_in_the_log(rig.guest).splitlines()) == [
        "expander answers again", "panel answers again"] * (not works)
    rig.guest.sleep(5000)


def test_a_panel_that_is_back_is_logged_once(rig):
    display = rig.plug(READ_BACK)
    notes_in_the_log(rig.guest)
    for unplugged in True, False:
        display.panel.set(unplugged=unplugged)
        display.show("text")
        rig.guest.sleep(1200)
    display.panel.forgive()
    expect_log(rig.guest, "does not answer")
    assert notes_in_the_log(rig.guest) == "panel answers again\n"
    rig.guest.sleep(5000)


@pytest.mark.parametrize("wiring", [BACKPACK, ON_CHIP["pcf8574"]])
@pytest.mark.parametrize("execution_us, deaf_ms", [(62, 39), (1000, 60)],
                         ids=["power-up", "a long Clear"])
def test_a_panel_that_lost_power_with_its_expander_gets_its_time(
        rig, wiring, execution_us, deaf_ms):
    display = rig.plug(wiring)
    display.set(execution_time_us=execution_us)
    display.show("text")
    display.panel.command("dip", f"power {deaf_ms * 1000} 0", "zero")
    assert display.show("!").text == ["text!", ""]
    assert not display.panel.violations().get("bad_while_busy")
    display.panel.forgive()


def test_a_backpack_waits_for_the_power_even_if_e_is_low(rig):
    display = rig.plug(BACKPACK)
    display.unbind()
    display.panel.command("power 40000 0")
    assert rig.plug(BACKPACK).show("text").text == ["text", ""]


def test_a_short_of_db7_leaves_the_bus_parked(rig):
    display = rig.plug(BACKPACK)
    display.set(backlight=0)
    display.panel.set(stuck_low=0x80)
    display.file.sync()
    assert display.panel.glass().levels & 0xf0 == 0


def idle_share(guest, action):
    def times():
        return list(map(float, guest.get("/proc/uptime").split()))

    before = times()
    action()
    elapsed, idle = (now - then for now, then in zip(times(), before))
    return idle / elapsed


@pytest.mark.parametrize("wiring", [PLAIN, SLEEPING])
def test_a_long_wait_is_a_sleep(rig, wiring):
    display = rig.plug(wiring, execution_ns=1900000, clear_ns=9000000)
    display.set(execution_time_us=2000)
    display.glass()
    display.panel.forgive()
    assert idle_share(rig.guest, lambda: [
        display.show("\f" + letter * 32) for letter in "abc"]) > 0.7
    display.unbind()
    rig.guest.warnings()


def test_the_order_of_an_update_shows_nothing_that_was_not_meant(rig):
    display = rig.plug(PLAIN)

    def seen_during(text):
        display.panel.watch()
        display.show(text)
        return {step.text[0] for step in display.panel.history()}

    display.show("old")
    assert seen_during("\x1b[Ld\fhidden") == {"old", ""}
    assert seen_during("\fnew\x1b[LD") == {"", "new"}
    # The slot of a drawn letter changes only while no cell shows it.
    display.show("\f" + "".join(define(slot) for slot in range(7)) + "å")
    assert seen_during("\f ł") <= {"å", "", " ł"}
