# SPDX-License-Identifier: GPL-2.0-only
"""Every size, controller and wiring, and every state at the start."""

import re

import pytest

from emulator.harness.glass import Module
from emulator.harness.host import ROOT
from emulator.harness.tree import E, LIGHT, RS, RW, pins
from tests.driver.support import (BUS8, DROP_IN, DUAL, GLYPH, PLAIN, REDRAW,
                                  define, looks, node, pattern, rows_of)

EIGHT_BITS = node(**BUS8)
FORTY_BY_FOUR = node(40, 4, **DUAL)
SLOW = node(execution_time_us=150)
SLOWEST = node(execution_time_us=100)
OLED = node(controller="ws0010", character_rom="cyrillic")
OLED_8 = node(controller="ws0010", **BUS8)
ACTIVE_LOW = node(read_back=True, **{
    f"{name}_gpios": pins("panel0", *lines, active_low=True)
    for name, lines in (("data", (4, 5, 6, 7)), ("rs", [RS]), ("rw", [RW]),
                        ("enable", [E]), ("backlight", [LIGHT]))})
WIDE_BUFFER = node(16, 4, internal_buffer_width=20)


@pytest.mark.parametrize("wiring", [
    *(node(*size) for size in (
        (8, 1), (16, 1), (20, 1), (40, 1), (80, 1), (8, 2), (16, 2), (20, 2),
        (24, 2), (40, 2), (12, 3), (16, 4), (20, 4))),
    node(16, 1, linear_addressing=True), node(16, 1, **DROP_IN),
    node(16, 1, font_5x10=True), node(20, 4, **BUS8), node(rw_gpios=None),
    FORTY_BY_FOUR, node(40, 4, read_back=True, **DUAL, **BUS8),
], ids=lambda wiring: f"{wiring.columns}x{wiring.rows}-{wiring}")
def test_every_cell_is_reachable(rig, wiring):
    rows = pattern(wiring.columns, wiring.rows)
    display = rig.plug(wiring)
    assert display.show("\n".join(rows)).text == rows
    place = f"\x1b[{wiring.rows};{wiring.columns}H\x1b[LC"
    assert display.show(place).cursors == [
        (wiring.rows - 1, wiring.columns - 1, "underline")]


def test_internal_buffer_width(rig):
    display = rig.plug(WIDE_BUFFER)
    display.panel.module = Module(20, 4)
    assert display.show("a\nb\nc\nd").text == list("abcd")


def test_two_controllers_share_glyphs_but_not_the_cursor(rig):
    display = rig.plug(FORTY_BY_FOUR)
    display.panel.watch()
    glass = display.show(define(0), "\x1b[LCå\0", "\n\n\nå\0")
    assert rows_of(glass) == looks("å\0", "", "", "å\0")
    assert glass.shape(0, 1) == glass.shape(3, 1) == GLYPH
    assert display.show("\x1b[H").cursors == [(0, 0, "underline")]
    assert max(len(step.cursors) for step in display.panel.history()) == 1


# Each module at its own timing, which is all that the driver is told to wait.
@pytest.mark.parametrize("wiring, text, knobs", [
    pytest.param(node(execution_time_us=40, **BUS8), "25°C ア",
                 {"execution_ns": 40000, "clear_ns": 1640000}, id="C1602-9B"),
    pytest.param(node(execution_time_us=38, read_back=True), "25°C μ",
                 {"execution_ns": 38000, "clear_ns": 1520000}, id="C1602A"),
    pytest.param(node(16, 4, controller="rw1063", read_back=True), "25°C Ω",
                 {"execution_ns": 18500, "clear_ns": 760000, "grace_ns": 930},
                 id="RC1604A"),
    pytest.param(node(execution_time_us=40, read_back=True), "25°C ä",
                 {"execution_ns": 40000, "clear_ns": 1640000}, id="HJ1602A"),
    pytest.param(node(execution_time_us=40, character_rom="cyrillic"),
                 "Съешь ещё булок",
                 {"execution_ns": 40000, "clear_ns": 1640000}, id="HTM1602A"),
])
def test_datasheet_module(rig, wiring, text, knobs):
    rig.panel().command("power 40000 1")
    display = rig.plug(wiring, **knobs)
    rows = [text, *pattern(16, wiring.rows - 1)]
    glass = display.show("\n".join(rows))
    assert rows_of(glass) == looks(*rows) and min(glass.codes[0]) >= 16
    rig.guest.sleep(5100)
    assert rows_of(display.glass()) == looks(*rows)


@pytest.mark.parametrize("wiring, execution_us, clear_us", [
    (PLAIN, 62, 3750), (node(controller="rw1063"), 27, 1600),
    (OLED, 53, 6500)], ids=["hd44780", "rw1063", "ws0010"])
def test_each_controller_may_be_as_slow_as_the_manual_says(
        rig, wiring, execution_us, clear_us):
    rig.panel().set_registers(ws0010=wiring is OLED)
    display = rig.plug(wiring, execution_ns=execution_us * 1000,
                       clear_ns=clear_us * 1000)
    assert display.show("\x1b[LIGrüße å").text == ["Grüße å", ""]
    rig.guest.sleep(5100)
    assert display.glass().text == ["Grüße å", ""]


def test_the_manual_s_time_for_a_module_at_122_khz(rig):
    advised, = re.findall(r"122 kHz[^`]*`exec_us=(\d+)`",
                          (ROOT / "Documentation/modules.md").read_text())
    assert SLOWEST.properties["execution_time_us"] == int(advised)
    rig.panel().command("power 40000 1")
    # The KS0066's 43 us and 1.53 ms, which are for 270 kHz.
    display = rig.plug(SLOWEST, execution_ns=43000 * 270 // 122,
                       clear_ns=1530000 * 270 // 122)
    assert display.show("Grüße å\n122").text == ["Grüße å", "122"]
    rig.guest.sleep(5100)
    assert display.glass().text == ["Grüße å", "122"]


def test_start_from_any_state(rig):
    states = [{"eight_bits": 1}, {"eight_bits": 0}] + [
        {"eight_bits": 0, "half": 1, "high_nibble": nibble}
        for nibble in range(16)]
    for wiring, state in [*((PLAIN, state) for state in states),
                          *((EIGHT_BITS, state) for state in states[:3])]:
        panel = rig.panel()
        panel.poke(0, b"#" * 80)
        panel.set_registers(shift=3, increment=0, shift_on_write=1, blink=1,
                            in_cgram=1, tall=1, **state)
        glass = rig.plug(wiring).show("one\ntwo")
        assert (glass.text, glass.cursors) == (["one", "two"], []), state
        assert not rig.tidy(), state


def test_active_low_pins(rig):
    display = rig.plug(ACTIVE_LOW, inverted=0x17f0)
    glass = display.show("Hello")
    assert glass.text == ["Hello", ""] and glass.light
    assert display.get("state") == "ok"


def test_rw_stays_low_without_read_back(rig):
    display = rig.plug(PLAIN)
    display.show("Hello")
    rig.guest.sleep(5100)
    display.unbind()
    assert display.panel.counters()["rw_rises"] == 0


def test_slow_clear_and_a_pending_signal_lose_nothing(rig):
    display = rig.plug(PLAIN, clear_ns=3000000)
    display.file.write("\x1b[LI")
    rig.guest.shell("interrupted /dev/lcd")
    assert display.glass().codes == [bytes(16)] * 2


def test_only_the_probe_waits_for_the_power_to_settle(rig):
    display = rig.plug(PLAIN)
    display.panel.watch()
    began = display.glass().time_ms
    display.show("\x1b[LI")
    assert display.panel.history()[0].time_ms - began < 40


def test_slow_clone(rig):
    display = rig.plug(SLOW, execution_ns=150000, clear_ns=6200000)
    # The first pulse of the start sequence completes a Return Home.
    display.panel.set_registers(half=1, high_nibble=0)
    assert display.show("\x1b[LIHello").text == ["Hello", ""]


def test_raising_the_time_cures_a_slow_clone(rig):
    display = rig.plug(PLAIN, execution_ns=400000)
    assert display.show("Hello").text != ["Hello", ""]
    display.set(execution_time_us=400)
    assert display.glass().text == ["Hello", ""]
    display.panel.forgive()


def test_clear_keeps_the_address_counter(rig):
    rig.panel().set_registers(keeps_counter=1, counter=7)
    display = rig.plug(PLAIN)
    assert display.show("abc").text == ["abc", ""]
    assert display.show("\fX").text == ["X", ""]
    assert display.show("yz\x1b[LIX").text == ["X", ""]


@pytest.mark.parametrize("wiring, table", [(OLED, 2), (OLED_8, 0)])
def test_ws0010_keeps_its_rows_in_order(rig, wiring, table):
    panel = rig.panel()
    panel.set_registers(ws0010=1, powered=0)
    for round_ in range(10):
        display = rig.plug(wiring, clear_ns=6200000)
        glass = display.show(f"top {round_}\nbottom")
        assert glass.text == [f"top {round_}", "bottom"]
        assert glass.chips[0]["font_table"] == table
        display.close()
        display.unbind()
        panel.set_registers(half=round_ % 2 * (wiring is OLED), graphics=1)


@pytest.mark.parametrize("wiring", [PLAIN, EIGHT_BITS])
def test_slow_function_sets_after_power_up(rig, wiring):
    """A real module has needed 175 us, and the margin is more than twofold."""
    display = rig.plug(wiring, first_functions_ns=450000)
    assert display.show("at once").text == ["at once", ""]
    assert not display.panel.violations()

    # After a dip in the supply, the module misses only a filler.
    display.panel.command("first_functions_ns 175000", "power 0 0")
    display.file.ioctl(REDRAW)
    assert display.glass().text == ["at once", ""]
    display.panel.forgive()
