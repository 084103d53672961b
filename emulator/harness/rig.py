# SPDX-License-Identifier: GPL-2.0-only
"""A guest in which displays are bound and unbound at will."""

import os
import re
from typing import Optional, Union

from .glass import Glass, Module
from .guest import File, Guest
from .panel import Panel
from .tree import Node

PLATFORM = "/sys/bus/platform"
I2C_DEVICES = "/sys/bus/i2c/devices"
OURS, MAINLINE = "gpiolcd", "hd44780"


def warnings_after_loading(guest: Guest) -> list[str]:
    """The modules are unsigned and out of tree; the dimmer has no supply."""
    return [line for line in guest.warnings()
            if not re.search("taint|dummy regul", line)]


def bus_number(guest: Guest, controller: str) -> int:
    """Of the I2C bus that one of the model's nodes provides."""
    bus, = (name for name in guest.names_in(f"{PLATFORM}/devices/{controller}")
            if name.startswith("i2c-"))
    return int(bus.removeprefix("i2c-"))


def remove_i2c_devices(guest: Guest) -> None:
    """Those that lcdctl or a test has added by their address."""
    for name in guest.names_in(I2C_DEVICES):
        if found := re.fullmatch(r"(\d+)-(00..)", name):
            guest.put(f"{I2C_DEVICES}/i2c-{found[1]}/delete_device",
                      f"0x{found[2]}")


def module_for(node: Node) -> Module:
    """The module that a node is most likely meant for."""
    properties = node.properties
    return Module(
        node.columns, node.rows, str(properties.get("character_rom", "a00")),
        split=(node.columns, node.rows) == (16, 1)
        and properties["compatible"] == "gpio-lcd"
        and not {"linear_addressing", "font_5x10"} & set(properties))


class Display:
    """A bound node: its device file, its attributes and its panel."""

    def __init__(self, guest: Guest, node: Node, panel: Panel,
                 driver: str) -> None:
        self.guest, self.node, self.panel = guest, node, panel
        self.driver = driver
        self.files: list[File] = []
        self._file: Optional[File] = None
        self._name = "lcd" if driver == MAINLINE else ""
        self.bound = True

    @property
    def name(self) -> str:
        if not self._name:
            self._name, = self.guest.names_in(
                f"{PLATFORM}/devices/{self.node.name}/misc")
        return self._name

    def open(self, flags: int = os.O_RDWR) -> File:
        self.files.append(self.guest.open(f"/dev/{self.name}", flags))
        return self.files[-1]

    @property
    def file(self) -> File:
        if not self._file or self._file.fd < 0:
            self._file = self.open(os.O_RDWR if self.driver == OURS
                                   else os.O_WRONLY)
        return self._file

    def glass(self) -> Glass:
        """The panel, once it has caught up."""
        if self.driver == OURS:
            with self.open(os.O_RDONLY) as file:
                file.sync()
        return self.panel.glass()

    def show(self, *writes: Union[str, bytes]) -> Glass:
        for text in writes:
            self.file.write(text)
        return self.glass()

    def get(self, attribute: str) -> str:
        return self.guest.get(f"/sys/class/misc/{self.name}/{attribute}")

    def set(self, **attributes: object) -> None:
        for name, value in attributes.items():
            self.guest.put(f"/sys/class/misc/{self.name}/{name}", value)

    def close(self) -> None:
        while self.files:
            self.files.pop().close()

    def unbind(self) -> None:
        if self.bound:
            self.guest.put(f"{PLATFORM}/drivers/{self.driver}/unbind",
                           self.node.name)
        self.bound = False


class Rig:
    def __init__(self, guest: Guest) -> None:
        self.guest = guest
        self.displays: list[Display] = []
        self._panels: dict[str, Panel] = {}
        self._in_use: set[str] = set()
        guest.load("lcdmodel", "pwm_bl", "gpio-pcf857x", "gpio-pca953x",
                   "pinctrl-mcp23s08_i2c", "gpio-74x164")
        guest.put(f"{PLATFORM}/drivers_autoprobe", 0)
        guest.load("gpiolcd", "charlcd", "hd44780_common", "hd44780")
        self.start_warnings = warnings_after_loading(guest)

    def panel(self, name: str = "panel0") -> Panel:
        """A panel, which is as new when a test first asks for it."""
        if name not in self._panels:
            self._panels[name] = Panel(self.guest, name)
        if name not in self._in_use:
            self._in_use.add(name)
            self._panels[name].command("reset")
        return self._panels[name]

    def plug(self, node: Node, driver: str = OURS, **knobs: int) -> Display:
        panel = self.panel(node.panel)
        panel.module = module_for(node)
        panel.set(wired=0xff if node.data_lines == 8 else 0xf0, **knobs)
        try:
            self.guest.put(f"{PLATFORM}/drivers/{driver}/bind", node.name)
        except OSError:
            if node.name in self.guest.names_in(f"{PLATFORM}/devices"):
                raise
            raise LookupError(
                "this node was not declared before the guest booted; make it "
                "with node() at the top level of the test's module") from None
        display = Display(self.guest, node, panel, driver)
        self.displays.append(display)
        return display

    def tidy(self) -> list[str]:
        """Unbind everything, and return what went wrong meanwhile."""
        faults, self.start_warnings = self.start_warnings, []
        while self.displays:
            self.displays[-1].close()
            self.displays.pop().unbind()
        while self._in_use:
            name = self._in_use.pop()
            faults += [f"{name}: {count} x {kind}" for kind, count
                       in self._panels[name].violations().items()]
        return faults + self.guest.warnings()
