# SPDX-License-Identifier: GPL-2.0-only
"""Stands between a program and RPi.GPIO."""

import warnings
from collections.abc import Iterable
from types import ModuleType, SimpleNamespace
from typing import Any, Optional

from .._hd44780.header import BCM, BOARD, gpio_of
from .board import board, not_installed
from .patching import replace_functions

OUT, IN = 0, 1
CONSTANTS = {"BOARD": BOARD, "BCM": BCM, "OUT": OUT, "IN": IN, "LOW": 0,
             "HIGH": 1, "PUD_OFF": 20, "PUD_DOWN": 21, "PUD_UP": 22,
             "RISING": 31, "FALLING": 32, "BOTH": 33, "UNKNOWN": -1,
             "SERIAL": 40, "SPI": 41, "I2C": 42, "HARD_PWM": 43,
             "VERSION": "0.7.1", "RPI_REVISION": 3,
             "RPI_INFO": {"P1_REVISION": 3}}
OURS = ("setmode", "getmode", "setwarnings", "setup", "output", "input",
        "cleanup", "gpio_function", "PWM")
ONLY_THE_REAL_ONE_S = ("add_event_detect", "remove_event_detect",
                       "add_event_callback", "event_detected", "wait_for_edge")


def _listed(value: Any) -> list[Any]:
    return list(value) if isinstance(value, Iterable) else [value]


class _Dimmer:
    """RPi.GPIO's PWM, for the light's pin."""

    def __init__(self, gpio: int) -> None:
        self._gpio = gpio

    def start(self, dutycycle: float) -> None:
        board().header.set_duty(self._gpio, dutycycle / 100)

    ChangeDutyCycle = start

    def ChangeFrequency(self, frequency: float) -> None:
        """The driver's dimmer has its own."""

    def stop(self) -> None:
        self.start(0)


class _Functions:
    def __init__(self, real: Optional[SimpleNamespace]) -> None:
        self._real = real
        self._mode = real.getmode() if real else None
        # Of the displays' pins that are set up: the level, or None for input.
        self._levels: dict[int, Optional[bool]] = {}

    def pass_on(self, name: str, channel: Any, *args: Any,
                **kwargs: Any) -> Any:
        if not self._real:
            raise not_installed("RPi.GPIO", f"the pin {channel}")
        return getattr(self._real, name)(channel, *args, **kwargs)

    def _ours(self, channel: Any) -> Optional[int]:
        gpio = gpio_of(channel, self._mode)
        if gpio not in board().header.pins:
            return None
        if self._mode is None:
            raise RuntimeError("Call GPIO.setmode() before using a pin")
        return gpio

    def _drive(self, gpio: int, level: Optional[bool]) -> None:
        self._levels[gpio] = level
        board().header.drive({gpio: level})

    def _watch(self, channel: Any, level: Any) -> None:
        gpio = gpio_of(channel, self._mode)
        if gpio is not None and gpio >= 0:
            board().watch_gpio(gpio, bool(level))

    def setmode(self, mode: int) -> None:
        if self._real:
            self._real.setmode(mode)
        self._mode = mode

    def getmode(self) -> Any:
        return self._mode

    def setwarnings(self, state: bool) -> None:
        if self._real:
            self._real.setwarnings(state)

    def setup(self, channel: Any, direction: int, *args: Any,
              **kwargs: Any) -> None:
        channels = _listed(channel)
        others = [one for one in channels if self._ours(one) is None]
        if others:
            self.pass_on("setup", channel if others == channels else others,
                         direction, *args, **kwargs)
        initial = kwargs.get("initial", args[1] if args[1:] else None)
        for one in channels:
            gpio = self._ours(one)
            if gpio is not None:
                level = self._levels.get(gpio) if initial in (None, -1) \
                    else initial
                self._drive(gpio, bool(level) if direction == OUT else None)
            if direction == OUT:
                self._watch(one, initial == 1)

    def output(self, channel: Any, value: Any) -> None:
        channels, values = _listed(channel), _listed(value)
        if len(values) == 1:
            values *= len(channels)
        gpios = list(map(self._ours, channels))
        if all(gpio is None for gpio in gpios):
            self.pass_on("output", channel, value)
            gpios = []
        elif len(values) != len(channels):
            raise RuntimeError("There must be a value for each pin")

        for one, gpio, level in zip(channels, gpios, values):
            if gpio is None:
                self.pass_on("output", one, level)
            elif self._levels.get(gpio) is None:
                raise RuntimeError(f"The pin {one} is not set up as an output")
            else:
                self._drive(gpio, bool(level))
        for one, level in zip(channels, values):
            self._watch(one, level)

    def input(self, channel: Any) -> Any:
        gpio = self._ours(channel)
        if gpio is None:
            return self.pass_on("input", channel)
        level = self._levels.get(gpio)
        return int(board().header.sense(gpio) if level is None else level)

    def gpio_function(self, channel: Any) -> Any:
        gpio = self._ours(channel)
        if gpio is None:
            return self.pass_on("gpio_function", channel)
        return IN if self._levels.get(gpio) is None else OUT

    def cleanup(self, channel: Any = None) -> None:
        """The display's text stays, and a light goes out, as on the bus."""
        channels = [] if channel is None else _listed(channel)
        ours = list(map(self._ours, channels))
        for gpio in list(self._levels):
            if channel is None or gpio in ours:
                self._drive(gpio, None)
                del self._levels[gpio]
        others = [one for one, gpio in zip(channels, ours) if gpio is None]
        if self._real and (channel is None or others):
            with warnings.catch_warnings():
                # It complains if the display's pins were the only ones.
                warnings.simplefilter("ignore", RuntimeWarning)
                self._real.cleanup(*[others] * bool(others))
            self._mode = self._real.getmode()

    def PWM(self, channel: Any, frequency: float) -> Any:
        gpio = self._ours(channel)
        if gpio is None:
            return self.pass_on("PWM", channel, frequency)
        return _Dimmer(gpio)


def patch(_: str, module: ModuleType) -> None:
    replace_functions(module, _Functions, real_if_it_has="setup",
                      ours=OURS, constants=CONSTANTS,
                      only_real=ONLY_THE_REAL_ONE_S)
