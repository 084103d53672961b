# SPDX-License-Identifier: GPL-2.0-only
"""Tells the user when a program drives a display where the driver has none."""

import sys

# So many pulses hold any library's start-up sequence.
WATCHED_PULSES = 24

_said: set[str] = set()


def say_once(topic: str, message: str) -> None:
    if topic not in _said:
        _said.add(topic)
        print(f"gpiolcd: {message}", file=sys.stderr, flush=True)


class StartDetector:
    """Finds an HD44780's start-up sequence on pins of unknown purpose.

    On four data lines that is the nibbles 3, 3, 3, 2 and then 2 or 0. RPLCD
    sends a 0 before each of the first four. On eight it is 30, 30, 30, 38.
    """

    def __init__(self) -> None:
        self._levels = self._outputs = 0
        self._pulses: dict[int, list[int]] = {}

    def feed(self, mask: int, levels: int) -> list[tuple[int, int]]:
        """The pins in mask now have these levels.

        Returns the pin of E and that of DB4 or DB3, for a sequence that ends.
        """
        before = self._levels
        self._levels = before & ~mask | levels & mask
        self._outputs |= mask
        fallen, found = before & ~self._levels, []
        for pin in range(fallen.bit_length()):
            if fallen >> pin & 1:
                pulses = self._pulses.setdefault(pin, [])
                if len(pulses) < WATCHED_PULSES:
                    pulses.append(before & ~(1 << pin))
                    found += [(pin, data.bit_length() - 1)
                              for data in self._data_pin(pulses)]
        return found

    def _data_pin(self, pulses: list[int]) -> list[int]:
        wires = bin(self._outputs).count("1")
        candidates = []
        if wires >= 6 and len(pulses) > 1 and pulses[-1] == pulses[-2]:
            candidates += [(pulses[-5:-2], pulses[-1], 0),
                           (pulses[-8:-2:2], pulses[-1], 0)]
        elif wires >= 6 and len(pulses) > 1 and pulses[-1] < pulses[-2] and (
                bin(pulses[-1] ^ pulses[-2]).count("1") == 1):
            candidates.append((pulses[-5:-2], pulses[-2], 0))
        if wires >= 10:
            candidates.append((pulses[-4:-1], pulses[-1], 1))
        return [first[0] ^ last for first, last, rises in candidates
                if len(first) == 3 and len(set(first)) == 1
                and bin(first[0]).count("1") >= 2
                and bin(first[0] ^ last).count("1") == 1
                and (last > first[0]) == rises]
