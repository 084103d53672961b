# SPDX-License-Identifier: GPL-2.0-only
"""Finds out whose output a frame holds back.

A frame belongs to the thread, asyncio task or signal handler that opened it.
So there is no lock, which another task or a forked child could wait for.
"""

from __future__ import annotations

import sys
from _thread import get_ident
from os import getpid
from types import FrameType

from ._library import Area, c, checked, opened

CO_VARARGS = 4


def _is_handler(call: FrameType) -> bool:
    """Python gives a signal handler the stack frame that it has interrupted.

    No other function is likely to have its own caller's as an argument.
    """
    code = call.f_code
    if not call.f_back or not (code.co_argcount > 1
                               or code.co_flags & CO_VARARGS):
        return False
    values = call.f_locals
    arguments = [values.get(name)
                 for name in code.co_varnames[:code.co_argcount]]
    if code.co_flags & CO_VARARGS:
        more = values.get(
            code.co_varnames[code.co_argcount + code.co_kwonlyargcount])
        arguments += more if isinstance(more, tuple) else ()
    return any(argument is call.f_back for argument in arguments)


def _has_called(caller: FrameType, call: FrameType | None) -> bool:
    while call and call is not caller:
        call = call.f_back
    return call is caller


def _runner() -> tuple[int, object]:
    # A program without asyncio has no tasks, and need not pay for its import.
    asyncio = sys.modules.get("asyncio")
    try:
        return get_ident(), asyncio and asyncio.current_task()
    except RuntimeError:
        return get_ident(), None


class Frame:
    """What Display.frame() returns, for a with block."""

    def __init__(self, screen: Area | None, others: list[Frame]) -> None:
        self._screen, self._others = screen, others

    def __enter__(self) -> None:
        opener = sys._getframe(1)
        self._opener: FrameType | None = opener
        self._process, self._runner = getpid(), _runner()
        self._area: Area | None = opened(c.gpiolcd_open_frame(
            self._others and current(self._others, opener) or self._screen))
        self._others.append(self)

    def __exit__(self, kind: object, *_: object) -> None:
        self._others.remove(self)
        # The stack frame may refer to this object, which would be a cycle.
        area, self._area, self._opener = self._area, None, None
        if kind is None:
            checked(c.gpiolcd_commit(area))

    def _is_open_for(self, caller: FrameType) -> bool:
        if self._runner != _runner():
            return False
        call: FrameType | None = caller
        while call and call is not self._opener:
            if _is_handler(call):
                return _has_called(call, self._opener)
            call = call.f_back
        return True


def current(frames: list[Frame], caller: FrameType) -> Area | None:
    """The innermost of these frames that the caller has open."""
    for frame in frames[::-1]:
        if frame._process == getpid() and (frame._opener is caller
                                           or frame._is_open_for(caller)):
            return frame._area
    return None
