# SPDX-License-Identifier: GPL-2.0-only
"""Stands between a program and lgpio."""

import os
from types import ModuleType
from typing import Any, Optional

from .board import board
from .lgpio_i2c import I2C_CALLS, I2cFunctions
from .lines import Port
from .patching import Functions

SET_ACTIVE_LOW, GROUP_ALL = 4, 2**64 - 1
MODE_INPUT, MODE_OUTPUT = 0x100, 0x202
OURS = ("gpiochip_open", "gpio_claim_output",
        "gpio_claim_input", "gpio_free", "gpio_write", "gpio_read",
        "gpio_get_mode", "tx_pwm", "group_claim_output", "group_claim_input",
        "group_write", "group_read", "group_free")


class _Functions(Functions):
    """They keep lgpio's names for arguments, which programs may use."""

    def __init__(self, module: ModuleType) -> None:
        super().__init__(module)
        self._ports: dict[int, Port] = {}
        # By handle and pin, for the displays' pins that are claimed.
        self._levels: dict[tuple[int, int], Optional[bool]] = {}
        self._inverted: set[tuple[int, int]] = set()
        # The groups that have such a pin, by handle and first pin.
        self._groups: dict[tuple[int, int], list[int]] = {}

    def _is_ours(self, handle: int, gpio: int) -> bool:
        return handle in self._ports and gpio in self._ports[handle].pins

    def _drive(self, handle: int, levels: dict[int, Optional[bool]]) -> int:
        for gpio, level in levels.items():
            self._levels[handle, gpio] = level
            if level is not None:
                board().outputs.add(gpio)
                board().watch_gpio(gpio, level)
        self._ports[handle].drive({
            gpio: None if level is None
            else level != ((handle, gpio) in self._inverted)
            for gpio, level in levels.items()})
        return 0

    def _claim(self, handle: int, gpio: int, level: Optional[bool],
               flags: int) -> int:
        self._inverted.discard((handle, gpio))
        if flags & SET_ACTIVE_LOW:
            self._inverted.add((handle, gpio))
        return self._drive(handle, {gpio: level})

    def gpiochip_open(self, gpiochip: int) -> Any:
        handle = self._real.gpiochip_open(gpiochip)
        # On a Raspberry Pi 5, gpiochip4 is a link to gpiochip0.
        name = os.path.realpath(f"/dev/gpiochip{gpiochip}")
        self._ports[handle] = board().gpios.get(
            int(name.rpartition("gpiochip")[2]), Port())
        return handle

    def gpio_claim_output(self, handle: int, gpio: int, level: int = 0,
                          lFlags: int = 0) -> Any:
        board().outputs.add(gpio)
        if self._is_ours(handle, gpio):
            return self._claim(handle, gpio, bool(level), lFlags)
        return self.pass_on("gpio_claim_output", handle, gpio, level, lFlags)

    def gpio_claim_input(self, handle: int, gpio: int, lFlags: int = 0) -> Any:
        if self._is_ours(handle, gpio):
            return self._claim(handle, gpio, None, lFlags)
        return self.pass_on("gpio_claim_input", handle, gpio, lFlags)

    def gpio_free(self, handle: int, gpio: int) -> Any:
        """A pin keeps its level when it is freed."""
        if self._is_ours(handle, gpio):
            return 0
        return self.pass_on("gpio_free", handle, gpio)

    def gpio_write(self, handle: int, gpio: int, level: int) -> Any:
        if self._is_ours(handle, gpio):
            return self._drive(handle, {gpio: bool(level)})
        return self.pass_on("gpio_write", handle, gpio, level)

    def gpio_read(self, handle: int, gpio: int) -> Any:
        if not self._is_ours(handle, gpio):
            return self.pass_on("gpio_read", handle, gpio)
        level = self._levels.get((handle, gpio))
        if level is None:
            level = (self._ports[handle].sense(gpio)
                     != ((handle, gpio) in self._inverted))
        return int(level)

    def gpio_get_mode(self, handle: int, gpio: int) -> Any:
        if not self._is_ours(handle, gpio):
            return self.pass_on("gpio_get_mode", handle, gpio)
        if (handle, gpio) not in self._levels:
            return 0
        is_input = self._levels[handle, gpio] is None
        return MODE_INPUT if is_input else MODE_OUTPUT

    def tx_pwm(self, handle: int, gpio: int, pwm_frequency: float,
               pwm_duty_cycle: float, *args: Any, **kwargs: Any) -> Any:
        if not self._is_ours(handle, gpio):
            return self.pass_on("tx_pwm", handle, gpio, pwm_frequency,
                                pwm_duty_cycle, *args, **kwargs)
        self._ports[handle].set_duty(
            gpio, pwm_duty_cycle / 100 if pwm_frequency else 0)
        return 0

    def _adopt(self, handle: int, gpios: list[int]) -> bool:
        """A group with one of our pins is served pin by pin."""
        if any(self._is_ours(handle, gpio) for gpio in gpios):
            self._groups[handle, gpios[0]] = list(gpios)
        return (handle, gpios[0]) in self._groups

    def group_claim_output(self, handle: int, gpio: list[int],
                           levels: Any = (0,), lFlags: int = 0) -> Any:
        board().outputs.update(gpio)
        if not self._adopt(handle, gpio):
            return self.pass_on("group_claim_output", handle, gpio,
                                list(levels), lFlags)
        for one, level in zip(gpio, [*levels, *[0] * len(gpio)]):
            self.gpio_claim_output(handle, one, level, lFlags)
        return 0

    def group_claim_input(self, handle: int, gpio: list[int],
                          lFlags: int = 0) -> Any:
        if not self._adopt(handle, gpio):
            return self.pass_on("group_claim_input", handle, gpio, lFlags)
        for one in gpio:
            self.gpio_claim_input(handle, one, lFlags)
        return 0

    def group_write(self, handle: int, gpio: int, group_bits: int,
                    group_mask: int = GROUP_ALL) -> Any:
        if (handle, gpio) not in self._groups:
            return self.pass_on("group_write", handle, gpio, group_bits,
                                group_mask)
        levels: dict[int, Optional[bool]] = {}
        for bit, one in enumerate(self._groups[handle, gpio]):
            if group_mask >> bit & 1 and self._is_ours(handle, one):
                levels[one] = bool(group_bits >> bit & 1)
            elif group_mask >> bit & 1:
                self.gpio_write(handle, one, group_bits >> bit & 1)
        return self._drive(handle, levels)

    def group_read(self, handle: int, gpio: int) -> Any:
        if (handle, gpio) not in self._groups:
            return self.pass_on("group_read", handle, gpio)
        group = self._groups[handle, gpio]
        return [len(group), sum(self.gpio_read(handle, one) << bit
                                for bit, one in enumerate(group))]

    def group_free(self, handle: int, gpio: int) -> Any:
        if (handle, gpio) not in self._groups:
            return self.pass_on("group_free", handle, gpio)
        for one in self._groups.pop((handle, gpio)):
            self.gpio_free(handle, one)
        return 0


def patch(_: str, module: ModuleType) -> None:
    if board().has_gpios:
        _Functions(module).put_in(OURS)
    if board().has_i2c:
        I2cFunctions(module).put_in(I2C_CALLS)
