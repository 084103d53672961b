# SPDX-License-Identifier: GPL-2.0-only
"""Runs Python programs in a guest, and notes what the glass shows."""

import re
from pathlib import Path

from emulator.harness import build, userland
from emulator.harness.expanders import ADAFRUIT_BACKPACK, PLATE
from emulator.harness.glass import Glass, Module
from emulator.harness.guest import Guest
from emulator.harness.kernels import Kernel
from emulator.harness.machine import Files, base_files, virt_command
from emulator.harness.panel import DEBUGFS, Panel
from emulator.harness.rig import PLATFORM, bus_number
from emulator.harness.tree import (BLUE, E, E2, GREEN, RED, Cells, Node,
                                   bus_node, pins)

HERE = Path(__file__).parent
PROGRAMS = sorted(HERE.glob("programs/*.py"))
PYTHON = "warm-python"
UNCHANGED = f"{PYTHON} -m gpiolcd.run"
SCREENS = HERE / "screens.json"
# Beside these, every guest has the bus "backpack" with a PCF8574.
SOURCE = (bus_node("plate", 'expander = "mcp23017";')
          + bus_node("mcp23008", 'expander = "mcp23008";'))
# The same boards again, for a program that has the bus to itself.
BARE = {"backpack": "pcf8574", "plate": "mcp23017", "mcp23008": "mcp23008"}
BARE_SOURCE = "".join(bus_node(f"bare_{board}", f'expander = "{chip}";')
                      for board, chip in BARE.items())
# Each is bound by the test that wants it.
ON_GPIOS = {"mainline": Node(name="mainline", compatible="hit,hd44780"),
            "dimmed": Node(name="dimmed", backlight_gpios=None,
                           backlight=Cells("&dimmer")),
            "tall": Node(8, 1, name="tall", font_5x10=True),
            "plain": Node(name="plain"),
            "wide": Node(name="wide", data_gpios=pins("panel0", *range(8))),
            "dual": Node(40, 4, name="dual",
                         enable_gpios=pins("panel0", E, E2))}

# The nodes of the displays that are always there.
PERMANENT = {"plate": "auxdisplay1", "mcp23008": "auxdisplay2"}
# Debian does not have this package, whose class is much like that of smbus2.
PURE_IO = {f"{userland.PYTHON_PATH}/Adafruit_PureIO/smbus.py": b"""
import importlib.util
spec = importlib.machinery.PathFinder.find_spec(
    "smbus2", ["/usr/lib/python3/dist-packages/smbus2"])
exec(spec.loader.get_code("smbus2"))
"""}

# Gives a program look(), which prints the panel's state when it has caught up.
RUNNER = """import builtins, glob, os, sys, time
def sync():
    for device in glob.glob("/dev/lcd*"):
        with open(device) as file:
            os.fsync(file)
def look():
    sync()
    if "/plate/" in sys.argv[2]:
        time.sleep(0.01)    # Linux switches the LEDs in work of its own.
        sync()              # A repair may have moved the cursor meanwhile.
    with open(sys.argv[2], "rb") as state:
        print("glass", state.read().hex())
builtins.look = look
with open(sys.argv[1], encoding="utf-8") as program:
    code = compile(program.read(), sys.argv[1], "exec")
exec(code, {"__name__": "__main__"})
"""


def files(kernel: Kernel) -> Files:
    return {**base_files(kernel), **userland.python(),
            "runner.py": RUNNER.encode(),
            "bin/warm-python": build.PROGRAMS / "warm-python",
            "warm_python.py": build.PROGRAMS / "warm_python.py"}


def panels(guest: Guest) -> dict[str, Panel]:
    guest.load("lcdmodel")
    found = {name: Panel(guest, name)
             for name in ("backpack", "plate", "mcp23008", "panel0")}
    found["plate"].wire(PLATE)
    found["mcp23008"].wire(ADAFRUIT_BACKPACK)
    return found


def board_of(program: str) -> tuple[str, Module]:
    """A program names them in a comment, as in '# On: backpack 20x4 a00'."""
    (board, columns, rows, rom), = re.findall(
        r"^# On: (\w+) (\d+)x(\d+) (\w+)$", program, re.M)
    return board, Module(int(columns), int(rows), rom,
                         split=(columns, rows) == ("16", "1"))


def looks_of(guest: Guest, program: str, board: str, module: Module,
             prefix: str = "", python: str = PYTHON,
             arguments: str = "") -> list[Glass]:
    guest.put("/tmp/program.py", program)
    output = guest.shell(f"{prefix} {python} /runner.py "
                         f"/tmp/program.py {DEBUGFS}/{board}/state "
                         f"{arguments}")
    assert "gpiolcd: " not in output, output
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


class Clients:
    """A plate as lcd1, an MCP23008 as lcd2, and any one display as lcd."""

    def __init__(self, kernel: Kernel, directory: Path) -> None:
        self.guest = guest = Guest(virt_command(
            kernel, directory, ON_GPIOS.values(), files={
                **files(kernel), **userland.lgpio(), **PURE_IO,
                **userland.as_raspberry_pi()},
            extra=SOURCE + BARE_SOURCE, overlays=[
                "gpiolcd-mcp23017,i2c-path=/plate,lcd1",
                "gpiolcd-mcp23008,i2c-path=/mcp23008,addr=0x21,lcd2"]),
            directory)
        self.panels = panels(guest)
        guest.shell(userland.RASPBERRY_PI)
        guest.load("pinctrl-mcp23s08_i2c", "leds-gpio", "evdev", "pwm_bl",
                   "i2c-dev")
        for name in ON_GPIOS:
            guest.put(f"{PLATFORM}/devices/{name}/driver_override", "none")
        guest.load("gpiolcd")
        guest.sleep(1000)
        self.board, self.module = "", Module()
        self._undo: list[str] = []

    def use(self, board: str, module: Module = Module()) -> Panel:
        self.board, self.module = board, module
        driver = f"{PLATFORM}/drivers/gpiolcd"
        if board == "backpack":
            self.guest.shell(
                f"lcdctl attach --bus {bus_number(self.guest, board)} "
                f"display_width={module.columns} display_height={module.rows} "
                f"rom={module.rom}")
            self._undo.append("lcdctl detach")
        elif board in PERMANENT:
            # A program may leave its display off, shifted or under an alert.
            self._undo += [f"echo {PERMANENT[board]} > {driver}/{step}"
                           for step in ("unbind", "bind")]
        elif board in ON_GPIOS:
            self.panels["panel0"].set(
                wired=0xff if ON_GPIOS[board].data_lines == 8 else 0xf0)
            self.guest.put(f"{PLATFORM}/devices/{board}/driver_override", "\n")
            self.guest.put(f"{driver}/bind", board)
            self.board = "panel0"
            self._undo.append(f"echo {board} > {driver}/unbind")
        self.panels[self.board].module = module
        return self.panels[self.board]

    def release(self) -> None:
        """Remove the displays that use() has started, or start them anew."""
        commands, self._undo = self._undo, []
        if commands:
            self.guest.shell("\n".join(commands))

    def run(self, program: str, prefix: str = "") -> list[Glass]:
        """Return the glass at each look()."""
        return looks_of(self.guest, program, self.board, self.module, prefix)

    def run_unchanged(self, program: str, arguments: str = "") -> list[Glass]:
        """The same through gpiolcd.run."""
        return looks_of(self.guest, program, self.board, self.module, "",
                        UNCHANGED, arguments)
