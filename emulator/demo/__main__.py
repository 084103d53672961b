# SPDX-License-Identifier: GPL-2.0-only
"""Boots the driver on an emulated panel, and draws that panel dot by dot."""

import argparse
import os
import re
import select
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Optional

from emulator.harness import firmware, kernels, machine, userland
from emulator.harness.glass import SNAPSHOT, Glass
from emulator.harness.guest import Guest, open_channel
from emulator.harness.host import ROOT
from emulator.harness.panel import DEBUGFS
from tables import picture
from tables.sources import ROMS
from . import pin_finder, presses, program, waveform
from .board import BOARDS, Board
from .session import Session
from .terminal import Terminal, drawing, framed_rows

GREETING = r"boot_msg=gpiolcd\nTry:\necho Hello >/dev/lcd"
DEFAULT_LIMIT_S = 10
TOUR = r"""#!/bin/sh
echo marquee > /sys/class/misc/lcd/overflow
printf '\fHello, wörld! 23°C\n' > /dev/lcd
echo 'Привет, € → π' > /dev/lcd
echo 'CPU ▂▄▆█▆▄▂ ████████' > /dev/lcd
echo 'A long row scrolls by itself, without a daemon.' > /dev/lcd
"""
EXAMPLES = ROOT / "userspace/examples"
PLAYER = EXAMPLES / "now-playing.sh"
# Each step of the script, and whether the README shows it.
STEPS = (("echo Hello > /dev/lcd", False), ("tour", False), ("sleep 2", False),
         ("lcdctl clear; lcdctl print -r 2 'Привет! 23°C'", False),
         ("(echo 60; sleep 99) | now-playing & sleep 0.5", True),
         ("sleep 3", False))
SHELL = """#!/bin/sh
{start}
agent {state} &
echo 'Try: echo Hello > /dev/lcd, tour, now-playing, lcdctl --help, exit.'
PS1='guest# ' setsid cttyhack sh
{finish}
poweroff -f
"""


def play_script(session: Session) -> Glass:
    session.guest.shell("date -s 20:15")
    for script, pictured in STEPS:
        session.guest.run(f"{script}; sync /dev/lcd")
        glass = session.panel.glass()
        print(f"\n$ {script}", *drawing(glass, 200), *framed_rows(glass),
              sep="\n")
        if pictured:
            picture_glass = glass
    return picture_glass


def interact(command: list[str], directory: Path, board: Board) -> Glass:
    states = open_channel(directory / "replies")
    glass = Glass(board.module, bytes(SNAPSHOT.size))
    with Terminal(board.module) as terminal, subprocess.Popen(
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
                        return glass
                    os.write(1, output)
                elif states in ready:
                    glass = Glass(board.module, os.read(states, SNAPSHOT.size))
                    terminal.draw(glass, board.is_lit(glass))
        finally:
            qemu.kill()


def size(text: str) -> tuple[int, int]:
    found = re.fullmatch(r"(\d+)x(\d+)", text.lower())
    if not found:
        raise argparse.ArgumentTypeError("give columns and rows, as in 16x2")
    return int(found[1]), int(found[2])


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser("make demo", description=__doc__)
    parser.add_argument("--run", help="a Python, shell, C or arm64 program")
    parser.add_argument("--args", default="", help="its arguments")
    parser.add_argument("--keys", type=presses.parse, default=[],
                        help="what to press, in turn")
    parser.add_argument("--exact", action="store_true",
                        help="print the text as it was written")
    parser.add_argument("--limit", type=float, help="in seconds")
    parser.add_argument("--board", choices=BOARDS, type=str.lower)
    parser.add_argument("--size", type=size)
    parser.add_argument("--rom", choices=ROMS, type=str.lower, default="a00")
    parser.add_argument("--params", default="", help="for the overlay")
    parser.add_argument("--png", help="save the last picture here")
    parser.add_argument("--vcd", help="save the pins' waveform here")
    parser.add_argument("--from", dest="folder", type=Path, default=Path(),
                        help="where relative paths start")
    arguments = parser.parse_args()
    if os.environ.get("PYTHONPATH"):
        os.environ["PYTHONPATH"] = ":".join(
            str(arguments.folder.absolute() / part)
            for part in os.environ["PYTHONPATH"].split(":"))
    for name in "run", "png", "vcd":
        path = getattr(arguments, name)
        setattr(arguments, name, path and (
            arguments.folder / Path(path).expanduser()).absolute())
    if arguments.run and not arguments.run.exists() and (
            arguments.run.parent == arguments.folder.absolute()
            and (EXAMPLES / arguments.run.name).is_file()):
        arguments.run = EXAMPLES / arguments.run.name
        print(f"Running the example {arguments.run.name}.", file=sys.stderr)
    if arguments.run and not arguments.run.is_file():
        parser.error(f"there is no file {arguments.run}")
    for path in arguments.png, arguments.vcd:
        if path and not path.parent.is_dir():
            parser.error(f"there is no folder {path.parent}")
    return arguments


def piped_input() -> bytes:
    """A pipe that stays silent, as in some CI systems, holds no commands."""
    if not sys.stdin or os.isatty(0) or not select.select([0], [], [], 1)[0]:
        return b""
    return sys.stdin.buffer.read()


def choose_board(arguments: argparse.Namespace, has_program: bool) -> Board:
    # Most programs that people bring are for the usual backpack.
    name = arguments.board or ("pcf8574" if has_program else "gpio")
    known = firmware.parameters_of(
        firmware.read_tree(firmware.overlay_file(BOARDS[name][0])))
    for word in arguments.params.split(","):
        if word and word.partition("=")[0] not in known:
            raise program.Unusable(f"The board {name} has no parameter "
                                   f"'{word}'; see Documentation/overlays.md.")
    return Board(
        name, arguments.size or ((16, 2) if name == "plate" else (20, 4)),
        arguments.rom, ",".join(filter(None, [GREETING * (not has_program),
                                              arguments.params])),
        analysed=bool(arguments.vcd))


def advise_on_pins(session: Session) -> None:
    parameters = pin_finder.parameters_for(
        session.guest.read(f"{DEBUGFS}/header/falls"),
        ~int(session.guest.get(f"{DEBUGFS}/header/header_inputs")))
    if parameters:
        print("The program drives a display on GPIOs. To see it, add: "
              f"BOARD=gpio PARAMS={parameters}", file=sys.stderr)


def run_program(session: Session, command: str, limit_s: Optional[float],
                keys: list[presses.Press], live: bool) -> Glass:
    if keys:
        session.run_with_keys(command, limit_s or DEFAULT_LIMIT_S, keys)
        return session.final_glass()
    if live:
        with Terminal(session.board.module) as terminal:
            session.run_live(command, limit_s or float("inf"), terminal)
            glass = session.final_glass()
            terminal.draw(glass, session.board.is_lit(glass))
        return glass
    session.run_unattended(command, limit_s or DEFAULT_LIMIT_S)
    glass = session.final_glass()
    session.print_screen(glass)
    if session.status is None:
        print("The program was still running at the time limit.",
              file=sys.stderr)
    return glass


def demo(arguments: argparse.Namespace, scratch: Path) -> tuple[Glass, int]:
    """Return the last picture, and the program's exit status."""
    kernel = kernels.kernel("6.12")
    files: program.Files = {
        **machine.base_files(kernel), **userland.as_raspberry_pi(),
        **program.shell_tools(), "bin/tour": TOUR.encode(),
        "bin/now-playing": PLAYER}
    on_terminal = os.isatty(0) and os.isatty(1) and not arguments.keys
    piped, command = piped_input(), ""
    if arguments.run:
        needed, command = program.pack(arguments.run, scratch)
        files = {**files, **needed, "tmp/input": piped}
    elif piped:
        needed, shell = program.for_script(piped)
        files = {**files, **needed, "tmp/commands": piped, "tmp/input": b""}
        command = f"{shell} /tmp/commands"
    elif arguments.keys:
        raise program.Unusable("KEYS needs a program; name one with RUN.")
    board = choose_board(arguments, bool(command))

    if on_terminal and not command:
        files["bin/demo"] = SHELL.format(start=board.start, state=board.state,
                                         finish=board.finish).encode()
        return interact(board.command(kernel, scratch, files, True, "demo"),
                        scratch, board), 0
    with Guest(board.command(kernel, scratch, files, on_terminal),
               scratch) as guest:
        session = Session(guest, board, arguments.exact)
        glass = play_script(session) if not command else run_program(
            session, f"{command} {arguments.args}", arguments.limit,
            arguments.keys, on_terminal)
        advise_on_pins(session)
        if not command and session.panel.violations():
            sys.exit(f"The timing was broken: {session.panel.violations()}")
        guest.shell(board.finish)
        return glass, session.status or 0


def save_waveform(edges: Path, target: Path) -> None:
    if not edges.exists():
        sys.exit("The guest has stopped before it gave the waveform.")
    target.write_text(waveform.vcd(edges.read_bytes()))
    if waveform.is_cut_short(edges.read_bytes()):
        print(f"{target} has only the start of the run, because the "
              "analyser's memory was full.", file=sys.stderr)


def main() -> None:
    arguments = parse_arguments()
    with tempfile.TemporaryDirectory() as scratch:
        try:
            glass, status = demo(arguments, Path(scratch))
        except program.Unusable as error:
            sys.exit(str(error))
        if arguments.vcd:
            save_waveform(Path(scratch, "saved"), arguments.vcd)
    if arguments.png:
        arguments.png.write_bytes(picture.png(glass.dots, 6))
    sys.exit(status)


main()
