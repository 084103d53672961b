# SPDX-License-Identifier: GPL-2.0-only
"""Finds the wiring of a display that a program has driven on bare GPIOs."""

import re
import struct
from collections import Counter
from itertools import permutations, takewhile
from typing import Optional

from emulator.harness.panel import PINS

NAMES = ("pin_d4", "pin_d5", "pin_d6", "pin_d7", "pin_rs")
USUAL_INSTRUCTIONS = {0x30, 0x34, 0x38, 0x3c, 0x08, 0x0c, 0x0e, 0x0f, 0x06,
                      0x01, 0x02, 0x80, 0xc0}
# Of each code in a display's text, roughly.
LIKELIHOOD = {**dict.fromkeys(b"ABCDEFGHIJKLMNOPRSTUVWY.:!,%-", 1),
              **dict.fromkeys(b"0123456789bcfgkmpuvwy", 2),
              **dict.fromkeys(b" adehilnorst", 3)}


def _starts_a_display(pulses: list[int], pins: tuple[int, ...]) -> bool:
    """Whether, on these pins, instructions set four bits and two lines."""
    nibbles = "".join(f"{_decoded(levels, pins):x}" for levels in pulses)
    # RPLCD sends a 0 before each of the first nibbles.
    return bool(re.match("0*30?30?3?0?2(..)*28", nibbles))


def _decoded(levels: int, pins: tuple[int, ...]) -> int:
    return sum((levels >> pin & 1) << i for i, pin in enumerate(pins))


def _four_bits(pulses: list[int], pins: list[int]) -> dict[str, int]:
    """Instructions come before any text, so RS is the last pin to rise."""
    *data, rs = pins[:5]
    start = list(takewhile(lambda levels: not levels >> rs & 1, pulses))
    return next((dict(zip(NAMES, (*order, rs)))
                 for order in permutations(data, 4)
                 if _starts_a_display(start, order)), {})


def _eight_bits(pulses: list[int], pins: list[int]) -> dict[str, int]:
    """Many orders give usual instructions. The one with most text wins."""
    best: dict[str, int] = {}
    most = 0
    for rs in pins:
        instructions = list(dict.fromkeys(takewhile(
            lambda levels: not levels >> rs & 1, pulses)))
        if len(instructions) < 3:
            continue
        text = [levels for levels in pulses if levels >> rs & 1][:40]
        for order in permutations([pin for pin in pins if pin != rs], 8):
            if _decoded(instructions[0], order) & 0xf3 != 0x30 or any(
                    _decoded(levels, order) not in USUAL_INSTRUCTIONS
                    for levels in instructions):
                continue
            score = sum(LIKELIHOOD.get(_decoded(levels, order), 0)
                        for levels in text)
            if score > most:
                most, best = score, {"pin_rs": rs, **{
                    f"pin_d{i}": pin for i, pin in enumerate(order)}}
    return best


def parameters_for(falls: bytes, outputs: int) -> Optional[str]:
    """falls is the model's file of that name, and outputs a mask of pins."""
    edges = list(struct.iter_unpack("<2I", falls))
    counts = Counter(pin for fallen, _ in edges for pin in range(PINS)
                     if fallen >> pin & 1)
    if not counts:
        return None
    enable = counts.most_common(1)[0][0]
    pulses = [levels for fallen, levels in edges if fallen >> enable & 1]
    seen = {pin: [levels >> pin & 1 for levels in pulses]
            for pin in range(PINS)}
    # A pin that is high at every pulse is a light.
    moving = sorted((pin for pin in seen if len(set(seen[pin])) == 2),
                    key=lambda pin: seen[pin].index(1))
    if len(moving) < 5:
        return None
    # DB7 stays low in ASCII text, until the program moves the cursor.
    low = sorted((pin for pin in seen if not any(seen[pin])),
                 key=lambda pin: not outputs >> pin & 1)
    found = _four_bits(pulses, moving) or (
        _eight_bits(pulses, (moving + low)[:9]) if len(moving) >= 8 else {})
    return ",".join(f"{name}={pin}" for name, pin in {
        "pin_en": enable, **found}.items()) if found else None
