# SPDX-License-Identifier: GPL-2.0-only
"""Waits in the library, or beside it in asyncio. -1 ms is for ever."""

import ctypes
import errno
import math
import os
import time
from collections.abc import Callable
from typing import Optional

from ._library import INT_MAX, checked, error


def milliseconds(seconds: Optional[float]) -> int:
    if seconds is None or seconds * 1000 > INT_MAX:
        return -1
    return math.ceil(max(seconds, 0) * 1000)


def countdown(timeout: Optional[float]) -> Callable[[], int]:
    """Returns a function that gives the milliseconds that are left."""
    end = time.monotonic() + (math.inf if timeout is None else timeout)
    return lambda: milliseconds(end - time.monotonic())


def patiently(call: Callable[[], int]) -> int:
    """Repeats a call that a signal has ended, after its handler has run."""
    while (result := call()) < 0 and ctypes.get_errno() == errno.EINTR:
        pass
    return checked(result)


async def readable(file: int, *timeouts_ms: int) -> bool:
    """Waits for a file. Returns False for simulated keys, which have none."""
    if file < 0 and ctypes.get_errno() != errno.EOPNOTSUPP:
        raise error()
    import asyncio

    if file < 0:
        await asyncio.sleep(0)
        return False
    loop, woken = asyncio.get_running_loop(), asyncio.Event()
    # A loop has one reader for each file, and other tasks may wait too.
    file = os.dup(file)
    loop.add_reader(file, woken.set)
    timers = [loop.call_later(ms / 1000, woken.set)
              for ms in timeouts_ms if ms >= 0]
    try:
        return await woken.wait()
    finally:
        for timer in timers:
            timer.cancel()
        loop.remove_reader(file)
        os.close(file)
