# SPDX-License-Identifier: GPL-2.0-only
"""What a release does over time: its traffic on the bus, and open streams.

As a program, this writes the over-time.json of a release that has none.
Run it only with the driver and the tools of that release's own commit.
"""

import json
import os
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path
from typing import Iterator

from emulator.harness import kernels, machine
from emulator.harness.expanders import chip_source, wired_to
from emulator.harness.guest import Guest
from emulator.harness.rig import Display, Rig
from emulator.harness.tree import E, E2, Node, pins

EIGHT_LINES = pins("panel0", *range(8))
WIRINGS = {node.name: node for node in (
    Node(20, 4, name="four-bits"),
    Node(20, 4, name="four-bits-read", read_back=True),
    Node(20, 4, name="eight-bits", data_gpios=EIGHT_LINES),
    Node(20, 4, name="eight-bits-read", data_gpios=EIGHT_LINES,
         read_back=True),
    Node(40, 4, name="two-chips", enable_gpios=pins("panel0", E, E2)),
    Node(20, 4, name="slow-gpios", panel="expander"),
    Node(20, 4, name="drop-in", compatible="hit,hd44780"),
    wired_to("mcp23008", 20, 4, name="on-mcp23008"),
    Node(20, 4, name="auxdisplay", panel="backpack"))}
# Each is written after the one before it.
EDITS = {
    "a full screen": "\f" + "\n".join(letter * 19 for letter in "abcd"),
    "one cell": "\x1b[2;5Hx",
    "the cursor goes home": "\x1b[H",
    "one cell, from home to home": "\x1b[3;5Hy\x1b[H",
    "the same again": "\x1b[3;5Hy\x1b[H",
    "a drawn letter": "\x1b[4;1Hå"}
# Each command with what it is fed. The screen is noted after each piece.
STREAMS = {
    "print -r 3": ["one\n", "two\n", "3\r", "\n"],
    "print -r 1": ["one\n", "\ftwo\nthree\nfour\nfive\n", "six\n"],
    "print -r 1 --for 1": ["one\n", "", "", "", "two\n"],
    "bar -r 2": ["10\n", "oops\n", "100\n"],
    "big": ["1:2\n", "34\n"]}


@contextmanager
def booted(kernel: kernels.Kernel, directory: Path) -> Iterator[Rig]:
    nodes = [node for node in WIRINGS.values() if node.name != "auxdisplay"]
    with Guest(machine.virt_command(
            kernel, directory, nodes, extra=chip_source("mcp23008"),
            overlays=["gpiolcd-i2c,display_width=20,display_height=4"]),
            directory) as guest:
        yield Rig(guest)


def _plug(rig: Rig, wiring: str) -> Display:
    display = rig.plug(WIRINGS[wiring])
    display.set(refresh_interval_ms=86400000)
    return display


def traffic(rig: Rig, wiring: str) -> dict[str, int]:
    """How many bytes the controllers get for each edit."""
    display, sent = _plug(rig, wiring), {}
    for name, text in EDITS.items():
        display.glass()
        display.panel.forgive()
        display.show(text)
        counters = display.panel.counters()
        sent[name] = counters["instructions"] + counters["data_writes"]
    rig.tidy()
    return sent


def screens(rig: Rig, command: str) -> list[list[str]]:
    display, guest, seen = _plug(rig, "four-bits"), rig.guest, []
    guest.shell("rm -f /tmp/pipe; mkfifo /tmp/pipe\n"
                f"lcdctl {command} --follow < /tmp/pipe > /dev/null 2>&1 &")
    with guest.open("/tmp/pipe", os.O_WRONLY) as pipe:
        for piece in STREAMS[command]:
            pipe.write(piece)
            guest.sleep(400)
            seen.append(display.panel.glass().text)
    guest.sleep(100)
    rig.tidy()
    return seen


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch, booted(
            kernels.kernel("6.12"), Path(scratch)) as rig, open(
            Path(__file__).parent / sys.argv[1] / "over-time.json", "x",
            encoding="utf-8") as file:
        seen: dict[str, object] = {
            wiring: traffic(rig, wiring) for wiring in WIRINGS}
        seen.update((command, screens(rig, command)) for command in STREAMS)
        file.write("{\n" + ",\n".join(
            json.dumps({key: value}, ensure_ascii=False)[1:-1]
            for key, value in seen.items()) + "\n}\n")


if __name__ == "__main__":
    main()
