# SPDX-License-Identifier: GPL-2.0-only
"""Gives the library's questions Python's values, and takes their answers."""

import ctypes
from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import Any, Generic, Optional, TypeVar, Union

from ._library import Area, c, checked, encoded, error
from ._waiting import milliseconds, patiently, readable

ANSWERED = 1

Answer = TypeVar("Answer")
Number = TypeVar("Number", int, float, Decimal)

c.gpiolcd_ask_choice.restype = c.gpiolcd_ask_number.restype = ctypes.c_void_p
c.gpiolcd_ask_confirm.restype = ctypes.c_void_p
c.gpiolcd_get_number.restype = ctypes.c_char_p


class Question(Generic[Answer]):
    """It is open from the start. Run it once, which closes it."""

    def __init__(self, address: Optional[int],
                 answer: Callable[[ctypes.c_void_p], Answer]) -> None:
        if not address:
            raise error()
        self._handle, self._answer = ctypes.c_void_p(address), answer

    def _wait(self) -> int:
        return patiently(
            lambda: int(c.gpiolcd_run_question(self._handle, True)))

    def run(self, timeout: Optional[float]) -> Optional[Answer]:
        try:
            c.gpiolcd_limit_question(self._handle, milliseconds(timeout))
            is_answered = self._wait() == ANSWERED
            return self._answer(self._handle) if is_answered else None
        finally:
            c.gpiolcd_close_question(self._handle)

    async def run_async(self, timeout: Optional[float]) -> Optional[Answer]:
        handle = self._handle
        try:
            c.gpiolcd_limit_question(handle, milliseconds(timeout))
            while not checked(c.gpiolcd_run_question(handle, False)):
                due_ms = c.gpiolcd_question_timeout(handle)
                if not await readable(c.gpiolcd_question_fd(handle), due_ms):
                    break
        except BaseException:
            c.gpiolcd_close_question(handle)
            raise
        return self.run(timeout)


def choice(area: Optional[Area], items: Sequence[Answer], title: object,
           start: Optional[Answer]) -> Question[Answer]:
    if isinstance(items, str):
        raise ValueError("the items are a list, and not one text")
    listed = list(items)
    if start is not None and start not in listed:
        raise ValueError(f"the start {start!r} is none of the items")
    texts = (ctypes.c_char_p * len(listed))(*map(encoded, listed))
    return Question(
        c.gpiolcd_ask_choice(area, encoded(title), texts, len(listed),
                             0 if start is None else listed.index(start)),
        lambda handle: listed[int(c.gpiolcd_get_choice(handle))])


def _as_text(number: object) -> bytes:
    """A float such as 0.1 + 0.2 loses the error in its last digits."""
    if isinstance(number, float):
        number = Decimal(repr(round(number, 6))).normalize()
    return encoded(f"{number:f}" if isinstance(number, Decimal) else number)


def number(area: Optional[Area], title: object, start: Number,
           *others: Union[Number, int]) -> Question[Number]:
    """The others are the least, the most and the step."""
    numbers = start, *others
    kinds: list[Any] = [type(one) for one in numbers
                        if isinstance(one, (float, Decimal))]
    kind: Callable[[str], Number] = kinds[0] if kinds else type(start)
    return Question(
        c.gpiolcd_ask_number(area, encoded(title), *map(_as_text, numbers)),
        lambda handle: kind(c.gpiolcd_get_number(handle).decode()))


def confirmation(area: Optional[Area], text: object) -> Question[bool]:
    return Question(c.gpiolcd_ask_confirm(area, encoded(text)),
                    lambda handle: bool(c.gpiolcd_get_choice(handle)))
