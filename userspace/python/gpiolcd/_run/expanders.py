# SPDX-License-Identifier: GPL-2.0-only
"""The port expanders, as a program sees them over I2C."""

import threading
from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import Optional

from .._wiring import Chip
from .advice import StartDetector, say_once
from .lines import Port
from .pace import Pace

IODIR, IPOL, IOCON, GPIO, OLAT, REGISTERS = 0, 1, 5, 9, 10, 11
IOCON_BANK, IOCON_SEQOP = 0x80, 0x20
# A library has reached the pins of an MCP23008 within so many messages.
OPENING_MESSAGES = 16


class Expander(ABC):
    def __init__(self, port: Port, bus: int) -> None:
        self.port, self.pace = port, Pace(bus)
        self.lock = threading.RLock()
        # Sequences that were found, as StartDetector gives them.
        self.starts: list[tuple[int, int]] = []
        self._detector = StartDetector()
        self._driven: dict[int, Optional[bool]] = {}

    def _drive(self, count: int, levels: int, inputs: int) -> None:
        self.starts += self._detector.feed((1 << count) - 1, levels & ~inputs)
        changes = {}
        for pin in self.port.pins:
            level = None if inputs >> pin & 1 else bool(levels >> pin & 1)
            if level != self._driven.get(pin):
                self._driven[pin] = changes[pin] = level
        try:
            self.port.drive(changes)
        except OSError:
            # The display may have gone, and then needs every level again.
            self._driven.clear()
            raise

    def _sense(self, pins: Iterable[int]) -> int:
        return sum(self.port.sense(pin) << pin for pin in pins)

    @abstractmethod
    def write(self, data: bytes) -> None:
        """Take the bytes of one message."""

    @abstractmethod
    def read(self, count: int) -> bytes:
        """Answer one message."""


class PCF8574(Expander):
    """A port that is high is only pulled up, so the module can pull it low."""

    def __init__(self, port: Port, bus: int) -> None:
        super().__init__(port, bus)
        self._opening: list[bytes] = []
        self._is_mistaken = False
        # Kits read the port before they change a bit, so E must start low.
        self._byte = sum(1 << pin for pin, (_, line, active_low)
                         in port.pins.items()
                         if (line == "light") != active_low)

    def _check_library(self, data: bytes) -> None:
        """One for an MCP23008 sets the directions first, and then the pins."""
        self._opening.append(data)
        first = self._opening[0]
        if len(first) > 1 and first[0] == IODIR and data[0] in (GPIO, OLAT):
            self._is_mistaken = True
            say_once("place", "this program's library is for another chip, "
                     "the MCP23008 of Adafruit's backpack. The display is on "
                     "a PCF8574, so use a library or a setting for that.")

    def write(self, data: bytes) -> None:
        if data and len(self._opening) < OPENING_MESSAGES:
            self._check_library(data)
        for self._byte in b"" if self._is_mistaken else data:
            self._drive(8, self._byte, 0)

    def read(self, count: int) -> bytes:
        return bytes([self._byte & self._sense(range(8))] * count)


class MCP230xx(Expander):
    """The MCP23008 has one port of eight pins, and the MCP23017 two."""

    def __init__(self, port: Port, bus: int, ports: int) -> None:
        super().__init__(port, bus)
        self._ports = ports
        self._registers = [[0xff * (index == IODIR)] * ports
                           for index in range(REGISTERS)]
        self._pointer = 0

    def _both(self, index: int) -> int:
        return int.from_bytes(self._registers[index], "little")

    def _next_register(self) -> tuple[int, int]:
        """The register at the pointer, and which port it is for.

        An address without a register gives an index of REGISTERS or more.
        """
        config, address = self._registers[IOCON][0], self._pointer
        banked = self._ports == 2 and config & IOCON_BANK
        if banked:
            side, index = divmod(address, 0x10)
        else:
            index, side = divmod(address, self._ports)
        if not config & IOCON_SEQOP:
            is_last = (index, side) == (OLAT, self._ports - 1)
            self._pointer = 0 if is_last else address + 1
        elif self._ports == 2 and not banked:
            self._pointer ^= 1
        return (index, side) if side < self._ports else (REGISTERS, 0)

    def write(self, data: bytes) -> None:
        if data:
            self._pointer = data[0]
        for byte in data[1:]:
            index, side = self._next_register()
            if index == IOCON:
                self._registers[IOCON] = [byte] * self._ports
            elif index < REGISTERS:
                self._registers[OLAT if index == GPIO else index][side] = byte
            if index in (IODIR, GPIO, OLAT):
                self._drive(8 * self._ports, self._both(OLAT),
                            self._both(IODIR))

    def _read_register(self) -> int:
        index, side = self._next_register()
        if index != GPIO:
            return self._registers[index][side] if index < REGISTERS else 0
        inputs = self._both(IODIR)
        sensed = self._sense(pin for pin in range(8 * side, 8 * side + 8)
                             if inputs >> pin & 1) ^ self._both(IPOL) & inputs
        return (sensed | self._both(OLAT) & ~inputs) >> 8 * side & 0xff

    def read(self, count: int) -> bytes:
        return bytes(self._read_register() for _ in range(count))


def expander(chip: Chip, port: Port) -> Optional[Expander]:
    if chip.kind in ("pcf8574", "pcf8574a"):
        return PCF8574(port, chip.bus)
    if chip.kind in ("mcp23008", "mcp23017"):
        return MCP230xx(port, chip.bus, 1 if chip.kind == "mcp23008" else 2)
    return None
