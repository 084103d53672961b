# SPDX-License-Identifier: GPL-2.0-only
"""One emulated module in a guest; see emulator/model/control.c."""

import os
from typing import Mapping

from .glass import REGISTERS, REGISTERS_OFFSET, SNAPSHOT, Glass, Module
from .guest import Guest

DEBUGFS = "/sys/kernel/debug/lcdmodel"
DIMMER = "/sys/class/backlight/dimmer/brightness"
PINS = 28
FLOATS_HIGH, FLOATS_LOW, FLOATS_AT_LAST_LEVEL = range(3)


def duty(guest: Guest) -> int:
    """Of the emulated PWM behind DIMMER, in percent."""
    return int(guest.get(f"{DEBUGFS}/duty_percent"))


def wire_commands(lines: Mapping[int, int]) -> list[str]:
    return [f"wire {pin} {1 << lines[pin] if pin in lines else 0}"
            for pin in range(PINS)]


class Panel:
    def __init__(self, guest: Guest, name: str) -> None:
        self.module = Module()
        self._control = guest.open(f"{DEBUGFS}/{name}/control", os.O_WRONLY)
        self._counters, self._state, self._history = (
            guest.open(f"{DEBUGFS}/{name}/{file}", os.O_RDONLY)
            for file in ("counters", "state", "history"))

    def command(self, *lines: str) -> None:
        self._control.write("\n".join(lines))

    def set(self, **knobs: int) -> None:
        self.command(*(f"{name} {int(value)}"
                       for name, value in knobs.items()))

    def wire(self, lines: Mapping[int, int]) -> None:
        """Connect the pins of a header or expander to these lines alone."""
        self.command(*wire_commands(lines))

    def poke(self, offset: int, data: bytes, chip: int = 0) -> None:
        self.command(*(f"poke {chip} {offset + i} {byte}"
                       for i, byte in enumerate(data)))

    def set_registers(self, chip: int = 0, **values: int) -> None:
        for name, value in values.items():
            self.poke(REGISTERS_OFFSET + REGISTERS.index(name), bytes([value]),
                      chip)

    def power_up_backpack(self) -> None:
        """All ports are high then, so the module drives its data lines."""
        self.command("power 0 0", "light_reads_low 1", "dip", "zero")

    def watch(self) -> None:
        """Start the history and the counters anew. A violation stays."""
        assert not self.violations()
        self.command("zero", "record")

    def forgive(self) -> None:
        """Forget the violations that an injected fault has caused."""
        self.command("zero")

    def counters(self) -> dict[str, int]:
        lines = self._counters.read_from_start().decode().splitlines()
        return {name: int(value) for name, value in map(str.split, lines)}

    def violations(self) -> dict[str, int]:
        return {name: count for name, count in self.counters().items()
                if name.startswith("bad_") and count}

    def is_busy(self) -> bool:
        """Whether there was an access in the last 10 ms."""
        return (self.glass().time_ms
                - self.counters()["last_access_ns"] / 1e6) < 10

    def glass(self) -> Glass:
        return Glass(self.module, self._state.read_from_start())

    def history(self) -> list[Glass]:
        data = self._history.read_from_start()
        return [Glass(self.module, data[i:i + SNAPSHOT.size])
                for i in range(0, len(data), SNAPSHOT.size)]
