# SPDX-License-Identifier: GPL-2.0-only
"""The emulated board, which gets its display from a shipped overlay."""

import re
from pathlib import Path

from emulator.harness import firmware, kernels, machine, wiring
from emulator.harness.glass import Glass
from emulator.harness.keys import (BUTTON_PINS, KEY_MODULES, KNOB_PINS,
                                   keys_line)
from emulator.harness.panel import DEBUGFS, wire_commands
from emulator.harness.tree import BLUE, GREEN, RED, gpio_node

# Each board's overlay, with its usual parameters, and the modules it needs.
BOARDS = {
    "gpio": ("gpiolcd", "i2c-dev leds-gpio pwm-gpio pwm_bl"),
    "pcf8574": ("gpiolcd-i2c", "i2c-dev"),
    "mcp23008": ("gpiolcd-mcp23008", "i2c-dev pinctrl-mcp23s08_i2c"),
    "plate": ("gpiolcd-mcp23017",
              "i2c-dev pinctrl-mcp23s08_i2c leds-gpio"),
}
EXPANDERS = {"mcp23008": "mcp23008", "plate": "mcp23017"}
# The bus is empty unless the board is on it.
NO_ADDRESS = 0x80
# The times of its datasheet. The model has an HD44780's otherwise.
RW1063 = ("execution_ns 18500", "clear_ns 760000", "grace_ns 930")


class Board:
    def __init__(self, name: str, size: tuple[int, int], rom: str,
                 parameters: str, analysed: bool) -> None:
        self.name, self.analysed = name, analysed
        columns, rows = size
        words = [BOARDS[name][0], f"display_width={columns}",
                 f"display_height={rows}", f"rom={rom}"]
        if rows > 2 and columns > 20 and name in ("gpio", "pcf8574"):
            words.append("pin_en2=5" if name == "gpio" else "pin_en2=1")
        if name == "gpio" and not re.search("pin_|bus8", parameters):
            words.append("pin_bl=12")
        self.line = ",".join(filter(None, [*words, parameters]))
        self.module = wiring.module_for(self.line)
        self.panel = "header" if name == "gpio" else "backpack"
        self.state = f"{DEBUGFS}/{self.panel}/state"
        self._edges = f"{DEBUGFS}/{self.panel}/edges"
        # A shell command that gives the host the waveform, in "saved".
        self.finish = f"agent --save {self._edges}" if analysed else ":"

    def is_lit(self, glass: Glass) -> bool:
        """A light may have three colours. The plate's are active low."""
        colours = [glass.levels >> line & 1 for line in (RED, GREEN, BLUE)]
        if self.name == "plate" and "pin_bl" not in self.line:
            return not all(colours)
        return any(colours) if "pin_red" in self.line else glass.light

    @property
    def start(self) -> str:
        """Shell commands that wire the module up and load the drivers."""
        commands = "\n".join([*wiring.commands_for(self.line), *(
            RW1063 if "controller=rw1063" in self.line else ())])
        modules = BOARDS[self.name][1]
        if self.name == "gpio" and not re.search("pwm|red", self.line):
            modules = "i2c-dev"
        no_wires = "\n".join(wire_commands({}))
        return f"""load lcdmodel
echo '{no_wires}' > {DEBUGFS}/header/control
echo address {NO_ADDRESS} > {DEBUGFS}/backpack/control
echo '{commands}' > {DEBUGFS}/{self.panel}/control
{f"echo start > {self._edges}" if self.analysed else ""}
load {modules} {" ".join(KEY_MODULES)} gpiolcd
for _ in $(seq 40); do [ -e /dev/lcd ] || sleep 0.1; done
"""

    def command(self, kernel: kernels.Kernel, directory: Path,
                files: machine.Files, real_time: bool,
                init: str = "agent") -> list[str]:
        """As on a Raspberry Pi, the header's I2C bus has the number 1."""
        expander = EXPANDERS.get(self.name, "pcf8574")
        # The keys have a header of their own, and take no pin from a program.
        # A second block of the tree follows, as it changes nodes of the first.
        extra = (gpio_node("header", "header; gpiomem; from-zero;")
                 + gpio_node("keypad", "header;")
                 + f'}}; / {{ backpack {{ expander = "{expander}"; }};')
        command = machine.virt_command(
            kernel, directory, [], files=files, real_time=real_time, init=init,
            extra=extra + 'aliases { i2c1 = "/backpack"; };',
            labels={"gpio": "/header"}, overlays=[self.line],
            arguments="loglevel=1")
        firmware.apply_to_file(directory / "board.dtb", keys_line(
            KNOB_PINS if self.name == "plate" else BUTTON_PINS | KNOB_PINS),
            labels={"gpio": "/keypad"})
        return command
