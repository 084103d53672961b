# SPDX-License-Identifier: GPL-2.0-only
import pytest

from ..harness.glass import Module
from ..harness.rig import PLATFORM, warnings_after_loading
from ..harness.tree import Cells, Node
from . import boards

# Each is bound by the test that wants it.
ON_GPIOS = {"mainline": Node(name="mainline", compatible="hit,hd44780"),
            "dimmed": Node(name="dimmed", backlight_gpios=None,
                           backlight=Cells("&dimmer")),
            "tall": Node(8, 1, name="tall", font_5x10=True)}


class Clients:
    """A plate as lcd1, an MCP23008 as lcd2, and any one display as lcd."""

    def __init__(self, guest):
        self.guest, self.panels = guest, boards.panels(guest)
        guest.load("pinctrl-mcp23s08_i2c", "leds-gpio", "gpio_keys_polled",
                   "evdev", "pwm_bl")
        for name in ON_GPIOS:
            guest.put(f"{PLATFORM}/devices/{name}/driver_override", "none")
        guest.load("gpiolcd")
        guest.sleep(1000)
        self.board, self.module, self.undo = "", Module(), "true"

    def use(self, board, module=Module()):
        self.board, self.module = board, module
        if board == "backpack":
            self.guest.shell(
                f"lcdctl attach --bus {boards.bus_number(self.guest, board)} "
                f"display_width={module.columns} display_height={module.rows} "
                f"rom={module.rom}")
            self.undo = "lcdctl detach"
        elif board in ON_GPIOS:
            driver = f"{PLATFORM}/drivers/gpiolcd"
            self.guest.put(f"{PLATFORM}/devices/{board}/driver_override", "\n")
            self.guest.put(f"{driver}/bind", board)
            self.board, self.undo = "panel0", f"echo {board} > {driver}/unbind"
        self.panels[self.board].module = module
        return self.panels[self.board]

    def run(self, program, prefix=""):
        """Returns the glass at each look()."""
        return boards.looks_of(self.guest, program, self.board, self.module,
                               prefix)


@pytest.fixture(scope="session")
def guest_with_python(boot, kernel):
    with boot(ON_GPIOS.values(), files=boards.files(kernel),
              extra=boards.SOURCE, overlays=[
                  "gpiolcd-mcp23017,i2c-path=/plate,lcd1",
                  "gpiolcd-mcp23008,i2c-path=/mcp23008,addr=0x21,lcd2"]
              ) as guest:
        yield Clients(guest)


@pytest.fixture
def clients(guest_with_python):
    clients = guest_with_python
    yield clients
    clients.guest.shell(clients.undo)
    clients.undo = "true"
    assert not any(panel.violations() for panel in clients.panels.values())
    assert not warnings_after_loading(clients.guest)
