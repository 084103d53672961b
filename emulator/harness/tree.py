# SPDX-License-Identifier: GPL-2.0-only
"""Device trees for QEMU's virt board, with emulated panels and displays."""

import re
from pathlib import Path
from typing import Iterable, Union

from .host import run

# The model's lines; 0 to 7 are the data lines.
RS, RW, E, E2, LIGHT = range(8, 13)
RED, GREEN, BLUE = range(13, 16)
BUTTONS = range(16, 21)
PANELS = 10
# Fixed, so that an overlay can name the first panel without symbols.
PANEL0_PHANDLE = 0x7000


class Cells(str):
    """The source of a property value, as it stands between < and >."""


Value = Union[None, bool, int, str]


def pins(panel: str, *lines: int, active_low: bool = False) -> Cells:
    return Cells(" ".join(f"&{panel} {line} {int(active_low)}"
                          for line in lines))


class Node:
    """A display on a 4-bit bus. Underscores in a property are dashes.

    A property of None is left out.
    """

    def __init__(self, columns: int = 16, rows: int = 2, *,
                 panel: str = "panel0", alias: str = "", name: str = "",
                 **properties: Value) -> None:
        self.columns, self.rows = columns, rows
        self.panel, self.alias, self.name = panel, alias, name
        self.properties: dict[str, Value] = {
            "compatible": "gpio-lcd",
            "display_width_chars": columns,
            "display_height_chars": rows,
            "data_gpios": pins(panel, 4, 5, 6, 7),
            "rs_gpios": pins(panel, RS),
            "rw_gpios": pins(panel, RW),
            "enable_gpios": pins(panel, E),
            "backlight_gpios": pins(panel, LIGHT),
            **properties,
        }

    def __repr__(self) -> str:
        return self.name

    @property
    def data_lines(self) -> int:
        return str(self.properties["data_gpios"]).count("&")

    def source(self) -> str:
        lines = []
        for key, value in self.properties.items():
            name = key.replace("_", "-")
            if value is True:
                lines.append(f"{name};")
            elif isinstance(value, (int, Cells)):
                lines.append(f"{name} = <{value}>;")
            elif value is not None:
                data = value.encode() + b"\0"
                lines.append(f"{name} = [{data.hex()}];")
        return f"{self.name} {{ {' '.join(lines)} }};"


# The shared guest's displays, and the source of its other nodes.
DECLARED: dict[str, Node] = {}
DECLARED_SOURCE: list[str] = []


def declare(node: Node) -> Node:
    """Put a node in the shared guest's tree. Call this while importing."""
    key = node.alias + node.source()
    if key not in DECLARED:
        node.name = f"display{len(DECLARED)}"
        DECLARED[key] = node
    return DECLARED[key]


def gpio_node(name: str, extra: str = "") -> str:
    return (f'{name}: {name} {{ compatible = "lcd-model"; gpio-controller; '
            f"#gpio-cells = <2>; {extra} }};")


def bus_node(name: str, extra: str = "") -> str:
    """A bus with a panel behind an expander, by default a PCF8574."""
    return (f'{name}: {name} {{ compatible = "lcd-model"; '
            f"#address-cells = <1>; #size-cells = <0>; {extra} }};")


def compile_source(source: str, target: Path) -> Path:
    text = target.with_suffix(".dts")
    text.write_text(source)
    run("dtc", "-q", "-@", "-o", target, text)
    return target


def virt_tree(qemu: list[str], nodes: Iterable[Node], target: Path,
              extra: str = "") -> Path:
    """The board's own tree, with the model's devices and the nodes added."""
    run(*qemu, "-machine", f"dumpdtb={target}")
    board = run("dtc", "-q", "-O", "dts", target)
    # With a seed, the kernel's addresses and so its timing would vary.
    board = re.sub(r"kaslr-seed = .*;", "", board)
    # No guest has these devices, whose nodes slow each boot and each search.
    board = re.sub(r"\t(virtio_mmio|pcie|flash)@\w+ \{[^}]*\};", "", board)
    added = [
        "aliases { };",
        "gpio: " + gpio_node("panel0", f"phandle = <{PANEL0_PHANDLE}>;"),
        *(gpio_node(f"panel{i}") for i in range(1, PANELS)),
        gpio_node("expander", "can-sleep;"),
        "i2c1: " + bus_node("backpack"),
        'pwm: pwm { compatible = "lcd-model"; #pwm-cells = <3>; };',
        'dimmer: dimmer { compatible = "pwm-backlight"; '
        "pwms = <&pwm 0 1000000 0>; brightness-levels = <0 25 50 75 100>; "
        "default-brightness-level = <3>; };",
        extra,
    ]
    for node in nodes:
        added.append(node.source())
        if node.alias:
            board += f'/ {{ aliases {{ {node.alias} = "/{node.name}"; }}; }};'
    return compile_source(board + "/ {\n" + "\n".join(added) + "\n};\n",
                          target)


def bit_banged(number: int, properties: str = "") -> str:
    """The kernel's i2c-gpio, which spins for a whole transfer."""
    return gpio_node(f"wires{number}", f"two-wire; {properties}") + f"""
        bus{number} {{ compatible = "i2c-gpio"; i2c-gpio,delay-us = <5>;
            sda-gpios = <&wires{number} 0 6>; scl-gpios = <&wires{number} 1 6>;
            #address-cells = <1>; #size-cells = <0>; }};"""
