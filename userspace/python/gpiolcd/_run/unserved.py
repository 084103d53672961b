# SPDX-License-Identifier: GPL-2.0-only
"""Says so when a program goes for a display in a way that cannot be served.

Each call still goes through, and succeeds or fails as it does without us.
"""

import errno
import functools
import gc
import os
import struct
from collections.abc import Callable, Iterable
from types import ModuleType
from typing import Any

from .advice import say_once
from .board import board

I2C_SLAVE, I2C_SLAVE_FORCE, I2C_RDWR = 0x703, 0x706, 0x707
I2C_MAJOR = 89
I2C_MESSAGE = struct.Struct("3HP")
# The two ioctls that request GPIOs, and where each has the number of its pins.
GPIO_REQUESTS = {0xc16cb403: 356, 0xc250b407: 560}
WATCHED_IOCTLS = {I2C_SLAVE, I2C_SLAVE_FORCE, I2C_RDWR, *GPIO_REQUESTS}
THIS_MACHINE = ("", "localhost", "127.0.0.1", "::1")


def cannot_serve(way: str) -> None:
    say_once("unserved", f"this program drives the display through {way}, "
             "which gpiolcd.run cannot serve. Start it with 'sudo lcdctl lend "
             "-- COMMAND' instead.")


def _check_gpios(gpios: Iterable[Any], way: str) -> None:
    if any(gpio in board().header.pins for gpio in gpios):
        cannot_serve(way)


def _addresses(request: int, argument: Any) -> list[Any]:
    if request != I2C_RDWR:
        return [argument]
    import ctypes   # It is slow to load, and a caller of I2C_RDWR has it.

    if isinstance(argument, int):
        argument = ctypes.string_at(argument, struct.calcsize("PI"))
    messages, count = struct.unpack_from("PI", argument)
    return [address for address, *_ in I2C_MESSAGE.iter_unpack(
        ctypes.string_at(messages, count * I2C_MESSAGE.size))]


def _check_i2c(file: Any, request: int, argument: Any) -> None:
    device = os.fstat(file if isinstance(file, int) else file.fileno()).st_rdev
    bus = os.minor(device)
    if os.major(device) == I2C_MAJOR and any(
            (bus, address) in board().expanders
            for address in _addresses(request, argument)):
        cannot_serve(f"/dev/i2c-{bus}")


def _patch_fcntl(module: ModuleType) -> None:
    """This sees python-periphery, and a bus that a program opens by hand."""
    real = module.ioctl

    def ioctl(file: Any, request: int, *args: Any) -> Any:
        if request not in WATCHED_IOCTLS or not args:
            return real(file, request, *args)
        if request not in GPIO_REQUESTS:
            _check_i2c(file, request, args[0])
        try:
            return real(file, request, *args)
        except OSError as error:
            if error.errno == errno.EBUSY and request in GPIO_REQUESTS:
                count, = struct.unpack_from("I", args[0],
                                            GPIO_REQUESTS[request])
                _check_gpios(struct.unpack_from(f"{count}I", args[0]),
                             "/dev/gpiochip")
            raise

    setattr(module, "ioctl", ioctl)


def _watch_request(owner: type, name: str,
                   gpios: Callable[..., Iterable[Any]]) -> None:
    # With getattr(), Python would remember the method that we replace.
    real = vars(owner)[name]

    def request(*args: Any, **kwargs: Any) -> Any:
        try:
            return real(*args, **kwargs)
        except OSError as error:
            if error.errno == errno.EBUSY:
                _check_gpios(gpios(*args, **kwargs), "gpiod")
            raise

    try:
        setattr(owner, name, request)
    except TypeError:
        # A class that is written in C takes this only in the dict behind it.
        gc.get_referents(vars(owner))[0][name] = request


def _configured(_: Any, config: Any, *args: Any, **kwargs: Any) -> list[Any]:
    """A key of gpiod 2's config is a pin, or a tuple of them."""
    return [gpio for key in config
            for gpio in (key if isinstance(key, tuple) else [key])]


def _patch_gpiod(module: ModuleType) -> None:
    if hasattr(module, "LineBulk"):
        _watch_request(module.Line, "request",
                       lambda line, *_, **__: [line.offset()])
        _watch_request(module.LineBulk, "request", lambda lines, *_, **__: [
            line.offset() for line in lines.to_list()])
    elif hasattr(module, "request_lines"):
        _watch_request(module.Chip, "request_lines", _configured)


def _watch_pigpio(owner: type, name: str,
                  is_display: Callable[..., bool]) -> None:
    real = getattr(owner, name)

    @functools.wraps(real)
    def call(pi: Any, *args: Any, **kwargs: Any) -> Any:
        if (is_display(*args, *kwargs.values())
                and getattr(pi, "_host", "") in THIS_MACHINE):
            cannot_serve("pigpio")
        return real(pi, *args, **kwargs)

    setattr(owner, name, call)


def _patch_pigpio(module: ModuleType) -> None:
    """Its daemon reaches the pins behind the kernel's back, without errors."""
    pins, chips = board().header.pins, board().expanders
    if pins:
        for name in "set_mode", "write":
            _watch_pigpio(module.pi, name, lambda gpio, *_: gpio in pins)
    if chips:
        _watch_pigpio(module.pi, "i2c_open",
                      lambda *place: place[:2] in chips)


def patch(name: str, module: ModuleType) -> None:
    {"fcntl": _patch_fcntl, "gpiod": _patch_gpiod,
     "pigpio": _patch_pigpio}[name](module)
