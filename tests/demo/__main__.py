# SPDX-License-Identifier: GPL-2.0-only
"""Boots the driver on an emulated panel, and draws that panel dot by dot."""

import argparse
import os
import select
import shutil
import subprocess
import sys
import tempfile
import termios
import tty
from pathlib import Path

from tables import picture

from .harness import kernels, machine
from .harness.glass import SNAPSHOT, Glass, Module
from .harness.guest import Guest, open_channel
from .harness.host import ROOT
from .harness.panel import DEBUGFS, Panel
from .harness.tree import Node

NODE = Node(20, 4, name="auxdisplay", boot_message="gpiolcd\nTry:\n"
            "echo Hello >/dev/lcd")
MODULE = Module(20, 4)
TOUR = r"""#!/bin/sh
echo marquee > /sys/class/misc/lcd/overflow
printf '\fHello, wörld! 23°C\n' > /dev/lcd
echo 'Привет, € → π' > /dev/lcd
echo 'CPU ▂▄▆█▆▄▂ ████████' > /dev/lcd
echo 'A long row scrolls by itself, without a daemon.' > /dev/lcd
"""
PLAYER = ROOT / "userspace/examples/now-playing.sh"
# Each step of the script, and whether the README shows it.
STEPS = (("echo Hello > /dev/lcd", False), ("tour", False), ("sleep 2", False),
         ("lcdctl clear; lcdctl print -r 2 'Привет! 23°C'", False),
         ("(echo 60; sleep 99) | now-playing & sleep 0.5", True),
         ("sleep 3", False))
SHELL = f"""#!/bin/sh
insmod /modules/lcdmodel.ko
insmod /modules/gpiolcd.ko
agent {DEBUGFS}/panel0/state &
echo 'Try: echo Hello > /dev/lcd, tour, now-playing, lcdctl --help, exit.'
PS1='guest# ' setsid cttyhack sh
poweroff -f
"""
# The bit of each dot of a braille character, by row and column.
BRAILLE = ((0x01, 0x08), (0x02, 0x10), (0x04, 0x20), (0x40, 0x80))
DARK = 2


def drawing(glass: Glass, columns: int) -> list[str]:
    """In half blocks, or in braille if the terminal is too narrow for them."""
    grid = picture.dots(glass.dots)
    width = len(grid[0])
    grid = [row + [0] for row in grid] + [[0] * (width + 1)] * 3
    if width <= columns:
        return ["".join(" ▀▄█"[(grid[y][x] == DARK)
                               + 2 * (grid[y + 1][x] == DARK)]
                        for x in range(width))
                for y in range(0, len(grid) - 3, 2)]
    return ["".join(chr(0x2800 + sum(
        bit for dy, bits in enumerate(BRAILLE) for dx, bit in enumerate(bits)
        if grid[y + dy][x + dx] == DARK)) for x in range(0, width, 2))
        for y in range(0, len(grid) - 3, 4)]


def play_script(command: list[str], directory: Path) -> Glass:
    with Guest(command, directory) as guest:
        guest.load("lcdmodel", "gpiolcd")
        panel = Panel(guest, "panel0")
        panel.module = MODULE
        guest.shell("date -s 20:15")
        for script, pictured in STEPS:
            guest.shell(f"{script}; sync /dev/lcd")
            glass = panel.glass()
            print(f"\n$ {script}", *drawing(glass, 200),
                  *(f"|{row:20}|" for row in glass.text), sep="\n")
            if pictured:
                picture_glass = glass
        if panel.violations():
            sys.exit(f"The bus timing was broken: {panel.violations()}")
    return picture_glass


class Terminal:
    """The panel stays at the top, and the guest's console scrolls below."""

    def __enter__(self) -> "Terminal":
        self.saved = termios.tcgetattr(0)
        self.columns, self.lines = shutil.get_terminal_size()
        if self.lines < 30:
            self.columns = 0    # too low for half blocks
        tty.setraw(0)
        height = len(drawing(Glass(MODULE, bytes(SNAPSHOT.size)),
                             self.columns))
        self.send(f"\x1b[2J\x1b[{height + 2};{self.lines}r\x1b[{height + 2}H"
                  "Booting...\r\n")
        return self

    def __exit__(self, *_: object) -> None:
        self.send(f"\x1b[r\x1b[{self.lines}H\r\n")
        termios.tcsetattr(0, termios.TCSADRAIN, self.saved)

    def send(self, text: str) -> None:
        print(text, end="", flush=True)

    def draw(self, glass: Glass) -> None:
        colours = f"\x1b[38;5;16;48;5;{148 if glass.light else 64}m"
        rows = "\r\n".join(drawing(glass, self.columns))
        self.send(f"\x1b7\x1b[H{colours}{rows}\x1b8")


def interact(command: list[str], directory: Path) -> None:
    states = open_channel(directory / "replies")
    with Terminal() as terminal, subprocess.Popen(
            [*command, "-serial", "stdio"], cwd=directory, bufsize=0,
            stdin=subprocess.PIPE, stdout=subprocess.PIPE) as qemu:
        assert qemu.stdin and qemu.stdout
        try:
            while True:
                ready = select.select([0, states, qemu.stdout], [], [])[0]
                if 0 in ready:
                    qemu.stdin.write(os.read(0, 1024))
                if qemu.stdout in ready:
                    output = qemu.stdout.read(4096)
                    if not output:
                        return
                    os.write(1, output)
                elif states in ready:
                    state = os.read(states, SNAPSHOT.size)
                    terminal.draw(Glass(MODULE, state))
        finally:
            qemu.kill()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--png", type=Path, help="save the README's picture")
    png = parser.parse_args().png
    interactive = os.isatty(0) and os.isatty(1) and not png

    kernel = kernels.kernel("6.12")
    files = dict(machine.base_files(kernel))
    files.update({"bin/tour": TOUR.encode(), "bin/demo": SHELL.encode(),
                  "bin/now-playing": PLAYER})
    with tempfile.TemporaryDirectory() as scratch:
        command = machine.virt_command(
            kernel, Path(scratch), [NODE], files=files, real_time=interactive,
            init="demo" if interactive else "agent", arguments="loglevel=1")
        if interactive:
            interact(command, Path(scratch))
            return
        glass = play_script(command, Path(scratch))
    if png:
        png.write_bytes(picture.png(glass.dots, 6))


main()
