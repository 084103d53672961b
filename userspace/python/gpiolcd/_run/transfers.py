# SPDX-License-Identifier: GPL-2.0-only
"""The transfers of SMBus, carried out on a display's expander."""

import time
from collections.abc import Callable, Iterable
from typing import Any

from .board import board
from .expanders import Expander

BLOCK_SIZE = 32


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


def exchange(chip: Expander, data: bytes, count: int) -> bytes:
    with chip.lock:
        began = time.monotonic()
        chip.write(data)
        while chip.starts:
            board().check_start(chip.port, *chip.starts.pop(), "port")
        answer = chip.read(count) if count else b""
        chip.pace.keep(began, len(data), count)
        return answer
