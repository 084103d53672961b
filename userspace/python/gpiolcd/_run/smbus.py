# SPDX-License-Identifier: GPL-2.0-only
"""Stands between a program and smbus, smbus2 or Adafruit_PureIO.smbus."""

from collections.abc import Callable
from types import ModuleType
from typing import Any, Optional

from .board import EXPANDER_ADDRESSES, board
from .expanders import Expander
from .transfers import TRANSFERS, exchange

I2C_M_RD = 1
IS_BASE_TYPE = 1 << 10
# The three modules' names for arguments, in the order that all keep.
KEYWORDS = ("i2c_addr", "addr", "register", "cmd", "value", "val", "data",
            "vals", "buf", "length", "len", "number")


class _Serving:
    """Goes before the real class, and takes the calls for a display.

    A program may derive its own class, so our names have a prefix.
    """

    _gpiolcd_module = "smbus"
    _gpiolcd_bus = -1
    _gpiolcd_chips: dict[int, Expander] = {}
    # A display does not need the real bus, so this waits for another chip.
    _gpiolcd_error: Optional[OSError] = None

    def __init__(self, bus: Any = None, *args: Any, **kwargs: Any) -> None:
        # The classes differ in their value for no bus, so try to leave it out.
        without_bus = (None, *args) if args else ()
        super().__init__(*without_bus, **kwargs)
        if bus is not None and bus != -1:
            self.open(bus)

    def open(self, bus: Any) -> None:
        digits = str(bus).rpartition("-")[2]
        self._gpiolcd_bus = int(digits) if digits.isdigit() else -1
        self._gpiolcd_chips = board().expanders_on(self._gpiolcd_bus)
        self._gpiolcd_error = None
        try:
            getattr(super(), "open")(bus)
        except OSError as error:
            if not self._gpiolcd_chips:
                board().unanswered = f"on I2C bus {bus}"
                raise
            self._gpiolcd_error = error


def _pass_on(bus: _Serving, name: str, *args: Any, **kwargs: Any) -> Any:
    if bus._gpiolcd_error:
        raise bus._gpiolcd_error.with_traceback(None)
    return getattr(super(_Serving, bus), name)(*args, **kwargs)


def _transfer_method(name: str) -> Callable[..., Any]:
    request, result = TRANSFERS[name]

    def transfer(self: _Serving, *args: Any, **kwargs: Any) -> Any:
        address, *values = *args, *(kwargs[key] for key in KEYWORDS
                                    if key in kwargs)
        chip = self._gpiolcd_chips.get(address)
        if not chip and address not in EXPANDER_ADDRESSES:
            return _pass_on(self, name, *args, **kwargs)
        # What follows the transfer's own arguments is smbus2's force.
        data, count = request(*values[:request.__code__.co_argcount])
        if chip:
            answer = exchange(chip, data, count)
            is_pure_io = self._gpiolcd_module.startswith("Adafruit")
            return (bytearray(answer) if result is list and is_pure_io
                    else result(answer))

        # This may be a display at an address that the driver does not have.
        answered = False
        try:
            returned = _pass_on(self, name, *args, **kwargs)
            answered = True
            return returned
        finally:
            if data and not count:
                board().watch_i2c(self._gpiolcd_bus, address, data[-1],
                                  answered)

    return transfer


def _i2c_rdwr(self: _Serving, *messages: Any) -> None:
    chips = self._gpiolcd_chips
    others = [one for one in messages if one.addr not in chips]
    if others:
        _pass_on(self, "i2c_rdwr", *others)
    for message in messages:
        chip = chips.get(message.addr)
        if chip and message.flags & I2C_M_RD:
            for at, byte in enumerate(exchange(chip, b"", message.len)):
                message.buf[at] = bytes([byte])
        elif chip:
            exchange(chip, bytes(message), 0)


METHODS: dict[str, Any] = {
    "i2c_rdwr": _i2c_rdwr,
    **{name: _transfer_method(name) for name in TRANSFERS}}


def _derivable(real: type) -> type:
    """The class of the module smbus is in C, and refuses to be a base."""
    if real.__flags__ & IS_BASE_TYPE:
        return real

    def start(self: Any) -> None:
        self._gpiolcd_real = real()

    def forwarded(name: str) -> Any:
        if callable(getattr(real, name)):
            return lambda self, *args: getattr(self._gpiolcd_real, name)(*args)
        return property(
            lambda self: getattr(self._gpiolcd_real, name),
            lambda self, value: setattr(self._gpiolcd_real, name, value))

    return type("SMBus", (), {"__init__": start, **{
        name: forwarded(name) for name in vars(real) if name[0] != "_"}})


def patch(name: str, module: ModuleType) -> None:
    real: Any = getattr(module, "SMBus", None)
    if real and board().has_i2c and not issubclass(real, _Serving):
        setattr(module, "SMBus", type("SMBus", (_Serving, _derivable(real)), {
            "__module__": real.__module__, "__doc__": real.__doc__,
            "_gpiolcd_module": name,
            **{method: function for method, function in METHODS.items()
               if hasattr(real, method)}}))
