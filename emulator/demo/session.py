# SPDX-License-Identifier: GPL-2.0-only
"""Runs a user's program in the guest until it ends, or its time is up."""

import os
import select
import sys
import time
from typing import Optional

from emulator.harness import userland
from emulator.harness.glass import Glass
from emulator.harness.guest import Guest
from emulator.harness.panel import Panel
from .board import Board
from .presses import Finger, Press, own_pins
from .program import HOME
from .terminal import Terminal, framed_rows, light_and_cursor

STEP_MS = 40
# The time that a program gets to draw its screen before and after a key.
REACTION_MS = 400
# A program sets up its pins one by one, and may import more in between.
SET_UP_MS = 1000
# Text that blinks is back within this time.
BLINK_MS = 600
# A busy loop takes the host longer than it takes the guest.
HOST_TIME_FACTOR = 6
# An address from the range for documentation, on a card that leads nowhere.
NETWORK = """load dummy; ip link set dummy0 name eth0; hostname raspberrypi
echo 127.0.0.1 localhost > /etc/hosts; echo 127.0.1.1 raspberrypi >> /etc/hosts
ip address add 192.0.2.10/24 dev eth0; ip link set lo up
echo 1 > /proc/sys/net/ipv6/conf/all/disable_ipv6
ip link set eth0 up; ip route add default via 192.0.2.1
ln -sf /usr/bin/hostname /bin/hostname; ln -sf /usr/bin/dash /bin/sh"""


class Session:
    def __init__(self, guest: Guest, board: Board, exact: bool) -> None:
        self.guest, self.board, self._exact = guest, board, exact
        guest.run(board.start)
        if guest.run("test -e /dev/lcd")[0]:
            sys.exit("\n".join(["The driver refuses this display:", *(
                line for line in guest.warnings() if "gpiolcd " in line)]))
        self.panel = Panel(guest, board.panel)
        self.panel.module = board.module
        self.status: Optional[int] = None
        self._finger = Finger(guest, board.name == "plate")
        self._last_output = b"\n"

    def start(self, command: str) -> None:
        """The program's standard input is /tmp/input."""
        self.guest.shell(f"""{userland.RASPBERRY_PI}
            {NETWORK}
            export PATH=/bin:/usr/bin HOME=/{HOME} LANG=C.UTF-8
            mkdir -p $HOME /usr/bin /dev/shm; cd; ln -sf /bin/env /usr/bin/env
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
                         "sync /dev/lcd 2> /dev/null || true")
        return self._glass_with_blinking_text()

    def _written_rows(self) -> list[str]:
        """There are none if the program has removed the display."""
        try:
            text = self.guest.read("/dev/lcd").decode(errors="replace")
        except OSError:
            return []
        return text.split("\n")[:self.board.module.rows]

    def _glass_with_blinking_text(self) -> Glass:
        first = self.panel.glass()
        for _ in range(BLINK_MS // STEP_MS):
            glass = self.panel.glass()
            if all(written == " " or glass.code(row, column) != ord(" ")
                   for row, text in enumerate(self._written_rows())
                   for column, written in enumerate(
                       text[:glass.module.columns])):
                return glass
            self.guest.sleep(STEP_MS)
        return first

    def print_screen(self, glass: Glass) -> None:
        rows = framed_rows(glass)
        if self._exact:
            rows = [f"|{row}|" for row in self._written_rows()] or rows
        self._print("\n".join(
            [*rows, light_and_cursor(glass, self.board.is_lit(glass))]))

    def _print(self, text: str) -> None:
        """Start on a new line, whatever the program has printed."""
        print("\n" * (self._last_output != b"\n") + text, flush=True)
        self._last_output = b"\n"

    def _pass_output_on(self, steps: int = 1) -> None:
        for _ in range(steps):
            output = self.step()
            sys.stdout.buffer.write(output)
            sys.stdout.flush()
            self._last_output = output[-1:] or self._last_output

    def run_unattended(self, command: str, limit_s: float) -> None:
        self.start(command)
        while self.is_running(limit_s):
            self._pass_output_on()

    def run_with_keys(self, command: str, limit_s: float,
                      presses: list[Press]) -> None:
        """Each key waits until the program has the keys open."""
        self.start(command)
        first_on_pins = next((press for press in presses
                              if own_pins(press.key)), None)
        for press in presses:
            self._began = self.guest.now_ms(), time.monotonic()
            while press.key != "wait" and not self._finger.is_awaited(
                    press.key):
                if not self.is_running(limit_s):
                    sys.exit(f"'{press.word}' was not pressed, because the "
                             "program does not read the keys, or has ended.")
                self._pass_output_on(5)
            if press is first_on_pins:
                self._pass_output_on(SET_UP_MS // STEP_MS)
            self._finger.press(press.key, press.seconds)
            self._pass_output_on(REACTION_MS // STEP_MS)
            self._print(f"> {press.word}")
            self.print_screen(self._glass_with_blinking_text())

    def run_live(self, command: str, limit_s: float,
                 terminal: Terminal) -> None:
        self.guest.shell("rm -f /tmp/input; mkfifo /tmp/input")
        program_input = self.guest.open("/tmp/input")
        terminal.send("The arrows and Enter are the buttons, and Page Up and "
                      "Down turn the knob.\r\nCtrl-C ends the demo.\r\n")
        self.start(command)
        shown = None
        while self.is_running(limit_s):
            output = self.step().decode(errors="replace")
            if select.select([0], [], [], 0)[0]:
                typed = os.read(0, 1024).decode(errors="replace")
                if "\x03" in typed or not typed:
                    return
                typed = self._finger.take_typed(typed).replace("\r", "\n")
                program_input.write(typed)
                output += typed
            terminal.send(output.replace("\n", "\r\n"))
            glass = self.panel.glass()
            is_lit = self.board.is_lit(glass)
            if (glass.dots, is_lit) != shown:
                shown = glass.dots, is_lit
                terminal.draw(glass, is_lit)
