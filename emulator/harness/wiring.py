# SPDX-License-Identifier: GPL-2.0-only
"""Connects an emulated module as a line of config.txt describes it."""

from .expanders import ADAFRUIT_BACKPACK, PLATE
from .glass import REGISTERS, REGISTERS_OFFSET, Module
from .panel import wire_commands
from .tree import BLUE, E, E2, GREEN, LIGHT, RED, RS, RW

DEFAULT_PINS = {
    "gpiolcd": {"d4": 6, "d5": 13, "d6": 19, "d7": 26, "en": 21, "rs": 20},
    "gpiolcd-i2c": {"d4": 4, "d5": 5, "d6": 6, "d7": 7, "en": 2, "rs": 0,
                    "rw": 1, "bl": 3},
}
FIXED_WIRES = {"gpiolcd-mcp23008": ADAFRUIT_BACKPACK,
               "gpiolcd-mcp23017": PLATE}
LINES = {**{f"d{line}": line for line in range(8)}, "en": E, "en2": E2,
         "rs": RS, "rw": RW, "bl": LIGHT, "pwm": LIGHT, "red": RED,
         "green": GREEN, "blue": BLUE}


def _given(line: str) -> dict[str, str]:
    return dict(setting.partition("=")[::2] for setting in line.split(",")[1:])


def commands_for(line: str) -> list[str]:
    """For the model's control file. The line is what follows dtoverlay=."""
    overlay, given = line.split(",")[0], _given(line)
    pins = dict(DEFAULT_PINS.get(overlay, {}))
    if {"bus8", "pin_d0"} & set(given):
        pins.update(d0=22, d1=23, d2=24, d3=25)
    pins.update({name[4:]: int(value) for name, value in given.items()
                 if name.startswith("pin_")})
    address = given.get("addr", "0x20" if overlay in FIXED_WIRES else "0x27")
    ws0010 = REGISTERS_OFFSET + REGISTERS.index("ws0010")
    return [
        *wire_commands({**FIXED_WIRES.get(overlay, {}),
                        **{pin: LINES[name] for name, pin in pins.items()}}),
        f"wired {0xff if 'd0' in pins else 0xf0}",
        f"inverted {('bl_active_low' in given) << LIGHT}",
        f"address {int(address, 0)}",
        # A PCF8574 comes up with all its pins high.
        *["dip", "zero"] * (overlay == "gpiolcd-i2c"),
        *(f"poke {chip} {ws0010} {int(given.get('controller') == 'ws0010')}"
          for chip in (0, 1))]


def module_for(line: str) -> Module:
    given = _given(line)
    rows = int(given.get("display_height", 2))
    columns = int(given.get("buffer_width", given.get("display_width", 16)))
    return Module(columns, rows, given.get("rom", "a00"),
                  split=(columns, rows) == (16, 1)
                  and not {"linear", "font_5x10"} & set(given))
