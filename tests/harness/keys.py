# SPDX-License-Identifier: GPL-2.0-only
"""What a program reads from an input device."""

import os
import struct

from .guest import File, Guest
from .rig import PLATFORM

EV_KEY = 1


def open_events(guest: Guest, node: str) -> File:
    inputs = f"{PLATFORM}/devices/{node}/input"
    device, = guest.names_in(inputs)
    event, = (name for name in guest.names_in(f"{inputs}/{device}")
              if name.startswith("event"))
    return guest.open(f"/dev/input/{event}", os.O_RDWR | os.O_NONBLOCK)


def events(file: File) -> list[tuple[int, int]]:
    """The code of each key that has moved, and whether it is down now."""
    try:
        data = file.read(4096)
    except BlockingIOError:
        return []
    return [(code, value) for _, _, kind, code, value
            in struct.iter_unpack("<2q2Hi", data) if kind == EV_KEY]
