# SPDX-License-Identifier: GPL-2.0-only
"""Finds the wiring of a display that a program has driven on bare GPIOs."""

import re
import struct
from collections import Counter
from itertools import permutations
from typing import Optional

from ..harness.panel import PINS

NAMES = ("pin_d4", "pin_d5", "pin_d6", "pin_d7", "pin_rs")


def _starts_a_display(pulses: list[int], pins: tuple[int, ...]) -> bool:
    """Whether, on these pins, instructions set four bits and two lines."""
    nibbles = "".join(
        f"{sum((levels >> pin & 1) << i for i, pin in enumerate(pins)):x}"
        for levels in pulses)
    # RPLCD sends a 0 before each of the first nibbles.
    return bool(re.match("0*30?30?3?0?2(..)*28", nibbles))


def parameters_for(falls: bytes) -> Optional[str]:
    """falls is the model's file of that name."""
    edges = list(struct.iter_unpack("<2I", falls))
    counts = Counter(pin for fallen, _ in edges for pin in range(PINS)
                     if fallen >> pin & 1)
    if not counts:
        return None
    enable = counts.most_common(1)[0][0]
    pulses = [levels for fallen, levels in edges if fallen >> enable & 1]

    def first_high(pin: int) -> int:
        return [levels >> pin & 1 for levels in pulses].index(1)

    # Instructions come before any text, so RS is the last pin to rise. A pin
    # that is high at every pulse is a light.
    *data, rs = sorted((pin for pin in range(PINS) if len(
        {levels >> pin & 1 for levels in pulses}) == 2), key=first_high
        )[:5] or [0]
    for order in permutations(data, 4):
        if _starts_a_display(pulses[:first_high(rs)], order):
            return ",".join(f"{name}={pin}" for name, pin in zip(
                ("pin_en", *NAMES), (enable, *order, rs)))
    return None
