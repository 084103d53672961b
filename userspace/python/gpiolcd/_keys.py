# SPDX-License-Identifier: GPL-2.0-only
"""The buttons and the knob that belong to a display."""

import ctypes
import errno
import math
import os
import struct
import time
from typing import NamedTuple, Optional

from ._library import INT_MAX, Area, c, checked, error

# struct gpiolcd_key_event.
EVENT = struct.Struct("qii32s")


class KeyEvent(NamedTuple):
    """A press or a release, at a time as time.time() gives it.

    key is "select", "up", "down", "left" or "right", and for a long press
    "long-select" and so on. Any other key has its Linux key code as text. A
    step of a knob is a press of "clockwise" or "anticlockwise", and has no
    release.
    """

    key: str
    pressed: bool
    time: float


def _deadline(timeout: Optional[float]) -> float:
    return math.inf if timeout is None else time.monotonic() + timeout


class Keys:
    """The kernel keeps every event from the moment that this is made."""

    def __init__(self, area: Optional[Area]) -> None:
        self._handle = c.gpiolcd_open_keys(area, 0)
        if not self._handle:
            raise error()

    def fileno(self) -> int:
        return checked(c.gpiolcd_keys_fd(self._handle))

    def is_down(self, code: int, or_tapped: bool = False) -> bool:
        return bool(checked(
            c.gpiolcd_key_is_down(self._handle, code, or_tapped)))

    def next_event(self, flags: int, timeout: Optional[float]
                   ) -> Optional[KeyEvent]:
        deadline = _deadline(timeout)
        room = ctypes.create_string_buffer(EVENT.size)
        while True:
            left_ms = max(deadline - time.monotonic(), 0) * 1000
            result = c.gpiolcd_next_key(
                self._handle, flags, math.ceil(min(left_ms, INT_MAX)), room)
            if result > 0:
                time_us, _, action, name = EVENT.unpack_from(room)
                return KeyEvent(name.partition(b"\0")[0].decode(), action > 0,
                                time.time() - time.monotonic() + time_us / 1e6)
            if result and ctypes.get_errno() != errno.EINTR:
                raise error()
            if time.monotonic() >= deadline:
                return None

    async def next_event_async(self, flags: int, timeout: Optional[float]
                               ) -> Optional[KeyEvent]:
        import asyncio

        deadline, loop = _deadline(timeout), asyncio.get_running_loop()
        readable = asyncio.Event()
        # A loop has one reader for each file, and other tasks may wait too.
        file = os.dup(self.fileno())
        loop.add_reader(file, readable.set)
        try:
            while not (event := self.next_event(flags, 0)):
                left = deadline - time.monotonic()
                if left <= 0:
                    break
                due_ms = c.gpiolcd_keys_timeout(self._handle, flags)
                timer = loop.call_later(
                    min(left, (INT_MAX if due_ms < 0 else due_ms) / 1000),
                    readable.set)
                readable.clear()
                try:
                    await readable.wait()
                finally:
                    timer.cancel()
            return event
        finally:
            loop.remove_reader(file)
            os.close(file)
