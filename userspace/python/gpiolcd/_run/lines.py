# SPDX-License-Identifier: GPL-2.0-only
"""The lines of a module, as a program sets them, turned into transfers."""

import errno
from typing import Optional

from .. import _device
from .._hd44780 import controller as hd44780
from .._keys import Keys
from .._wiring import Line, Wiring
from .advice import say_once

DATA = {f"d{bit}": 1 << bit for bit in range(8)}
ENABLES = {"e0": 0, "e1": 1}
EIGHT_BITS, FOUR_BIT_FUNCTION = 0x10, 0x20
# About what a byte took on the bare bus. See BUSY_LOOP_CALLS.
ACCESS_S = 0.001


class _Interface:
    """The part of a controller that joins nibbles to bytes."""

    def __init__(self, chip: hd44780.Controller, has_eight_lines: bool):
        self._chip = chip
        chip.rest_s = ACCESS_S
        # On four lines, the first pulse tells which mode a program expects.
        self._eight_bits: Optional[bool] = has_eight_lines or None
        self._high_nibble: Optional[int] = None
        self._byte = self.output = 0
        self._was_reading = False

    def rise(self, is_data: bool, reading: bool) -> None:
        # The old file for Adafruit's plate reads half a byte, and then writes.
        if self._was_reading and not reading:
            self._high_nibble = None
        self._was_reading = reading
        if reading:
            if self._high_nibble is None:
                self._byte = self.output = self._chip.read(is_data)
            else:
                self.output = self._byte << 4 & 0xf0

    def fall(self, is_data: bool, reading: bool, data: int) -> None:
        if self._eight_bits is None:
            self._eight_bits = not is_data and data & 0xf0 == FOUR_BIT_FUNCTION
        if not self._eight_bits:
            if self._high_nibble is None:
                self._high_nibble = data & 0xf0
                return
            data, self._high_nibble = self._high_nibble | data >> 4, None
        if reading:
            return
        if not is_data and data >> 5 == 1:
            self._eight_bits = bool(data & EIGHT_BITS)
        with self._chip.changing() as chip:
            chip.receive(data, is_data)


class Lines:
    """One display. Its device is opened only when a program uses it."""

    def __init__(self, wiring: Wiring) -> None:
        self.wiring = wiring
        self.was_used = False
        self._levels: dict[Line, bool] = {}
        # The controller pulls up the data lines that nothing drives.
        self._data = 0xff
        self._inputs: set[Line] = set()
        self._interfaces: list[_Interface] = []
        self._colour = dict.fromkeys(_device.LEDS, 0.0)
        self._keys: Optional[Keys] = None
        self._keys_failed = False

    def _open(self) -> hd44780.Controller:
        if not self._interfaces:
            module = hd44780.module_at(self.wiring.path)
            module.device.reopen()
            chips = list(map(module.controller, range(module.device.chips)))
            self._first = chips[0]
            self._interfaces = [_Interface(chip, "d0" in self.wiring.pins)
                                for chip in chips]
        return self._first

    @property
    def _reading(self) -> bool:
        # A program that has its own pin for R/W still releases the data lines.
        return self._levels.get("rw", False) or (
            "rw" not in self.wiring.pins and "d7" in self._inputs)

    def set(self, changes: dict[Line, Optional[bool]]) -> None:
        """Each line is active, inactive, or with None released.

        They change at one instant. E falls with the other lines as they were,
        and rises with them as they are now.
        """
        try:
            self._set(changes)
        except OSError as error:
            if error.errno in (errno.ENODEV, errno.ENOENT):
                self._forget_device()
            raise

    def _forget_device(self) -> None:
        """The display is gone. If it comes back, it is as after power-up."""
        self._interfaces, self._keys, self._keys_failed = [], None, False
        for line in *ENABLES, "light", *self._colour:
            self._levels.pop(line, None)

    def _set(self, changes: dict[Line, Optional[bool]]) -> None:
        for line in changes.keys() & ENABLES:
            if changes[line] is False and self._levels.get(line):
                self.was_used = True
                self._interfaces[ENABLES[str(line)]].fall(
                    self._levels.get("rs", False), self._reading, self._data)

        rising = []
        for line, level in changes.items():
            before = self._levels.get(line)
            if level is None:
                self._inputs.add(line)
            else:
                self._inputs.discard(line)
            self._levels[line] = bool(level)
            if line in DATA:
                self._data &= ~DATA[str(line)]
                self._data |= DATA[str(line)] * (level is not False)
            elif line in ENABLES:
                rising += [ENABLES[str(line)]] * (bool(level) and not before)
            elif (line == "light" or line in self._colour) and (
                    bool(level) != before):
                self.dim(str(line), bool(level))

        for half in rising:
            self._open()
            self._interfaces[half].rise(self._levels.get("rs", False),
                                        self._reading)

    def dim(self, line: str, level: float, is_pwm: bool = False) -> None:
        """Set the light or one of its colours, from 0 to 1."""
        chip = self._open()
        device, lit = chip.device, level > 0
        self._levels[line] = lit
        if line in self._colour:
            self._colour[line] = level
            lit = any(self._colour.values())
            if lit:
                device.set_colour(list(self._colour.values()))
        elif is_pwm and lit and device.features & _device.HAS_DIMMER:
            device.dim(level)
        with chip.changing():
            chip.switch_light(lit)

    def _is_down(self, code: int) -> bool:
        if not self._keys and not self._keys_failed:
            try:
                self._keys = Keys(self._open().device.area)
            except OSError as error:
                self._keys_failed = True
                say_once("keys", f"the buttons read as released: {error}")
        return bool(self._keys and self._keys.is_down(code))

    def get(self, line: Line) -> Optional[bool]:
        """Whether the module or a button makes a line active, or else None."""
        if isinstance(line, int):
            return self._is_down(line)
        if line in DATA and self._reading:
            for enable, half in ENABLES.items():
                if self._levels.get(enable):
                    return bool(self._interfaces[half].output & DATA[line])
        return None


class Port:
    """The pins of one chip that belong to displays, by their number."""

    def __init__(self) -> None:
        self.pins: dict[int, tuple[Lines, Line, bool]] = {}

    def drive(self, levels: dict[int, Optional[bool]]) -> None:
        """Each pin is high, low, or with None an input."""
        changes: dict[Lines, dict[Line, Optional[bool]]] = {}
        for pin, level in levels.items():
            if pin in self.pins:
                lines, line, active_low = self.pins[pin]
                changes.setdefault(lines, {})[line] = (
                    None if level is None else level != active_low)
        for lines, its_changes in changes.items():
            lines.set(its_changes)

    def sense(self, pin: int) -> bool:
        """The level of an input. It is high unless something pulls it low."""
        if pin not in self.pins:
            return True
        lines, line, active_low = self.pins[pin]
        active = lines.get(line)
        return True if active is None else active != active_low

    def set_duty(self, pin: int, fraction: float) -> None:
        lines, line, active_low = self.pins[pin]
        if line == "light" or line in _device.LEDS:
            lines.dim(str(line), 1 - fraction if active_low else fraction,
                      is_pwm=True)
