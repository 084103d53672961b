# SPDX-License-Identifier: GPL-2.0-only
"""Runs Python programs in a guest, and notes what the glass shows."""

import re
from pathlib import Path

from ..harness import userland
from ..harness.expanders import ADAFRUIT_BACKPACK, PLATE
from ..harness.glass import Glass, Module
from ..harness.guest import Guest
from ..harness.kernels import Kernel
from ..harness.machine import Files, base_files
from ..harness.panel import DEBUGFS, Panel
from ..harness.tree import BLUE, GREEN, RED, bus_node

HERE = Path(__file__).parent
PROGRAMS = sorted(HERE.glob("programs/*.py"))
SCREENS = HERE / "screens.json"
# Beside these, every guest has the bus "backpack" with a PCF8574.
SOURCE = (bus_node("plate", 'expander = "mcp23017";')
          + bus_node("mcp23008", 'expander = "mcp23008";'))
# Gives a program look(), which prints the panel's state when it has caught up.
RUNNER = """import builtins, glob, os, sys
def look():
    for device in glob.glob("/dev/lcd*"):
        with open(device) as file:
            os.fsync(file)
    with open(sys.argv[2], "rb") as state:
        print("glass", state.read().hex())
builtins.look = look
with open(sys.argv[1], encoding="utf-8") as program:
    code = compile(program.read(), sys.argv[1], "exec")
exec(code, {"__name__": "__main__"})
"""


def files(kernel: Kernel) -> Files:
    return {**base_files(kernel), **userland.python(),
            "runner.py": RUNNER.encode()}


def panels(guest: Guest) -> dict[str, Panel]:
    guest.load("lcdmodel")
    found = {name: Panel(guest, name)
             for name in ("backpack", "plate", "mcp23008", "panel0")}
    found["plate"].wire(PLATE)
    found["mcp23008"].wire(ADAFRUIT_BACKPACK)
    return found


def bus_number(guest: Guest, board: str) -> int:
    bus = guest.shell(f"cd /sys/devices/platform/{board}; echo i2c-*")
    return int(bus.removeprefix("i2c-"))


def board_of(program: str) -> tuple[str, Module]:
    """A program names them in a comment, as in '# On: backpack 20x4 a00'."""
    (board, columns, rows, rom), = re.findall(
        r"^# On: (\w+) (\d+)x(\d+) (\w+)$", program, re.M)
    return board, Module(int(columns), int(rows), rom,
                         split=(columns, rows) == ("16", "1"))


def looks_of(guest: Guest, program: str, board: str, module: Module,
             prefix: str = "") -> list[Glass]:
    guest.put("/tmp/program.py", program)
    output = guest.shell(f"{prefix} /usr/bin/python3 /runner.py "
                         f"/tmp/program.py {DEBUGFS}/{board}/state")
    return [Glass(module, bytes.fromhex(state))
            for state in re.findall(r"^glass (\w+)$", output, re.M)]


def screen(glass: Glass, board: str) -> str:
    """All that can be seen, in one line: codes, glyphs, cursor and light."""
    glyphs = {glass.code(*place): bytes(glass.shape(*place)).hex()
              for row in glass.places for place in row
              if glass.code(*place) < 16}
    light = ("".join(name for name, line in zip("rgb", (RED, GREEN, BLUE))
                     if not glass.levels >> line & 1)
             if board == "plate" else "lit" * glass.light)
    return " ".join([repr(b"|".join(glass.codes))[1:], light or "dark",
                     *(f"{code}={rows}" for code, rows in glyphs.items()),
                     *map(str, glass.cursors)])
