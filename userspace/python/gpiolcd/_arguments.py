# SPDX-License-Identifier: GPL-2.0-only
"""Checks of arguments, with errors that name what is allowed."""

from operator import index
from typing import SupportsIndex

from ._library import choice


def one_of(value: str, what: str, *choices: str) -> str:
    return choices[choice(value, what, choices)]


def in_range(value: SupportsIndex, what: str, least: int, most: int) -> int:
    """Takes any type of integer. Other things could smuggle in an escape."""
    if not hasattr(value, "__index__") or not least <= index(value) <= most:
        raise ValueError(f"{what} {value!r} is not from {least} to {most}")
    return int(index(value))
