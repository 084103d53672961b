# SPDX-License-Identifier: GPL-2.0-only
"""Stands between a program and smbus, smbus2 or Adafruit_PureIO.smbus."""

import importlib
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from types import ModuleType
from typing import Any, Optional

from .board import board, not_installed
from .expanders import Expander

I2C_M_RD, BLOCK_SIZE = 1, 32
# The three modules' names for arguments, in the order that all keep.
KEYWORDS = ("i2c_addr", "addr", "register", "cmd", "value", "val", "data",
            "vals", "buf", "length", "len", "number")


def _bytes(*parts: Any) -> bytes:
    """Each part is a byte or a sequence of them."""
    return bytes(byte & 0xff for part in parts for byte
                 in (part if isinstance(part, Iterable) else [part]))


def _word(value: int) -> bytes:
    return _bytes(value, value >> 8)


def _number(data: bytes) -> int:
    return int.from_bytes(data, "little")


def _nothing(_: bytes) -> None:
    return None


# For each method: what its arguments write and how many bytes they read, and
# what it returns of those.
Transfer = tuple[Callable[..., tuple[bytes, int]], Callable[[bytes], Any]]
TRANSFERS: dict[str, Transfer] = {
    "write_quick": (lambda: (b"", 0), _nothing),
    "write_byte": (lambda value: (_bytes(value), 0), _nothing),
    "write_bytes": (lambda data: (_bytes(data), 0), _nothing),
    "write_byte_data": (lambda at, value: (_bytes(at, value), 0), _nothing),
    "write_word_data": (
        lambda at, value: (_bytes(at, _word(value)), 0), _nothing),
    "write_block_data": (
        lambda at, data: (_bytes(at, len(data), data), 0), _nothing),
    "write_i2c_block_data": (lambda at, data: (_bytes(at, data), 0), _nothing),
    "read_byte": (lambda: (b"", 1), _number),
    "read_bytes": (lambda count: (b"", count), bytes),
    "read_byte_data": (lambda at: (_bytes(at), 1), _number),
    "read_word_data": (lambda at: (_bytes(at), 2), _number),
    "read_block_data": (lambda at: (_bytes(at), 1 + BLOCK_SIZE),
                        lambda data: list(data[1:1 + data[0]])),
    "read_i2c_block_data": (
        lambda at, count=BLOCK_SIZE: (_bytes(at), count), list),
    "process_call": (lambda at, value: (_bytes(at, _word(value)), 2), _number),
}


def _exchange(chip: Expander, data: bytes, count: int) -> bytes:
    with chip.lock:
        chip.write(data)
        while chip.starts:
            board().check_start(chip.port, *chip.starts.pop(), "port")
        return chip.read(count) if count else b""


class SMBus:
    """Opens the real bus only when a call needs it, if a display is on it."""

    _module = "smbus"
    _real_class: Any = None
    _real: Any = None

    def __init__(self, bus: Any = None, *args: Any, **kwargs: Any) -> None:
        self._options = args, kwargs
        self._bus, self._number = None, -1
        self._chips: dict[int, Expander] = {}
        if bus is not None and bus != -1:
            self.open(bus)

    def open(self, bus: Any) -> None:
        self.close()
        digits = str(bus).rpartition("-")[2]
        self._bus, self._number = bus, int(digits) if digits.isdigit() else -1
        self._chips = board().expanders_on(self._number)
        if not self._chips and self._real_class:
            self._real_bus("this bus")

    def close(self) -> None:
        real, self._real = self._real, None
        if real:
            real.close()

    def __enter__(self) -> "SMBus":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _real_bus(self, what: str) -> Any:
        if not self._real:
            if not self._real_class:
                raise not_installed(self._module, what)
            args, kwargs = self._options
            buses: list[Any] = [] if self._bus is None else [self._bus]
            self._real = self._real_class(*buses, *args, **kwargs)
        return self._real

    def __getattr__(self, name: str) -> Any:
        if name in TRANSFERS:
            return partial(self._transfer, name)
        if not hasattr(self._real or self._real_class, name) and (
                name.startswith("__") or not self._real_class):
            raise AttributeError(name)
        return getattr(self._real_bus(name), name)

    def __setattr__(self, name: str, value: Any) -> None:
        if name == "pec":
            self._real_bus(name).pec = value
        else:
            super().__setattr__(name, value)

    def _transfer(self, name: str, *args: Any, **kwargs: Any) -> Any:
        address, *values = *args, *(kwargs[key] for key in KEYWORDS
                                    if key in kwargs)
        request, result = TRANSFERS[name]
        # What follows the transfer's own arguments is smbus2's force.
        data, count = request(*values[:request.__code__.co_argcount])
        if address in self._chips:
            answer = _exchange(self._chips[address], data, count)
            return (bytearray(answer) if result is list
                    and self._module.startswith("Ada") else result(answer))

        answered = False
        try:
            real = self._real_bus(f"the address {address:#x}")
            returned = getattr(real, name)(*args, **kwargs)
            answered = True
            return returned
        finally:
            if data and not count:
                board().watch_i2c(self._number, address, data[-1], answered)

    def i2c_rdwr(self, *messages: Any) -> None:
        others = [one for one in messages if one.addr not in self._chips]
        if others:
            self._real_bus(f"the address {others[0].addr:#x}").i2c_rdwr(
                *others)
        for message in messages:
            chip = self._chips.get(message.addr)
            if chip and message.flags & I2C_M_RD:
                for at, byte in enumerate(_exchange(chip, b"", message.len)):
                    message.buf[at] = bytes([byte])
            elif chip:
                _exchange(chip, bytes(message), 0)


class Message:
    """smbus2's i2c_msg, for a system without smbus2."""

    def __init__(self, address: int, flags: int, data: bytes) -> None:
        self.addr, self.flags, self.len = address, flags, len(data)
        self.buf = [bytes([byte]) for byte in data]

    @classmethod
    def read(cls, address: int, length: int) -> "Message":
        return cls(address, I2C_M_RD, bytes(length))

    @classmethod
    def write(cls, address: int, buf: Any) -> "Message":
        return cls(address, 0, buf.encode("latin-1") if isinstance(buf, str)
                   else bytes(buf))

    def __bytes__(self) -> bytes:
        return b"".join(self.buf)

    def __iter__(self) -> Iterator[int]:
        return iter(bytes(self))

    def __len__(self) -> int:
        return self.len


def _real_class(name: str, module: ModuleType) -> Optional[type]:
    real = getattr(module, "SMBus", None)
    if not real and name == "smbus":
        # Without us, the program would have fallen back on smbus2.
        real = importlib.import_module("smbus2").SMBus
    return getattr(real, "_real_class", real)


def patch(name: str, module: ModuleType) -> None:
    """The module is the real one, or an empty one in its place."""
    setattr(module, "SMBus", type("SMBus", (SMBus,), {
        "_module": name, "_real_class": _real_class(name, module)}))
    if name == "smbus2":
        vars(module).setdefault("i2c_msg", Message)
