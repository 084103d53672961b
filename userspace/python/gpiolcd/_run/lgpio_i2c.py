# SPDX-License-Identifier: GPL-2.0-only
"""Stands between a program and lgpio's calls for I2C."""

import errno
from collections.abc import Callable
from types import ModuleType
from typing import Any

from .board import board
from .expanders import Expander
from .patching import Functions
from .transfers import TRANSFERS, exchange
from .unserved import cannot_serve

# Far above the handles of the real lgpio.
FIRST_HANDLE = 1 << 24
# Each call on a handle: its name in TRANSFERS, and lgpio's for its arguments.
CALLS = {
    "i2c_write_quick": ("write_quick", ""),
    "i2c_write_byte": ("write_byte", "byte_val"),
    "i2c_write_device": ("write_bytes", "data"),
    "i2c_write_byte_data": ("write_byte_data", "reg byte_val"),
    "i2c_write_word_data": ("write_word_data", "reg word_val"),
    "i2c_write_block_data": ("write_block_data", "reg data"),
    "i2c_write_i2c_block_data": ("write_i2c_block_data", "reg data"),
    "i2c_read_byte": ("read_byte", ""),
    "i2c_read_device": ("read_bytes", "count"),
    "i2c_read_byte_data": ("read_byte_data", "reg"),
    "i2c_read_word_data": ("read_word_data", "reg"),
    "i2c_read_block_data": ("read_block_data", "reg"),
    "i2c_read_i2c_block_data": ("read_i2c_block_data", "reg count"),
    "i2c_process_call": ("process_call", "reg word_val"),
}
UNSERVED_CALLS = ("i2c_zip", "i2c_block_process_call")
I2C_CALLS = ("i2c_open", "i2c_close", *CALLS, *UNSERVED_CALLS)


def _transfer(chip: Expander, name: str, *args: Any, **kwargs: Any) -> Any:
    if name in UNSERVED_CALLS:
        cannot_serve(f"lgpio.{name}")
        raise OSError(errno.EBUSY, "the driver has this chip")
    transfer, names = CALLS[name][0], CALLS[name][1].split()
    given = {**dict(zip(names, args)), **kwargs}
    request, result = TRANSFERS[transfer]
    answer = result(exchange(chip, *request(*(
        value.encode("latin-1") if isinstance(value, str) else value
        for value in map(given.__getitem__, names)))))
    if isinstance(answer, (bytes, list)):
        return [len(answer), bytearray(answer)]
    return answer or 0


class I2cFunctions(Functions):
    def __init__(self, module: ModuleType) -> None:
        super().__init__(module)
        self._chips: dict[int, Expander] = {}
        for name in *CALLS, *UNSERVED_CALLS:
            setattr(self, name, self._on_a_handle(name))

    def _on_a_handle(self, name: str) -> Callable[..., Any]:
        def call(handle: int, *args: Any, **kwargs: Any) -> Any:
            if handle in self._chips:
                return _transfer(self._chips[handle], name, *args, **kwargs)
            return self.pass_on(name, handle, *args, **kwargs)
        return call

    def i2c_open(self, i2c_bus: int, i2c_address: int,
                 i2c_flags: int = 0) -> Any:
        chip = board().expanders.get((i2c_bus, i2c_address))
        if not chip:
            return self.pass_on("i2c_open", i2c_bus, i2c_address, i2c_flags)
        handle = max(self._chips, default=FIRST_HANDLE) + 1
        self._chips[handle] = chip
        return handle

    def i2c_close(self, handle: int) -> Any:
        if self._chips.pop(handle, None):
            return 0
        return self.pass_on("i2c_close", handle)
