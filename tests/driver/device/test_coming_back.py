# SPDX-License-Identifier: GPL-2.0-only
"""A backpack that is late or whose bus goes away comes back by itself."""

import pytest

from emulator.harness.expanders import FOR_EVER, chip_source, wired_to
from emulator.harness.panel import Panel
from emulator.harness.rig import PLATFORM, warnings_after_loading
from tests.driver.support import fails_with

CONTROLLERS = f"{PLATFORM}/drivers/lcdmodel"


def rebind(guest, controller):
    """Returns the new panel behind it."""
    guest.put(f"{CONTROLLERS}/unbind", controller)
    guest.shell("test ! -e /dev/lcd")
    guest.sleep(11000)
    guest.put(f"{CONTROLLERS}/bind", controller)
    guest.sleep(1000)
    return Panel(guest, controller)


@pytest.mark.slow
def test_silent_at_boot_and_its_controller_bound_again(boot):
    with boot([], overlays=["gpiolcd-i2c,boot_msg=Starting"]) as guest:
        guest.load("lcdmodel")
        panel = Panel(guest, "backpack")
        panel.set(failing=FOR_EVER)
        guest.load("gpiolcd")
        # The display's probe is deferred until the chip has its driver.
        guest.sleep(100)
        with guest.open("/dev/lcd") as file, fails_with("EIO"):
            file.write("early")
            file.sync()
        warning, = warnings_after_loading(guest)
        assert "does not answer" in warning
        panel.set(failing=0)
        guest.sleep(1000)
        assert panel.glass().text == ["early", ""]

        for _ in range(2):
            assert rebind(guest, "backpack").glass().text == ["Starting", ""]
        assert not guest.warnings()


@pytest.mark.slow
def test_an_expander_whose_controller_is_bound_again(boot):
    with boot([wired_to("mcp23008", name="display", boot_message="Starting")],
              extra=chip_source("mcp23008")) as guest:
        guest.load("lcdmodel", "pinctrl-mcp23s08_i2c", "gpiolcd")
        guest.sleep(1000)
        for _ in range(2):
            assert rebind(guest, "bus_mcp23008").glass().text[0] == "Starting"


@pytest.mark.slow
def test_attaching_under_asynchronous_probing(boot):
    with boot([], arguments="driver_async_probe=*") as guest:
        guest.load("lcdmodel", "gpiolcd")
        guest.sleep(1000)
        for text in "first", "second":
            guest.shell(f"lcdctl attach; lcdctl print {text}; lcdctl detach")
            assert Panel(guest, "backpack").glass().text == [text, ""]
        status, output = guest.run("lcdctl attach addr=0x3f")
        assert status == 1 and "no backpack answers" in output
