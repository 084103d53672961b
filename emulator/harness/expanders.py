# SPDX-License-Identifier: GPL-2.0-only
"""Device-tree nodes for emulated expanders under the kernel's own drivers."""

from typing import Any

from .tree import (BLUE, BUTTONS, E, GREEN, LIGHT, RED, RS, RW, Node, bus_node,
                   pins)

FOR_EVER = 2**32 - 1
CHIPS = {
    "pcf8574": 'compatible = "nxp,pcf8574"; reg = <0x27>;',
    "mcp23008": 'compatible = "microchip,mcp23008"; reg = <0x20>;',
    "pca9554": 'compatible = "nxp,pca9554"; reg = <0x20>;',
    "74hc595": 'compatible = "fairchild,74hc595"; reg = <0>; '
               "registers-number = <1>; spi-max-frequency = <1000000>;",
}
# The module's line at each of the chip's pins.
ADAFRUIT_BACKPACK = {1: RS, 2: E, 3: 4, 4: 5, 5: 6, 6: 7, 7: LIGHT}
PLATE = {15: RS, 14: RW, 13: E, 12: 4, 11: 5, 10: 6, 9: 7, 6: RED, 7: GREEN,
         8: BLUE, **dict(enumerate(BUTTONS))}


def chip_source(chip: str) -> str:
    return bus_node(f"bus_{chip}", f'expander = "{chip}"; ports_{chip}: '
                    f"gpio {{ {CHIPS[chip]} gpio-controller; "
                    "#gpio-cells = <2>; };")


def wired_to(chip: str, *size: int, **properties: Any) -> Node:
    """A node for the usual backpack's wiring."""
    ports = f"ports_{chip}"
    return Node(*size, panel=f"bus_{chip}", rs_gpios=pins(ports, 0),
                rw_gpios=pins(ports, 1), enable_gpios=pins(ports, 2),
                backlight_gpios=pins(ports, 3),
                data_gpios=pins(ports, 4, 5, 6, 7), **properties)
