# SPDX-License-Identifier: GPL-2.0-only
"""Writes screens.json: what the programs show under the libraries themselves.

Usage: python3 -m tests.python.record FOLDER

FOLDER has what the programs' original lines import: RPLCD 1.4,
I2C_LCD_driver.py (Denis Pleic's 0.1, for 0x27), Adafruit_CharLCD 1.1,
Adafruit_GPIO, and smbus.py. They drive the emulated boards through i2c-dev.
"""

import json
import re
import sys
import tempfile
from pathlib import Path

from emulator.harness import kernels, machine
from emulator.harness.guest import Guest
from emulator.harness.panel import Panel
from emulator.harness.rig import bus_number
from emulator.harness.userland import libraries
from . import boards


def record(guest: Guest, panels: dict[str, Panel], program: str) -> list[str]:
    board, module = boards.board_of(program)
    # Fast, and fresh from power-up: the libraries wait too little for others.
    panels[board].set(execution_ns=37000, clear_ns=500000)
    panels[board].command("dip")
    guest.sleep(100)
    # Whichever bus the library opens is the board's.
    guest.shell("cd /dev; for bus in 0 1; do ln -sf "
                f"/tmp/i2c-{bus_number(guest, board)} i2c-$bus; done")
    original = re.sub(r"^from gpiolcd.*# was: ", "", program, flags=re.M)
    return [boards.screen(glass, board)
            for glass in boards.looks_of(guest, original, board, module)]


def main() -> None:
    kernel = kernels.kernel("6.12")
    files = {**boards.files(kernel), **libraries(Path(sys.argv[1]).resolve())}
    with tempfile.TemporaryDirectory() as scratch, Guest(machine.virt_command(
            kernel, Path(scratch), [], files=files, extra=boards.SOURCE),
            Path(scratch)) as guest:
        panels = boards.panels(guest)
        guest.load("i2c-dev")
        guest.shell("cp -a /dev/i2c-* /tmp")
        screens = {path.stem: record(guest, panels, path.read_text("utf-8"))
                   for path in boards.PROGRAMS}
    boards.SCREENS.write_text(json.dumps(screens, indent=1) + "\n")


if __name__ == "__main__":
    main()
