# SPDX-License-Identifier: GPL-2.0-only
"""Calls libgpiolcd, whose header describes each function."""

from __future__ import annotations

import ctypes
import errno
import os
from ctypes import c_char_p, c_uint32, c_void_p

GLYPH_0 = b"\xc0\x80"
INT_MAX = 2**31 - 1

c = ctypes.CDLL(os.path.join(os.path.dirname(__file__), "libgpiolcd.so.1"),
                use_errno=True)


# These are freed only when no thread refers to them any more.
class Area(c_void_p):
    def __del__(self, close: ctypes._NamedFuncPointer = c.gpiolcd_close
                ) -> None:
        close(self)


class KeysHandle(c_void_p):
    def __del__(self, close: ctypes._NamedFuncPointer = c.gpiolcd_close_keys
                ) -> None:
        close(self)


c.gpiolcd_open.restype = Area
c.gpiolcd_open_frame.restype = Area
c.gpiolcd_open_window.restype = Area
c.gpiolcd_open_keys.restype = KeysHandle
c.gpiolcd_cut_pages.restype = c_void_p
c.gpiolcd_get_page.restype = c.gpiolcd_error.restype = c_char_p
c.gpiolcd_get_info.restype = ctypes.POINTER(c_uint32)
c.gpiolcd_get_place.restype = ctypes.POINTER(c_uint32)


def error() -> Exception:
    """The exception for the call that has just failed."""
    number = ctypes.get_errno()
    message = os.fsdecode(c.gpiolcd_error())
    if number in (errno.EINVAL, errno.EBADF):
        return ValueError(message)
    return OSError(number, message)


def checked(result: int) -> int:
    if result < 0:
        raise error()
    return result


def opened(area: Area) -> Area:
    if not area:
        raise error()
    return area


def number(value: object, what: str, least: int = 0) -> int:
    """Takes any type of integer. The library checks its range."""
    whole = value if type(value) is int else getattr(
        value, "__index__", lambda: -1)()
    if not least <= whole <= INT_MAX:
        raise ValueError(f"{what} {value!r} is not a whole number from "
                         f"{least} on")
    return int(whole)


def choice(value: str, what: str, choices: tuple[str, ...]) -> int:
    if value not in choices:
        raise ValueError(f"{what} {value!r} is not one of: "
                         f"{', '.join(choices)}")
    return choices.index(value)


def encoded(text: object) -> bytes:
    return str(text).encode("utf-8", "replace").replace(b"\0", GLYPH_0)


def decoded(text: bytes) -> str:
    return text.replace(GLYPH_0, b"\0").decode()
