# SPDX-License-Identifier: GPL-2.0-only
"""A Raspberry Pi that runs a program on the bare bus, and through the driver.

Its header has /dev/gpiomem, so Debian's RPi.GPIO reaches the emulated pins.
"""

import re
from dataclasses import dataclass
from pathlib import Path

from emulator.harness import machine, userland, wiring
from emulator.harness.glass import Glass, Module
from emulator.harness.guest import Guest
from emulator.harness.kernels import Kernel
from emulator.harness.panel import DEBUGFS, Panel
from emulator.harness.rig import PLATFORM
from emulator.harness.tree import gpio_node
from . import boards

LINE = "gpiolcd,pin_bl=12"
DISPLAY_PINS = sum(1 << pin for pin in (6, 12, 13, 19, 20, 21, 26))
SENSOR = 0x48
# A program can import this, to print the state of its module.
LOOK = """import os
def look():
    if os.path.exists("/dev/lcd"):
        with open("/dev/lcd") as file:
            os.fsync(file.fileno())
    with open(os.environ["PANEL"], "rb") as state:
        print("glass", state.read().hex(), flush=True)
"""
# A driver file of the kind that people copy, for a function nibble().
DRIVER = """import time
def show(nibble, text):
    for value in 3, 3, 3, 2, 2, 8, 0, 12, 0, 1:
        nibble(value, 0); time.sleep(0.005)
    for byte in text.encode():
        nibble(byte >> 4, 1); nibble(byte & 15, 1); time.sleep(0.001)
def on_gpios(GPIO, text="Hello", en=21):
    data = [6, 13, 19, 26]
    GPIO.setup([en, 20, *data], GPIO.OUT, initial=0)
    GPIO.setup(12, GPIO.OUT, initial=1)
    def nibble(value, rs):
        GPIO.output([20, *data], [rs, *(value >> bit & 1 for bit in range(4))])
        GPIO.output(en, 1); GPIO.output(en, 0)
    show(nibble, text)
def on_a_backpack(write, text="Hello"):
    def nibble(value, rs):
        for enable in 0, 4, 0:
            write(value << 4 | 8 | enable | rs)
    show(nibble, text)
"""


@dataclass
class Outcome:
    status: int
    output: str             # standard output and standard error
    screens: list[str]
    driven_pins: int        # of those that are not the display's
    high_pins: int
    sensor_hash: int        # of all that was written to the other chip


class Pi:
    def __init__(self, kernel: Kernel, directory: Path,
                 more: machine.Files) -> None:
        files: machine.Files = {
            **more, **boards.files(kernel), **userland.i2cdetect(),
            **userland.as_raspberry_pi(),
            f"{userland.PYTHON_PATH}/look.py": LOOK.encode(),
            f"{userland.PYTHON_PATH}/kit.py": DRIVER.encode()}
        self.guest = guest = Guest(machine.virt_command(
            kernel, directory, [], files=files, overlays=[LINE],
            labels={"gpio": "/header"},
            extra=gpio_node("header", "header; gpiomem;")
            + '}; / { aliases { i2c1 = "/backpack"; };'), directory)
        guest.load("lcdmodel", "i2c-dev")
        guest.put(f"{PLATFORM}/devices/auxdisplay/driver_override", "none")
        guest.load("gpiolcd")
        guest.put(f"{PLATFORM}/devices/auxdisplay/driver_override", "\n")
        guest.shell(userland.RASPBERRY_PI)
        self.panels = {name: Panel(guest, name)
                       for name in ("header", "backpack")}

    def _switch(self, board: str, on: bool) -> None:
        if board == "backpack":
            self.guest.shell("lcdctl attach --bus 1" if on
                             else "lcdctl detach")
        else:
            self.guest.put(f"{PLATFORM}/drivers/gpiolcd/"
                           f"{'bind' if on else 'unbind'}", "auxdisplay")

    def run(self, board: str, program: str, with_driver: bool,
            python: str = boards.PYTHON, before: str = "") -> Outcome:
        """The board is "header" or "backpack"."""
        guest = self.guest
        self.panels["header"].command("reset", *wiring.commands_for(LINE))
        self.panels["backpack"].command("reset", "address 39", "dip", "zero",
                                        f"sink {SENSOR}")
        if with_driver:
            self._switch(board, True)
        guest.put("/tmp/program.py", program)
        status, output = guest.run(
            f"cd /tmp; export PATH=/usr/sbin:/usr/bin:/bin "
            f"PANEL={DEBUGFS}/{board}/state; {before}\n"
            f"{python}{' -m gpiolcd.run' * with_driver} program.py")
        if with_driver:
            self._switch(board, False)
            assert not self.panels[board].violations()

        levels, inputs = (int(guest.get(f"{DEBUGFS}/header/header_{name}"))
                          for name in ("levels", "inputs"))
        driven = ~inputs & ~DISPLAY_PINS & 0xfffffff
        pattern = re.compile(r"^glass (\w+)\n", re.M)
        return Outcome(
            status, pattern.sub("", output),
            [boards.screen(Glass(Module(), bytes.fromhex(state)), board)
             for state in pattern.findall(output)], driven, levels & driven,
            self.panels["backpack"].counters()["sink_hash"])

    def compare(self, board: str, program: str, python: str = boards.PYTHON,
                before: str = "") -> Outcome:
        """Fails unless both runs have the same outcome, and returns that."""
        bare, through = (self.run(board, program, with_driver, python, before)
                         for with_driver in (False, True))
        assert through == bare, f"{through}\n{bare}"
        return bare
