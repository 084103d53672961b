# SPDX-License-Identifier: GPL-2.0-only
"""Which pins and I2C addresses belong to the driver's displays."""

import atexit
import os
import threading
from functools import lru_cache
from typing import Optional

from .._wiring import Chip, displays
from . import expanders
from .advice import StartDetector, say_once
from .lines import Lines, Port

EXPANDER_ADDRESSES = {*range(0x20, 0x28), *range(0x38, 0x40)}
# A module needs at least these lines.
NEEDED_LINES = {"rs", "e0", "d4", "d5", "d6", "d7"}


class Board:
    def __init__(self) -> None:
        self.displays = list(map(Lines, displays()))
        ports: dict[Chip, Port] = {}
        for lines in self.displays:
            for line, pin in lines.wiring.pins.items():
                ports.setdefault(pin.chip, Port()).pins[pin.number] = (
                    lines, line, pin.active_low)

        # By the number of their GPIO chip.
        self.gpios = {chip.bus: port for chip, port in ports.items()
                      if chip.kind == "gpio"}
        # RPi.GPIO knows of no chips.
        self.header = Port()
        for port in reversed(self.gpios.values()):
            self.header.pins.update(port.pins)
        self.expanders = {
            (chip.bus, chip.address): found for chip, port in ports.items()
            if (found := expanders.expander(chip, port))}

        self.has_gpios = bool(self.header.pins)
        self.has_i2c = bool(self.expanders)

        # All GPIOs that the program has made outputs.
        self.outputs: set[int] = set()
        self._gpio_detector = StartDetector()
        self._i2c_detectors: dict[tuple[int, int], StartDetector] = {}
        self._started: set[Optional[Lines]] = set()
        self.unanswered: Optional[str] = None
        os.register_at_fork(after_in_child=self._renew_locks)
        atexit.register(self._explain_silence)

    def _renew_locks(self) -> None:
        for expander in self.expanders.values():
            expander.lock = threading.RLock()

    def expanders_on(self, bus: int) -> dict[int, expanders.Expander]:
        return {address: expander for (number, address), expander
                in self.expanders.items() if number == bus}

    def where(self) -> str:
        """Says where the driver's displays are."""
        places = []
        for lines in self.displays:
            pins, path = lines.wiring.pins, lines.wiring.path
            chip = pins["e0"].chip
            names = ", ".join(
                f"{'E' if line == 'e0' else str(line).upper()} {pin.number}"
                for line, pin in pins.items() if isinstance(line, str))
            places.append(
                f"{path} on GPIOs ({names})" if chip.kind == "gpio" else
                f"{path} at {chip.address:#x} on I2C bus {chip.bus} ({names})")
        return f"The driver has {' and '.join(places) or 'no display'}."

    def advise(self, place: str) -> None:
        self._say(f"this program drives a display {place}.")

    def _say(self, finding: str) -> None:
        say_once("place", f"{finding} {self.where()} Change the program to "
                 "match, or run 'sudo lcdctl setup' for the program's wiring.")

    def check_start(self, port: Port, enable: int, data: int,
                    place: str) -> None:
        """A start-up sequence should be on a display's own E and data line."""
        display = port.pins[enable][0] if enable in port.pins else None
        lines = [port.pins[pin][1] if pin in port.pins else None
                 for pin in (enable, data)]
        if lines[0] in ("e0", "e1") and lines[1] in ("d3", "d4"):
            self._started.add(display)
        # Later, the text on a data line can look like that sequence.
        elif not display or display not in self._started:
            self.advise(f"with E on {place} {enable}")

    def watch_gpio(self, gpio: int, level: bool) -> None:
        """Note a level on a display's pin, which may have another's job."""
        for enable, data in self._gpio_detector.feed(1 << gpio, level << gpio):
            self.check_start(self.header, enable, data, "GPIO")

    def watch_i2c(self, bus: int, address: int, byte: int,
                  answered: bool) -> None:
        """Note the last byte of a write to a chip that is no display's."""
        if address not in EXPANDER_ADDRESSES:
            return
        place = f"at {address:#x} on I2C bus {bus}"
        if not answered:
            self.unanswered = place
        elif self._i2c_detectors.setdefault(
                (bus, address), StartDetector()).feed(0xff, byte):
            self.advise(place)

    def _has_shown(self, lines: Lines) -> bool:
        """Whether the program has used the display, with all of its pins."""
        return lines.was_used and all(
            pin.chip.kind != "gpio" or pin.number in self.outputs
            for line, pin in lines.wiring.pins.items() if line in NEEDED_LINES)

    def _explain_silence(self) -> None:
        """Only now, as many programs try one address after another."""
        if any(map(self._has_shown, self.displays)):
            return
        if self.unanswered:
            self.advise(self.unanswered)
        elif (len(self.outputs) >= len(NEEDED_LINES)
              and self.outputs - self.header.pins.keys()):
            gpios = ", ".join(map(str, sorted(self.outputs)))
            self._say("this program has used none of the driver's displays. "
                      f"Its own may be on some of the GPIOs {gpios}.")


@lru_cache(maxsize=None)
def board() -> Board:
    return Board()
