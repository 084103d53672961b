# SPDX-License-Identifier: GPL-2.0-only
"""Compares real libraries on the bare bus and through gpiolcd.run.

Usage: python3 -m tests.python.libraries FOLDER

FOLDER holds the libraries, as 'pip install --target FOLDER' leaves them:
RPLCD, rpi_lcd, Adafruit_CharLCD, Adafruit-Blinka and
adafruit-circuitpython-charlcd. They need a download, so CI does not run this.
"""

import sys
import tempfile
from pathlib import Path

from emulator.harness import kernels, machine, userland
from emulator.harness.glass import Module
from emulator.harness.guest import Guest
from . import boards

PROGRAMS = sorted(boards.HERE.glob("unchanged/*.py"))
ADDRESSES = {"backpack": "0x27", "plate": "0x20", "mcp23008": "0x21"}


def run(path: Path, folder: Path, with_driver: bool) -> list[str]:
    kernel = kernels.kernel("6.12")
    board, module = boards.board_of(path.read_text("utf-8"))
    files = {**boards.files(kernel), **userland.as_raspberry_pi(),
             **userland.libraries(folder)}
    with tempfile.TemporaryDirectory() as scratch, Guest(machine.virt_command(
            kernel, Path(scratch), [], files=files,
            extra=f'{boards.SOURCE} aliases {{ i2c1 = "/{board}"; }};',
            overlays=[overlay(board, module)] * with_driver),
            Path(scratch)) as guest:
        panel = boards.panels(guest)[board]
        # Fast, and fresh from power-up, as the libraries wait too little.
        panel.set(execution_ns=37000, clear_ns=500000)
        panel.command("dip")
        guest.load("i2c-dev", *["pinctrl-mcp23s08_i2c", "leds-gpio", "evdev",
                                "gpiolcd"] * with_driver)
        guest.sleep(1000)
        return [boards.screen(glass, board) for glass in boards.looks_of(
            guest, path.read_text("utf-8"), board, module,
            f"{userland.RASPBERRY_PI}\n",
            boards.UNCHANGED if with_driver else boards.PYTHON)]


def overlay(board: str, module: Module) -> str:
    name = {"backpack": "i2c", "plate": "mcp23017"}.get(board, board)
    return (f"gpiolcd-{name},i2c-path=/{board},addr={ADDRESSES[board]},"
            f"display_width={module.columns},display_height={module.rows}")


def main() -> None:
    folder, failed = Path(sys.argv[1]).resolve(), False
    for path in PROGRAMS:
        bare, through = (run(path, folder, flag) for flag in (False, True))
        same = bool(bare) and bare == through
        print(f"{path.stem}: {len(bare)} screens, "
              + ("the same" if same else f"DIFFERENT\n{bare}\n{through}"))
        failed |= not same
    sys.exit(failed)


if __name__ == "__main__":
    main()
