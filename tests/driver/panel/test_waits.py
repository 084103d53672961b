# SPDX-License-Identifier: GPL-2.0-only
"""Every wait and every flush is needed on a machine that hides none of them.

On the usual guest a call into gpiolib outlasts the short waits. Here the CPU
is so fast that a call takes a few nanoseconds, or the clock ticks at 1 MHz, as
on a Raspberry Pi Zero. Writes can be posted, as on a Raspberry Pi 5.
"""

import pytest

from emulator.harness.machine import Clock
from emulator.harness.rig import Rig
from emulator.harness.tree import E, RS, Node
from tests.driver.support import BUS8, READ_RAM, SELF_TEST, call

CLOCKS = {"fast CPU": Clock(10**9, 128), "1 MHz clock": Clock(10**6, 16)}
PLAIN = Node(8, 2, name="plain")
WIDE = Node(8, 2, name="wide", **BUS8)
READ_BACK = Node(8, 2, name="read-back", read_back=True)
RW1063 = Node(8, 2, name="rw1063", read_back=True, controller="rw1063", **BUS8)


@pytest.fixture(scope="module", params=[
    "fast CPU", pytest.param("1 MHz clock", marks=pytest.mark.slow)])
def machine(boot, request):
    clock = CLOCKS[request.param]
    with boot([PLAIN, WIDE, READ_BACK, RW1063], clock=clock) as guest:
        guest.load(f"lcdmodel:cycles_per_ns={clock.speed}")
        yield Rig(guest)


@pytest.fixture
def strict(machine):
    yield machine
    assert not machine.tidy()


@pytest.mark.parametrize("posted", [False, True])
@pytest.mark.parametrize("wiring, knobs", [
    (PLAIN, {"execution_ns": 62000}), (WIDE, {"execution_ns": 62000}),
    (READ_BACK, {"execution_ns": 37000}),
    (RW1063, {"execution_ns": 18500, "clear_ns": 760000, "grace_ns": 1330})])
def test_text_breaks_no_rule(strict, wiring, knobs, posted):
    display = strict.plug(wiring, posted=posted, **knobs)
    assert display.show("Hello 12\nthere").text == ["Hello 12", "there"]
    assert display.show("\x1b[1;2Ha").text == ["Hallo 12", "there"]
    assert display.get("state") == (
        "ok" if "read_back" in wiring.properties else "unverified")


def test_rs_settles_when_no_other_wait_covers_it(strict):
    """Without the guard, a write to an idle bus starts with a change of RS."""
    display = strict.plug(PLAIN)
    display.set(refresh_interval_ms=0)
    display.show("a")
    strict.guest.sleep(0.1)
    assert display.show("b").text == ["ab", ""]


def test_e_stays_low_after_an_interrupt_has_kept_it_high(strict):
    display = strict.plug(PLAIN)
    display.panel.set(late_fall_ns=1500)
    assert display.show("late").text == ["late", ""]


@pytest.mark.slow
@pytest.mark.parametrize("machine", ["fast CPU"], indirect=True)
def test_the_ioctls_that_read_break_no_rule(strict):
    display = strict.plug(RW1063, execution_ns=3000, clear_ns=3000)
    assert call(display.file, SELF_TEST)[0]
    display.show("abc")
    assert call(display.file, READ_RAM)[1] == 3


@pytest.mark.parametrize("posted", [False, True])
def test_another_program_has_left_e_high(strict, posted):
    def leave_a_write_half_done():
        for levels in 0, 1 << RS, 1 << RS | 1 << E:
            strict.guest.sleep(1)
            panel.command(f"leave {levels | 0x80} 0")
        strict.guest.sleep(1)

    panel = strict.panel()
    panel.set(posted=posted)
    leave_a_write_half_done()
    display = strict.plug(PLAIN)
    assert display.show("probe").text == ["probe", ""]
    leave_a_write_half_done()
    assert display.show("\x1b[LIreset").text == ["reset", ""]


def test_the_clock_is_as_the_test_says(strict):
    """Without this, the tests above could pass on the usual machine."""
    began = strict.guest.now_ms()
    strict.guest.shell("true")
    assert strict.guest.now_ms() - began < 0.2
