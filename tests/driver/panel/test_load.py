# SPDX-License-Identifier: GPL-2.0-only
"""Busy displays stay right beside other work, and none of them starves.

The benchmark measures what share of the CPU they take.
"""

import functools

import pytest

from emulator.harness.glass import Module
from emulator.harness.panel import Panel
from emulator.harness.rig import warnings_after_loading
from emulator.harness.tree import Node, bit_banged
from tests.driver.device.plate import OVERLAY, Plate

ROWS = "".join(f"{letter}bcdefghijklmnopqrstuvwxyz\n" for letter in "ABCD")
MARQUEES = {"marquee_step_ms": 10, "marquee_rest_ms": 0}
REPAIRS = {"marquee_step_ms": 60000, "refresh_interval_ms": 10}


@pytest.fixture
def boot(boot):
    """The displays have to share a CPU that is as slow as a small board's."""
    return functools.partial(boot, slow_cpu=True)


def check_progress(guest, panels, settings):
    names = guest.shell("cd /dev; ls lcd*").split()
    assert len(names) == len(panels)
    for name in names:
        for attribute, value in {"overflow": "marquee", **settings}.items():
            guest.put(f"/sys/class/misc/{name}/{attribute}", value)
        guest.put(f"/dev/{name}", f"\f{ROWS}")
    guest.shell("while :; do :; done & echo $! > /tmp/busy")
    for _ in range(3):
        before = [panel.counters()["data_writes"] for panel in panels]
        guest.sleep(1000)
        assert all(panel.counters()["data_writes"] > earlier
                   for panel, earlier in zip(panels, before))
    guest.shell("kill $(cat /tmp/busy)")
    for name in names:
        guest.put(f"/sys/class/misc/{name}/refresh_interval_ms", 0)
        guest.shell(f"lcdctl -d /dev/{name} print -e '\\fat rest'")
    for panel in panels:
        panel.module = Module(20, 4)
        assert panel.glass().text == ["at rest", "", "", ""]


@pytest.mark.slow
@pytest.mark.parametrize("count", [1, 4])
def test_on_i2c_gpio(boot, count):
    with boot([], extra="".join(map(bit_banged, range(count))), overlays=[
            f"gpiolcd-i2c,i2c-path=/bus{n},display_width=20,display_height=4"
            + f",lcd{n}" * bool(n) for n in range(count)]) as guest:
        guest.load("lcdmodel", "i2c-gpio", "gpiolcd")
        guest.sleep(1000)
        panels = [Panel(guest, f"wires{n}") for n in range(count)]
        panels[0].module = Module(20, 4)
        guest.shell("lcdctl print 'Grüße å'")
        assert panels[0].glass().text[0] == "Grüße å"
        for settings in MARQUEES, REPAIRS:
            check_progress(guest, panels, settings)
        assert not any(panel.violations() for panel in panels)
        assert not warnings_after_loading(guest)

        panels[0].set(sda_low=True)
        assert "does not answer" in guest.run("lcdctl print x")[1]


@pytest.mark.slow
def test_ten_fast_displays_on_gpios(boot):
    with boot([Node(20, 4, name=f"fast{n}", panel=f"panel{n}",
                    execution_time_us=10) for n in range(10)]) as guest:
        guest.load("lcdmodel")
        panels = [Panel(guest, f"panel{n}") for n in range(10)]
        for panel in panels:
            panel.set(execution_ns=10000)
        guest.load("gpiolcd")
        check_progress(guest, panels, REPAIRS | MARQUEES)


@pytest.mark.slow
def test_every_tap_counts_on_a_spinning_bus_beside_a_writer(boot):
    with boot([], extra=bit_banged(0, 'expander = "mcp23017";'),
              overlays=[OVERLAY.replace("/board", "/bus0,addr=0x27")]
              ) as guest:
        plate = Plate(guest, "i2c-gpio", panel="wires0")
        guest.shell("""while :; do for c in 1 2; do
            printf '\\f%032d' 0 | tr 0 $c; usleep 20000; done
            done > /dev/lcd &""")
        with plate.open_keys() as keys:
            for phase_ms in range(6):
                guest.sleep(100 + 7 * phase_ms)
                plate.check_keys(keys)
