# SPDX-License-Identifier: GPL-2.0-only
"""Emulated buttons and a knob, and what a program reads from them."""

import os
import struct
from contextlib import contextmanager
from typing import Iterator, Mapping

from .guest import File, Guest
from .panel import Panel
from .rig import PLATFORM

EV_KEY = 1
# The parameters of the overlay gpiolcd-keys, with the GPIOs that tests use.
BUTTON_PINS = {"up": 22, "down": 23, "left": 24, "right": 25, "select": 16}
KNOB_PINS = {"clk": 17, "dt": 27, "sw": 18}
KEY_MODULES = ("evdev", "gpio_keys", "rotary_encoder")


def keys_line(pins: Mapping[str, int]) -> str:
    return ",".join(["gpiolcd-keys", *(f"{name}={pin}"
                                       for name, pin in pins.items())])


class Keypad:
    """The switches of BUTTON_PINS and KNOB_PINS, on one of the headers."""

    def __init__(self, guest: Guest, header: str) -> None:
        self._guest, self._header = guest, Panel(guest, header)

    def close(self, *switches: str, then_ms: float) -> None:
        """Close just these switches, and let some time pass."""
        pins = {**BUTTON_PINS, **KNOB_PINS}
        self._header.set(ground=sum(1 << pins[name] for name in switches))
        self._guest.sleep(then_ms)

    def tap(self, button: str, milliseconds: float = 60) -> None:
        self.close(button, then_ms=milliseconds)
        self.close(then_ms=60)

    def turn(self, steps: int, step_ms: float = 20) -> None:
        """Clockwise if steps is above 0. Then CLK closes before DT."""
        first, second = ("clk", "dt") if steps > 0 else ("dt", "clk")
        for closed in [(first,), (first, second), (second,), ()] * abs(steps):
            self.close(*closed, then_ms=step_ms / 4)


def open_events(guest: Guest, node: str) -> File:
    inputs = f"{PLATFORM}/devices/{node}/input"
    device, = guest.names_in(inputs)
    event, = (name for name in guest.names_in(f"{inputs}/{device}")
              if name.startswith("event"))
    return guest.open(f"/dev/input/{event}", os.O_RDWR | os.O_NONBLOCK)


def events(file: File) -> list[tuple[int, int]]:
    """The code of each key that has moved, and whether it is down now."""
    try:
        data = file.read(4096)
    except BlockingIOError:
        return []
    return [(code, value) for _, _, kind, code, value
            in struct.iter_unpack("<2q2Hi", data) if kind == EV_KEY]


@contextmanager
def names_from(guest: Guest, command: str) -> Iterator[list[str]]:
    """Yields a list that has the command's lines when the block has ended."""
    names: list[str] = []
    guest.shell(f"PATH=/bin:/usr/bin; {command} > /tmp/names 2>&1 &\n"
                "echo $! > /tmp/pid\n"
                "until ls -l /proc/$!/fd | grep -q event; do\n"
                "kill -0 $!; sleep 0.2; done; sleep 0.2")
    yield names
    guest.run("kill -CONT $(cat /tmp/pid); sleep 0.5; kill $(cat /tmp/pid)")
    names += guest.read("/tmp/names").decode().split()
