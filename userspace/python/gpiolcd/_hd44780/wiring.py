# SPDX-License-Identifier: GPL-2.0-only
"""Learns how the driver's displays are wired, from sysfs and the device tree.

A line of the module is "rs", "rw", "e0", "e1", "d0" to "d7", "light", "red",
"green" or "blue". A button is its Linux key code.
"""

import os
import struct
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple, Optional, Union

from .._device import CLASS
from .._light import LEDS

TREE = Path("/sys/firmware/devicetree/base")
ACTIVE_LOW = 1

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


@dataclass
class Wiring:
    path: str
    pins: dict[Line, Pin]


def _cells(path: Path) -> list[int]:
    data = path.read_bytes() if path.exists() else b""
    return [cell for cell, in struct.iter_unpack(">I", data)]


def _i2c_chip(kind: str, device: Path) -> Chip:
    bus, address = device.name.split("-")
    return Chip(kind, int(bus), int(address, 16))


def _named(pins: dict[str, list[Pin]]) -> dict[Line, Pin]:
    """Names the pins of the properties rs, rw, enable, data and backlight."""
    data = pins["data"]
    names = {"rs": ["rs"], "rw": ["rw"], "enable": ["e0", "e1"],
             "data": [f"d{line}" for line in range(8 - len(data), 8)],
             "backlight": ["light"]}
    return {name: pin for group in names
            for name, pin in zip(names[group], pins[group])}


GROUPS = "rs", "rw", "enable", "data", "backlight"


def _on_backpack(device: Path, ports: dict[str, list[int]],
                 light_is_inverted: bool) -> dict[Line, Pin]:
    chip = _i2c_chip("pcf8574", device)
    return _named({
        group: [Pin(chip, port, light_is_inverted and group == "backlight")
                for port in ports[group]] for group in GROUPS})


def _attached(chip: Path) -> dict[Line, Pin]:
    """A display that 'lcdctl attach' has started has no node."""
    given = dict(word.partition("=")[::2]
                 for word in (chip / "display").read_text().split())
    return _on_backpack(chip, {
        group: [int(port) for port
                in given.get(f"{group}-ports", "").split(",") if port]
        for group in GROUPS}, "backlight-active-low" in given)


class _Tree:
    def __init__(self) -> None:
        self._nodes = {_cells(Path(folder, "phandle"))[0]: Path(folder)
                       for folder, _, names in os.walk(TREE)
                       if "phandle" in names}
        # A search of sysfs is slow, and most pins are on the same chip.
        self._chips: dict[Path, Chip] = {}

    def _targets(self, node: Path, name: str) -> list[Path]:
        return [self._nodes[phandle] for phandle in _cells(node / name)]

    def _device_of(self, node: Path, pattern: str) -> Optional[Path]:
        for device in Path("/sys/bus").glob(pattern):
            device = device.resolve()
            # A GPIO chip may share the node of its parent.
            for owner in device, device.parent:
                if (owner / "of_node").exists():
                    if (owner / "of_node").samefile(node):
                        return device
                    break
        return None

    def _chip(self, node: Path) -> Chip:
        device = self._device_of(node, "i2c/devices/*-00*")
        if device:
            compatible = (node / "compatible").read_text().split("\0")[0]
            return _i2c_chip(compatible.rpartition(",")[2], device)
        device = self._device_of(node, "gpio/devices/gpiochip*")
        return Chip("gpio", int(device.name[8:]) if device else 0)

    def _gpios(self, path: Path) -> Iterator[Pin]:
        cells = _cells(path)
        while cells:
            node = self._nodes[cells[0]]
            count, = _cells(node / "#gpio-cells")
            specifier, cells = cells[1:1 + count], cells[1 + count:]
            if node not in self._chips:
                self._chips[node] = self._chip(node)
            yield Pin(self._chips[node], specifier[0],
                      count > 1 and bool(specifier[-1] & ACTIVE_LOW))

    def _extras(self, node: Path) -> Iterator[tuple[Line, Path]]:
        """The nodes of a dimmer's PWM, of the LEDs and of the buttons."""
        for dimmer in self._targets(node, "backlight"):
            for phandle in _cells(dimmer / "pwms")[:1]:
                yield "light", self._nodes[phandle]
        yield from zip(LEDS, self._targets(node, "leds"))
        for keys in self._targets(node, "wake-keys"):
            for code in keys.glob("*/linux,code"):
                yield _cells(code)[0], code.parent

    def pins(self, node: Path) -> dict[Line, Pin]:
        for backpack in self._targets(node, "backpack"):
            device = self._device_of(backpack, "i2c/devices/*-00*")
            pins = {} if not device else _on_backpack(
                device,
                {group: _cells(node / f"{group}-ports") for group in GROUPS},
                (node / "backlight-active-low").exists())
            break
        else:
            pins = _named({group: list(self._gpios(node / f"{group}-gpios"))
                           for group in GROUPS})
        return {**{line: pin for line, extra in self._extras(node)
                   for pin in self._gpios(extra / "gpios")}, **pins}


def _pins_of(display: Path, tree: _Tree) -> dict[Line, Pin]:
    device = (display / "device").resolve()
    if (device / "of_node").exists():
        return tree.pins(device / "of_node")
    if (device.parent / "display").exists():
        return _attached(device.parent)
    return {}


def displays() -> list[Wiring]:
    """A display whose node is hidden, as in a container, has no pins here."""
    tree = _Tree()
    return [Wiring(f"/dev/{display.name}", _pins_of(display, tree))
            for display in sorted(CLASS.glob("lcd*"))
            if (display / "character_chart").exists()]


def enable_gpios(display: Path) -> list[int]:
    """The GPIOs of E, for the display with that folder in sysfs."""
    pins = _pins_of(display, _Tree())
    return [pins[line].number for line in ("e0", "e1")
            if line in pins and pins[line].chip.kind == "gpio"]
