# SPDX-License-Identifier: GPL-2.0-only
"""Holds a display's output back until a frame ends.

A frame belongs to the thread, asyncio task or signal handler that opened it.
So there is no lock, which another task or a forked child could wait for.
"""

import os
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from inspect import CO_VARARGS
from types import FrameType
from typing import Optional


def _running_handler() -> Optional[FrameType]:
    """The signal handler that our caller runs in, if there is one.

    Python gives a handler the stack frame that it has interrupted. No other
    function is likely to have its own caller's stack frame as an argument.
    """
    call: Optional[FrameType] = sys._getframe(1)
    while call and call.f_back:
        code, values = call.f_code, call.f_locals
        arguments = [values.get(name)
                     for name in code.co_varnames[:code.co_argcount]]
        if code.co_flags & CO_VARARGS:
            more = values.get(
                code.co_varnames[code.co_argcount + code.co_kwonlyargcount])
            arguments += more if isinstance(more, tuple) else ()
        if any(argument is call.f_back for argument in arguments):
            return call
        call = call.f_back
    return None


def _running_task() -> object:
    # A program without asyncio has no tasks, and need not pay for its import.
    asyncio = sys.modules.get("asyncio")
    try:
        return asyncio and asyncio.current_task()
    except RuntimeError:
        return None


def _caller() -> tuple[object, ...]:
    return (os.getpid(), threading.get_ident(), _running_task(),
            _running_handler())


class Frame:
    def __init__(self, display: object) -> None:
        self.display = display
        self.output: list[str] = []
        # The escape that puts the cursor back, if the frame has changed it.
        self.to_cursor: Optional[str] = None
        self.owner = _caller()
        self.is_open = True


_frames: ContextVar[tuple[Frame, ...]] = ContextVar("frames", default=())


def current(display: object) -> Optional[Frame]:
    """The innermost frame that the caller has open on display."""
    for frame in reversed(_frames.get()):
        # A task or a process that was started within a frame inherits it.
        if frame.display is display and frame.is_open:
            return frame if frame.owner == _caller() else None
    return None


@contextmanager
def opened(display: object) -> Iterator[Frame]:
    frame = Frame(display)
    _frames.set((*_frames.get(), frame))
    try:
        yield frame
    finally:
        frame.is_open = False
        _frames.set(tuple(other for other in _frames.get() if other.is_open))
