# SPDX-License-Identifier: GPL-2.0-only
"""Runs a user's program in the guest until it ends, or its time is up."""

import os
import re
import select
import sys
import time
from typing import Optional

from ..harness import userland
from ..harness.glass import Glass
from ..harness.guest import Guest
from ..harness.panel import Panel
from ..harness.tree import BUTTONS
from .board import Board
from .program import HOME
from .terminal import Terminal

STEP_MS, TAP_MS = 40, 160
# A busy loop takes the host longer than it takes the guest.
HOST_TIME_FACTOR = 6
# In the order of the plate's pins: select, right, down, up, left.
KEYS = dict(zip(("\r", "C", "B", "A", "D"), BUTTONS))


class Session:
    def __init__(self, guest: Guest, board: Board) -> None:
        self.guest, self.board = guest, board
        guest.run(board.start)
        if guest.run("test -e /dev/lcd")[0]:
            sys.exit("\n".join(["The driver refuses this display:", *(
                line for line in guest.warnings() if "gpiolcd " in line)]))
        self.panel = Panel(guest, board.panel)
        self.panel.module = board.module
        self.status: Optional[int] = None

    def start(self, command: str) -> None:
        """The program's standard input is /tmp/input."""
        self.guest.shell(f"""{userland.RASPBERRY_PI}
            export PATH=/bin:/usr/bin HOME=/{HOME} LANG=C.UTF-8
            mkdir -p $HOME /usr/bin; cd; ln -sf /bin/env /usr/bin/env
            date -s @{int(time.time())}; : > /tmp/output; : > /tmp/status
            (set +e; {command} 0<> /tmp/input; echo $? > /tmp/status
             ) >> /tmp/output 2>&1 &""")
        self._output = self.guest.open("/tmp/output", os.O_RDONLY)
        self._status = self.guest.open("/tmp/status", os.O_RDONLY)
        self._began = self.guest.now_ms(), time.monotonic()

    def step(self) -> bytes:
        """Let the guest run for a moment. Returns the program's new output."""
        self.guest.sleep(STEP_MS)
        status = self._status.read_from_start()
        self.status = int(status) if status else None
        output = b""
        while more := self._output.read(65536):
            output += more
        return output

    def is_running(self, limit_s: float) -> bool:
        guest_ms, host_s = self._began
        used_s = max((self.guest.now_ms() - guest_ms) / 1000,
                     (time.monotonic() - host_s - 10) / HOST_TIME_FACTOR)
        return self.status is None and used_s < limit_s

    def final_glass(self) -> Glass:
        """A program is stopped rather than ended, so that it clears nothing.

        The stop waits for a pause in its output, lest it cut a frame short.
        """
        for _ in range(50):
            if self.status is not None or not self.panel.is_busy():
                break
            self.step()
        self.guest.shell("for pid in /proc/[0-9]*; do pid=${pid#/proc/}\n"
                         "[ $pid = 1 ] || [ $pid = $$ ] || "
                         "kill -STOP $pid 2> /dev/null || true; done\n"
                         "sync /dev/lcd")
        return self.panel.glass()

    def run_unattended(self, command: str, limit_s: float) -> None:
        self.start(command)
        last = b"\n"
        while self.is_running(limit_s):
            output = self.step()
            sys.stdout.buffer.write(output)
            sys.stdout.flush()
            last = output[-1:] or last
        if last != b"\n":
            print()

    def _take_keys(self, typed: str) -> str:
        """Tap the plate's buttons. Returns what is left for the program."""
        if self.board.name != "plate":
            return typed
        pattern = r"\x1b[\[O]([A-D])|(\r)"
        for arrow, enter in re.findall(pattern, typed):
            for pressed in 1 << KEYS[arrow or enter], 0:
                self.panel.set(pressed=pressed)
                self.guest.sleep(TAP_MS)
        return re.sub(pattern, "", typed)

    def run_live(self, command: str, limit_s: float,
                 terminal: Terminal) -> None:
        self.guest.shell("rm -f /tmp/input; mkfifo /tmp/input")
        program_input = self.guest.open("/tmp/input")
        terminal.send("The arrow keys and Enter are the buttons. " * (
            self.board.name == "plate") + "Ctrl-C ends the demo.\r\n")
        self.start(command)
        shown = None
        while self.is_running(limit_s):
            output = self.step().decode(errors="replace")
            if select.select([0], [], [], 0)[0]:
                typed = os.read(0, 1024).decode(errors="replace")
                if "\x03" in typed or not typed:
                    return
                typed = self._take_keys(typed).replace("\r", "\n")
                program_input.write(typed)
                output += typed
            terminal.send(output.replace("\n", "\r\n"))
            glass = self.panel.glass()
            if (glass.dots, glass.light) != shown:
                shown = glass.dots, glass.light
                terminal.draw(glass)
