# SPDX-License-Identifier: GPL-2.0-only
"""After any fault, the glass is right again within one interval."""

import pytest

from emulator.harness.glass import CGRAM_OFFSET
from tests.driver.expanders import BACKPACK
from tests.driver.support import (BUS8, DUAL, LARGE, PLAIN, READ_BACK, define,
                                  node, picture, shows_now)

INTERVAL_MS = 3000
TEXT = define(0) + "\f\0 Grüße å\nsecond\x1b[LC"
WIRINGS = [pytest.param(PLAIN, id="4-bit"),
           pytest.param(node(**BUS8), id="8-bit"),
           pytest.param(READ_BACK, id="read-back")]
DUAL_CONTROLLER = node(40, 4, **DUAL)
OLED = node(controller="ws0010")


@pytest.fixture(autouse=True, params=[
    pytest.param("lenient", marks=pytest.mark.slow), "Hitachi's rule"])
def controller(rig, request):
    for panel in "panel0", "backpack":
        for chip in 0, 1:
            rig.panel(panel).set_registers(chip,
                                           strict=request.param != "lenient")


class Patient:
    def __init__(self, rig, wiring, text=TEXT, **knobs):
        self.display = rig.plug(wiring, **knobs)
        self.panel, self.guest = self.display.panel, rig.guest
        self.display.set(refresh_interval_ms=INTERVAL_MS)
        self.healthy = self.display.show(text)
        self.panel.watch()

    def is_well(self):
        return shows_now(self.display, self.healthy)

    def overwrite_ram(self):
        self.panel.poke(0, b"#" * CGRAM_OFFSET + b"\x0b" * 64)

    def wait_until(self, condition):
        deadline = self.guest.now_ms() + INTERVAL_MS
        while not condition():
            assert self.guest.now_ms() < deadline
            self.guest.sleep(2)

    def wait_for(self, counter):
        self.wait_until(lambda: self.panel.counters()[counter])

    def recovers(self):
        self.guest.sleep(INTERVAL_MS)
        self.panel.forgive()
        return self.is_well()


@pytest.mark.parametrize("wiring", [*WIRINGS, LARGE, DUAL_CONTROLLER, OLED])
def test_a_healthy_panel_shows_nothing_of_it(rig, wiring):
    rig.panel().set_registers(ws0010=wiring is OLED)
    patient = Patient(rig, wiring, define(0) + "ab\0å\ncd\x1b[LL")
    rig.guest.sleep(INTERVAL_MS + 500)
    history = patient.panel.history()
    assert len(history) > 15 and not patient.panel.counters()["clears"]

    for step in history:
        assert picture(step) == picture(patient.healthy)
        assert step.chips[0]["two_lines"]
    assert history[-1].chips[0]["eight_bits"] == (wiring.data_lines == 8)


def test_nothing_happens_with_the_interval_at_zero(rig):
    patient = Patient(rig, PLAIN)
    patient.display.set(refresh_interval_ms=0)
    patient.panel.poke(0, b"#")
    assert not patient.recovers()


@pytest.mark.slow
@pytest.mark.parametrize("wiring", WIRINGS)
def test_a_stray_pulse_at_any_point_of_a_transfer(rig, wiring):
    patient = Patient(rig, wiring)
    for access in range(1, 20):
        patient.display.show("\x1b[H--")
        patient.panel.set(stray_after=access)
        patient.display.show(TEXT)
        assert patient.recovers(), access
        patient.panel.set(stray_after=0)


@pytest.mark.parametrize("wiring", WIRINGS)
def test_a_stray_pulse_and_overwritten_ram(rig, wiring):
    patient = Patient(rig, wiring)
    patient.panel.command("pulse 0 48")
    patient.overwrite_ram()
    assert not patient.is_well()
    rig.guest.sleep(INTERVAL_MS)
    assert not patient.panel.counters()["clears"]
    assert not patient.panel.violations()
    assert patient.is_well()


def test_a_repair_under_way_is_not_taken_for_damage(rig):
    patient = Patient(rig, READ_BACK)
    patient.wait_for("accesses")
    patient.panel.forgive()
    assert patient.panel.is_busy() and patient.is_well()


def test_a_fault_right_after_a_redraw(rig):
    """Over I2C, a repair by reading takes much longer than the redraw did."""
    patient = Patient(rig, BACKPACK, "ąęłśćżźń" + "x" * 23)
    rig.guest.shell("lcdctl redraw")
    patient.wait_for("data_writes")
    patient.wait_until(lambda: not patient.panel.is_busy())
    assert patient.is_well()
    patient.overwrite_ram()
    assert patient.recovers()


@pytest.mark.slow
@pytest.mark.parametrize("wiring", WIRINGS)
def test_any_stray_instruction(rig, wiring):
    patient = Patient(rig, wiring)
    # Every mode and shift, and both ends of both RAMs.
    for code in [*range(0x10), *range(0x10, 0x40, 4), 0x40, 0x7f, 0x80, 0xff]:
        patient.panel.command(f"instruction 0 {code}")
        assert patient.recovers(), code
        chip = patient.panel.glass().chips[0]
        assert chip["increment"] and not chip["shift_on_write"]


@pytest.mark.parametrize("wiring", [*WIRINGS, DUAL_CONTROLLER])
@pytest.mark.parametrize("cold", [0, 1])
def test_brown_out(rig, wiring, cold):
    patient = Patient(rig, wiring, TEXT + "\n\nlast å")
    patient.panel.command(f"power 10000 {cold}")
    assert not patient.is_well()
    assert patient.recovers()


@pytest.mark.parametrize("low_lines", [0, 0x0f], ids=["open", "grounded"])
@pytest.mark.parametrize("wiring", WIRINGS)
def test_instructions_between_a_dip_and_the_repair(rig, wiring, low_lines):
    patient = Patient(rig, wiring,
                      stuck_low=low_lines * (wiring.data_lines == 4))
    # In one-line mode, and past the head of its program, at either width.
    for function in 0x30, 0x20:
        patient.panel.command("power 0 0", f"instruction 0 {function}",
                              "instruction 0 12")
        patient.display.show("\x1b[?25l", "\x1b[?25h")
        assert patient.recovers()


@pytest.mark.parametrize("wiring", WIRINGS)
def test_the_escapes_for_the_line_mode_work_at_any_time(rig, wiring):
    display = rig.plug(wiring)
    assert display.show("one\ntwo", "\x1b[Ln").text == ["one", ""]
    assert display.show("\x1b[LN").text == ["one", "two"]


def test_plugged_in_late_and_replugged(rig):
    display = rig.plug(PLAIN, unplugged=True)
    for text in "late å", "again æ":
        display.show(f"\f{text}")
        rig.guest.sleep(7000)
        display.panel.command("unplugged 0", "power 10000 0")
        rig.guest.sleep(5000)
        assert display.panel.glass().text == [text, ""]
        display.panel.set(unplugged=True)


def test_a_write_goes_before_the_rest_of_a_repair(rig):
    patient = Patient(rig, LARGE, "x" * 80)
    patient.display.set(execution_time_us=1000)
    patient.panel.watch()
    patient.wait_for("data_writes")
    patient.display.show("\x1b[4;20H!")
    rig.guest.sleep(500)
    writes = [step for step in patient.panel.history()
              if step.instruction is None]
    assert len(writes) >= 80 and writes[32].text[3].endswith("!")
