# SPDX-License-Identifier: GPL-2.0-only
"""Stands between a program and RPi.GPIO."""

import sys
import warnings
from collections.abc import Iterable
from types import FunctionType, ModuleType
from typing import Any, Optional

from .._hd44780.header import BCM, BOARD, gpio_of
from .board import board
from .patching import Functions

OUT, IN = 0, 1
OURS = ("setmode", "getmode", "setup", "output", "input", "cleanup",
        "gpio_function")


def _listed(value: Any) -> list[Any]:
    return list(value) if isinstance(value, Iterable) else [value]


def _call(function: Any, args: Any, kwargs: Any) -> Any:
    return function(*args, **kwargs)


def _call_as_program(function: Any, *args: Any, **kwargs: Any) -> Any:
    """Call it as if from the program's line, which a warning then names."""
    frame = sys._getframe()
    while frame.f_back and frame.f_globals is globals():
        frame = frame.f_back
    # The call is on the second line of _call().
    code = _call.__code__.replace(co_filename=frame.f_code.co_filename,
                                  co_firstlineno=max(frame.f_lineno - 1, 0))
    return FunctionType(code, frame.f_globals)(function, args, kwargs)


class _Functions(Functions):
    def __init__(self, module: ModuleType) -> None:
        super().__init__(module)
        self._mode = self._real.getmode()
        # Of the displays' pins that are set up: the level, or None for input.
        self._levels: dict[int, Optional[bool]] = {}
        # The other pins that are set up, by the program's numbers.
        self._others: set[Any] = set()

    def pass_on(self, name: str, *args: Any, **kwargs: Any) -> Any:
        # The real one gets the mode only now. It forgets a mode only when it
        # cleans up a pin, which it cannot if all pins are the display's.
        if self._mode is not None:
            self._real.setmode(self._mode)
        return _call_as_program(getattr(self._real, name), *args, **kwargs)

    def display_gpio(self, channel: Any) -> Optional[int]:
        """The GPIO that the program means, if that is a display's."""
        gpio = gpio_of(channel, self._mode)
        # Without a mode, the real module has the right words for the mistake.
        is_ours = gpio in board().header.pins and self._mode is not None
        return gpio if is_ours else None

    def _drive(self, gpio: int, level: Optional[bool]) -> None:
        self._levels[gpio] = level
        board().header.drive({gpio: level})
        if level is not None:
            board().watch_gpio(gpio, level)

    def setmode(self, mode: int) -> None:
        if mode not in (BOARD, BCM) or self._mode not in (None, mode):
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
        if self._others or not self._levels:
            self.pass_on("cleanup")
            self._mode = self._real.getmode()
            return
        if self._real.getmode() is not None:
            # It would complain that it has no pins, as ours are not its own.
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                self._real.cleanup()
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
            if others:
                self.pass_on("cleanup",
                             channel if others == channels else others)
                self._others.difference_update(others)
        for gpio in self._levels.keys() & ours:
            self._drive(gpio, None)
            del self._levels[gpio]

    def add_short_cuts(self) -> None:
        """A sensor may need its pins to be nearly as quick as without us."""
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
            if self._gpiolcd_pin is None:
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
    """A project's own small RPi/GPIO.py is served by the module under it."""
    if board().has_gpios and vars(module).keys() >= {*OURS, "PWM"}:
        functions = _Functions(module)
        functions.put_in(OURS)
        functions.add_short_cuts()
        setattr(module, "PWM", _pwm_class(functions, module.PWM))
