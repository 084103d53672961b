# SPDX-License-Identifier: GPL-2.0-only
"""Emulated expanders in the shared guest, under the kernel's own drivers."""

from ..harness.tree import DECLARED_SOURCE, Node, bus_node, declare, pins

FOR_EVER = 2**32 - 1
CHIPS = {
    "pcf8574": 'compatible = "nxp,pcf8574"; reg = <0x27>;',
    "mcp23008": 'compatible = "microchip,mcp23008"; reg = <0x20>;',
    "pca9554": 'compatible = "nxp,pca9554"; reg = <0x20>;',
    "74hc595": 'compatible = "fairchild,74hc595"; reg = <0>; '
               "registers-number = <1>; spi-max-frequency = <1000000>;",
}


def chip_source(chip):
    return bus_node(f"bus_{chip}", f'expander = "{chip}"; ports_{chip}: '
                    f"gpio {{ {CHIPS[chip]} gpio-controller; "
                    "#gpio-cells = <2>; };")


def wired_to(chip, *size, **properties):
    """A node for the usual backpack's wiring."""
    ports = f"ports_{chip}"
    return Node(*size, panel=f"bus_{chip}", rs_gpios=pins(ports, 0),
                rw_gpios=pins(ports, 1), enable_gpios=pins(ports, 2),
                backlight_gpios=pins(ports, 3),
                data_gpios=pins(ports, 4, 5, 6, 7), **properties)


DECLARED_SOURCE.extend(map(chip_source, CHIPS))
ON_CHIP = {chip: declare(wired_to(chip)) for chip in CHIPS}
# tests/conftest.py adds this with the shipped overlay.
BACKPACK = Node(panel="backpack", name="auxdisplay")
EVERY_BUS = {**ON_CHIP, "backpack": BACKPACK}
