# SPDX-License-Identifier: GPL-2.0-only
import pytest

from emulator.harness import machine, userland
from emulator.harness.expanders import PLATE
from emulator.harness.keys import (BUTTON_PINS, KEY_MODULES, KNOB_PINS, Keypad,
                                   keys_line)
from emulator.harness.panel import Panel
from emulator.harness.rig import warnings_after_loading
from emulator.harness.tree import bus_node, gpio_node


@pytest.fixture(scope="session")
def with_keys(boot, kernel):
    """The keys are beside an attached backpack. /dev/lcd1 is a plate."""
    with boot([], extra=gpio_node("header", "header;")
              + bus_node("plate", 'expander = "mcp23017";'),
              labels={"gpio": "/header"},
              files={**machine.base_files(kernel), **userland.python()},
              overlays=[keys_line(BUTTON_PINS | KNOB_PINS),
                        "gpiolcd-mcp23017,i2c-path=/plate,lcd1",
                        "gpiolcd-keys,lcd2,up=9"]) as guest:
        guest.load("lcdmodel")
        Panel(guest, "plate").wire(PLATE)
        guest.load(*KEY_MODULES, "pinctrl-mcp23s08_i2c", "leds-gpio",
                   "i2c-dev", "gpiolcd")
        guest.shell("sleep 1; lcdctl attach --bus 0")
        yield guest, Keypad(guest, "header")
        assert not warnings_after_loading(guest)
