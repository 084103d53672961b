# SPDX-License-Identifier: GPL-2.0-only
"""Reads how the driver's displays are wired, from their attribute wiring.

A line of the module is "rs", "rw", "e0", "e1", "d0" to "d7", "light", "red",
"green" or "blue". A button is its Linux key code.
"""

import os
from pathlib import Path
from typing import NamedTuple, Optional, Union

CLASS = Path("/sys/class/misc")
RENAMED = {"en": "e0", "en2": "e1", "bl": "light", "pwm": "light"}
# 'lcdctl setup' shows its questions on a display with a number from here on.
FIRST_TRIAL = 100

Line = Union[str, int]


class Chip(NamedTuple):
    """kind is "gpio" for the board's own pins, or such as "pcf8574"."""

    kind: str
    bus: int        # the number of the I2C bus, or of the GPIO chip
    address: int = 0


class Pin(NamedTuple):
    chip: Chip
    number: int
    active_low: bool = False


class Wiring(NamedTuple):
    path: str
    pins: dict[Line, Pin]


def _node_of(device: Path) -> Optional[str]:
    """Its path in the device tree, also if a container hides the tree."""
    try:
        return os.readlink(device / "of_node").partition("/base")[2]
    except OSError:
        return None


def _chip(kind: str, name: str) -> Chip:
    if kind != "gpio":
        bus, address = name.split("-")
        return Chip("pcf8574" if kind == "gpio-lcd-backpack" else kind,
                    int(bus), int(address, 16))
    for link in Path("/sys/bus/gpio/devices").glob("gpiochip*"):
        # A GPIO chip may share the node of its parent.
        if (_node_of(link) or _node_of(link / "..")) == name:
            return Chip(kind, int(link.name[len("gpiochip"):]))
    return Chip(kind, 0)


def read(display: Path) -> Wiring:
    """The wiring of the display that has this folder in sysfs."""
    rows = [line.split()
            for line in (display / "wiring").read_text().splitlines()]
    wires = [row for row in rows if len(row) == 5]
    chips = {name: _chip(*name) for name in {(*row[3:],) for row in wires}}
    pins: dict[Line, Pin] = {}
    for line, number, level, kind, name in wires:
        pins.setdefault(
            int(line[3:]) if line[:3] == "key" else RENAMED.get(line, line),
            Pin(chips[kind, name], int(number), level == "low"))
    return Wiring(f"/dev/{display.resolve().name}", pins)


def displays() -> list[Wiring]:
    return [read(file.parent) for file in sorted(CLASS.glob("lcd*/wiring"))
            if int(file.parent.name[3:] or 0) < FIRST_TRIAL]
