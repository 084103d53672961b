# SPDX-License-Identifier: GPL-2.0-only
"""Expanders that come late, go away or hang; kernels with coarse timers."""

import re

import pytest

from emulator.harness.expanders import FOR_EVER, chip_source, wired_to
from emulator.harness.guest import GuestGone
from emulator.harness.panel import Panel
from emulator.harness.rig import warnings_after_loading
from emulator.harness.tree import Node
from tests.driver.support import fails_with, pattern

DRIVERS = {"pcf8574": ("gpio-pcf857x", "pcf857x"),
           "mcp23008": ("pinctrl-mcp23s08_i2c", "mcp230xx")}


@pytest.mark.parametrize("chip, arguments", [
    ("pcf8574", ""), ("mcp23008", "fw_devlink=off")])
@pytest.mark.slow
def test_an_expander_that_comes_late_and_goes_away(boot, chip, arguments):
    module, driver = DRIVERS[chip]
    with boot([wired_to(chip, name="display")], extra=chip_source(chip),
              arguments=arguments) as guest:
        guest.load("gpiolcd")
        guest.sleep(15000)
        guest.load("lcdmodel", module)
        guest.sleep(1000)
        guest.warnings()
        panel = Panel(guest, f"bus_{chip}")
        directory = f"/sys/bus/i2c/drivers/{driver}"
        client = guest.shell(f"cd {directory}; echo *-00*").strip()
        for text in "first", "again":
            with guest.open("/dev/lcd") as file:
                file.write(text)
                guest.put(f"{directory}/unbind", client)
                guest.sleep(11000)
                with fails_with("ENODEV"):
                    file.write("x")
            assert panel.glass().text == [text, ""]
            guest.put(f"{directory}/bind", client)
            guest.sleep(1000)
            # Linux 6.1 does not do this for a link that has timed out.
            guest.put("/sys/bus/platform/drivers_probe", "display")
        assert not guest.warnings()


@pytest.mark.parametrize("chip", DRIVERS)
@pytest.mark.slow
def test_a_stuck_bus_does_not_hold_up_a_reboot(boot, chip):
    node = wired_to(chip, 20, 4, name="display", shutdown_message="Bye")
    with boot([node], extra=chip_source(chip)) as guest:
        guest.load("lcdmodel", DRIVERS[chip][0], "gpiolcd")
        guest.sleep(1000)
        Panel(guest, f"bus_{chip}").set(failing=FOR_EVER, stall_ms=1000,
                                        fail_after=30)
        with pytest.raises(GuestGone):
            guest.shell("seq 99999 100100 | head -c 80 > /dev/lcd\n"
                        "echo '<2>asked to go' > /dev/kmsg; reboot -nf")
        asked, gone = (float(re.search(rf"([\d.]+)\] {line}",
                                       guest.console())[1])
                       for line in ("asked to go", "reboot: Restarting"))
    assert gone - asked <= 15


@pytest.mark.parametrize("arguments", ["highres=off", "threadirqs"])
@pytest.mark.slow
def test_other_timers(boot, arguments):
    with boot([Node(name="display")], arguments=arguments) as guest:
        guest.load("lcdmodel", "gpiolcd")
        panel = Panel(guest, "panel0")
        panel.set(execution_ns=62000)
        guest.put("/dev/lcd", "\n".join(pattern(16, 2)))
        guest.sleep(5500)
        assert panel.glass().text == pattern(16, 2)
        assert not panel.violations() and not warnings_after_loading(guest)
