# SPDX-License-Identifier: GPL-2.0-only
"""A busy or stuck bus slows only its own display."""

import pytest

from emulator.harness.expanders import FOR_EVER, wired_to
from emulator.harness.tree import declare
from tests.driver.expanders import BACKPACK
from tests.driver.support import PLAIN

LONG = "".join(map(chr, range(0x41, 0x5b))) * 4
ON_MCP23008 = declare(wired_to("mcp23008", 20, 4))


def steps_in(display, milliseconds, step_ms):
    """How far a marquee in every row moves."""
    display.set(overflow="marquee", marquee_step_ms=step_ms,
                marquee_rest_ms=0)
    display.show("\f" + "\n".join(
        [" ".join(map(str, range(10, 70)))] * display.node.rows))
    display.guest.sleep(milliseconds)
    first_row = display.file.read_from_start().decode().split("\n")[0]
    return " ".join(map(str, range(10, 70))).index(first_row)


@pytest.fixture(params=["oled 1024", "oled 8192", "stuck"])
def beside(rig, request):
    """A display on GPIOs, while another has a marquee on a bad bus."""
    display, other = rig.plug(PLAIN), rig.plug(BACKPACK)
    other.set(overflow="marquee")
    other.show(LONG)
    if request.param == "stuck":
        other.panel.set(failing=FOR_EVER, stall_ms=1000)
    else:
        rig.guest.load("i2c-dev")
        other.panel.set(sink=0x3c)
        rig.guest.shell(f"{request.param} > /dev/null 2>&1 &")
    rig.guest.sleep(4000)
    yield display
    rig.guest.run("killall oled")
    other.panel.set(failing=0)
    rig.guest.sleep(5000)
    other.panel.forgive()
    assert all("does not answer" in line for line in rig.guest.warnings())


def test_everything_keeps_its_time(beside):
    guest, panel = beside.guest, beside.panel
    assert steps_in(beside, 6150, 300) == 20

    beside.show("\funder")
    for _ in range(5):
        assert beside.show("\x1b[?1;1;;;;300wnotice").text[0] == "notice"
        guest.sleep(320)
        assert panel.glass().text[0] == "under"

    beside.show("\x1b[?w\f\x1b[5mblink\x1b[m")
    guest.sleep(250)
    for phase in range(8):
        assert panel.glass().text[0] == ("blink", "")[phase % 2]
        guest.sleep(500)

    beside.show("\fwhole")
    for _ in range(3):
        panel.command("power 0 0")
        guest.sleep(5000)
        assert panel.glass().text[0] == "whole"


@pytest.mark.slow
def test_a_slow_bus_on_an_idle_cpu_keeps_its_pace(rig):
    display = rig.plug(ON_MCP23008)
    display.set(refresh_interval_ms=0)
    assert steps_in(display, 5025, 150) >= 30
