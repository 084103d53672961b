# SPDX-License-Identifier: GPL-2.0-only
"""Stands between a program and RPi.GPIO."""

import warnings
from collections.abc import Iterable
from types import ModuleType
from typing import Any, Optional

from .._hd44780.header import BCM, BOARD, gpio_of
from .board import board
from .callers import call_as_program
from .patching import Functions

OUT, IN = 0, 1
CONSTANTS = {"BOARD": BOARD, "BCM": BCM, "OUT": OUT, "IN": IN, "LOW": 0,
             "HIGH": 1, "PUD_OFF": 20, "PUD_DOWN": 21, "PUD_UP": 22,
             "RISING": 31, "FALLING": 32, "BOTH": 33, "UNKNOWN": -1,
             "SERIAL": 40, "SPI": 41, "I2C": 42, "HARD_PWM": 43,
             "VERSION": "0.7.1", "RPI_REVISION": 3,
             "RPI_INFO": {"P1_REVISION": 3}, "setwarnings": lambda _: None}
OURS = ("setmode", "getmode", "setup", "output", "input", "cleanup",
        "gpio_function")
PASSED_THROUGH = ("add_event_detect", "remove_event_detect",
                  "add_event_callback", "event_detected", "wait_for_edge")


def _listed(value: Any) -> list[Any]:
    return list(value) if isinstance(value, Iterable) else [value]


class _Functions(Functions):
    def __init__(self, module: ModuleType) -> None:
        super().__init__(module, real_if_it_has="setup")
        self._mode = self._real.getmode() if self._real else None
        # Of the displays' pins that are set up: the level, or None for input.
        self._levels: dict[int, Optional[bool]] = {}
        # The other pins that are set up, by the program's numbers.
        self._others: set[Any] = set()

    def pass_on(self, name: str, *args: Any, **kwargs: Any) -> Any:
        if not self._real:
            return super().pass_on(name, *args, **kwargs)
        # The real one gets the mode only now. It forgets a mode only when it
        # cleans up a pin, which it cannot if all pins are the display's.
        if self._mode is not None:
            self._real.setmode(self._mode)
        return call_as_program(getattr(self._real, name), *args, **kwargs)

    def display_gpio(self, channel: Any) -> Optional[int]:
        """The GPIO that the program means, if that is a display's."""
        gpio = gpio_of(channel, self._mode)
        if gpio not in board().header.pins:
            return None
        if self._mode is None:
            if self._real:
                return None     # It has the right words for that mistake.
            raise RuntimeError("Call GPIO.setmode() before using a pin")
        return gpio

    def _drive(self, gpio: int, level: Optional[bool]) -> None:
        self._levels[gpio] = level
        board().header.drive({gpio: level})
        if level is not None:
            board().watch_gpio(gpio, level)

    def setmode(self, mode: int) -> None:
        if self._real and (mode not in (BOARD, BCM)
                           or self._mode not in (None, mode)):
            self.pass_on("setmode", mode)   # This raises its error.
        self._mode = mode

    def getmode(self) -> Any:
        return self._mode

    def setup(self, channel: Any, direction: int, *args: Any,
              **kwargs: Any) -> None:
        channels = _listed(channel)
        others = [one for one in channels if self.display_gpio(one) is None]
        if others:
            self.pass_on("setup", channel if others == channels else others,
                         direction, *args, **kwargs)
            self._others.update(others)
        initial = kwargs.get("initial", args[1] if args[1:] else None)
        for one in channels:
            gpio = gpio_of(one, self._mode)
            if gpio is None:
                continue
            if direction == OUT:
                board().outputs.add(gpio)
            if one not in others:
                level = self._levels.get(gpio) if initial in (None, -1) \
                    else initial
                self._drive(gpio, bool(level) if direction == OUT else None)

    def output(self, channel: Any, value: Any) -> None:
        channels, values = _listed(channel), _listed(value)
        gpios = list(map(self.display_gpio, channels))
        if all(gpio is None for gpio in gpios):
            self.pass_on("output", channel, value)
            return
        if len(values) == 1:
            values *= len(channels)
        if len(values) != len(channels):
            raise RuntimeError("There must be a value for each pin")
        for one, gpio, level in zip(channels, gpios, values):
            if gpio is None:
                self.pass_on("output", one, level)
            elif self._levels.get(gpio) is None:
                raise RuntimeError(f"The pin {one} is not set up as an output")
            else:
                self._drive(gpio, bool(level))

    def input(self, channel: Any) -> Any:
        gpio = self.display_gpio(channel)
        if gpio is None:
            return self.pass_on("input", channel)
        level = self._levels.get(gpio)
        return int(board().header.sense(gpio) if level is None else level)

    def gpio_function(self, channel: Any) -> Any:
        gpio = self.display_gpio(channel)
        if gpio is None:
            return self.pass_on("gpio_function", channel)
        return IN if self._levels.get(gpio) is None else OUT

    def _clean_up_all_others(self) -> None:
        if self._real and (self._others or not self._levels):
            self.pass_on("cleanup")
            self._mode = self._real.getmode()
            return
        if self._real and self._real.getmode() is not None:
            # It would complain that it has no pins, as ours are not its own.
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                self._real.cleanup()
        if self._real:
            self._mode = None

    def cleanup(self, channel: Any = None) -> None:
        """The display's text stays, and a light goes out, as on the bus.

        The other pins are first, so that no fault of ours leaves one driven.
        """
        if channel is None:
            ours: list[Optional[int]] = list(self._levels)
            self._clean_up_all_others()
            self._others.clear()
        else:
            channels = _listed(channel)
            ours = list(map(self.display_gpio, channels))
            others = [one for one, gpio in zip(channels, ours) if gpio is None]
            if others and self._real:
                self.pass_on("cleanup",
                             channel if others == channels else others)
                self._others.difference_update(others)
        for gpio in self._levels.keys() & ours:
            self._drive(gpio, None)
            del self._levels[gpio]

    def add_short_cuts(self) -> None:
        """A sensor may need its pins to be nearly as quick as without us."""
        assert self._real
        others, slowly = self._others, self
        real_setup: Any
        real_setup, real_output, real_input = (
            self._real.setup, self._real.output, self._real.input)

        # Taking *args and **kwargs would cost as much as the real call.
        def setup(channel: Any, direction: Any, pull_up_down: Any = ...,
                  initial: Any = ...) -> Any:
            call = (real_setup if type(channel) is int and channel in others
                    else slowly.setup)
            if initial is ...:
                if pull_up_down is ...:
                    return call(channel, direction)
                return call(channel, direction, pull_up_down)
            if pull_up_down is ...:
                return call(channel, direction, initial=initial)
            return call(channel, direction, pull_up_down, initial)

        def output(channel: Any, value: Any) -> Any:
            if (channel in others if type(channel) is int else
                    type(channel) in (list, tuple)
                    and others.issuperset(channel)):
                return real_output(channel, value)
            return slowly.output(channel, value)

        def input(channel: Any) -> Any:
            if type(channel) is int and channel in others:
                return real_input(channel)
            return slowly.input(channel)

        vars(self._module).update(setup=setup, output=output, input=input)


def _pwm_class(functions: _Functions, real: Any) -> type:
    """RPi.GPIO's PWM, which dims the light if it is given that pin."""
    class PWM(real):  # type: ignore[misc]
        _gpiolcd_pin: Optional[int] = None

        def __init__(self, channel: Any, frequency: float) -> None:
            self._gpiolcd_pin = functions.display_gpio(channel)
            if self._gpiolcd_pin is None and real is object:
                functions.pass_on("PWM", channel, frequency)
            elif self._gpiolcd_pin is None:
                super().__init__(channel, frequency)

        def _gpiolcd_dim(self, percent: float, name: str, *args: Any) -> Any:
            if self._gpiolcd_pin is None:
                return getattr(super(), name)(*args)
            return board().header.set_duty(self._gpiolcd_pin, percent / 100)

        def start(self, dutycycle: float) -> Any:
            return self._gpiolcd_dim(dutycycle, "start", dutycycle)

        def ChangeDutyCycle(self, dutycycle: float) -> Any:
            return self._gpiolcd_dim(dutycycle, "ChangeDutyCycle", dutycycle)

        def stop(self) -> Any:
            return self._gpiolcd_dim(0, "stop")

        def ChangeFrequency(self, frequency: float) -> None:
            """The driver's dimmer has its own."""
            if self._gpiolcd_pin is None:
                super().ChangeFrequency(frequency)

        def __del__(self) -> None:
            """rpi-lgpio stops here, which must not put the light out."""
            if self._gpiolcd_pin is None and hasattr(real, "__del__"):
                real.__del__(self)

    return PWM


def patch(_: str, module: ModuleType) -> None:
    functions = _Functions(module)
    if functions.is_real and not board().has_gpios:
        return
    functions.put_in(OURS)
    functions.complete(CONSTANTS, PASSED_THROUGH)
    if functions.is_real:
        functions.add_short_cuts()
    setattr(module, "PWM",
            _pwm_class(functions, getattr(module, "PWM", object)))
