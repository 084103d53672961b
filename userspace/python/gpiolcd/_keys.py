# SPDX-License-Identifier: GPL-2.0-only
"""The buttons and the knob that belong to a display."""

import ctypes
import struct
import time
from typing import NamedTuple, Optional

from ._library import Area, c, checked, error
from ._waiting import countdown, patiently, readable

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
        left = countdown(timeout)
        room = ctypes.create_string_buffer(EVENT.size)
        if not patiently(lambda: int(c.gpiolcd_next_key(self._handle, flags,
                                                        left(), room))):
            return None
        time_us, _, action, name = EVENT.unpack_from(room)
        return KeyEvent(name.partition(b"\0")[0].decode(), action > 0,
                        time.time() - time.monotonic() + time_us / 1e6)

    async def next_event_async(self, flags: int, timeout: Optional[float]
                               ) -> Optional[KeyEvent]:
        left = countdown(timeout)
        while not (event := self.next_event(flags, 0)) and left():
            if not await readable(c.gpiolcd_keys_fd(self._handle), left(),
                                  c.gpiolcd_keys_timeout(self._handle, flags)):
                return self.next_event(flags, timeout)
        return event
