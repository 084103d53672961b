# SPDX-License-Identifier: GPL-2.0-only
"""The two ways in which RPi.GPIO numbers a Raspberry Pi's pins."""

import importlib
from typing import Any, Optional

BOARD, BCM = 10, 11
# The GPIO at each position of the header.
GPIO_AT = {3: 2, 5: 3, 7: 4, 8: 14, 10: 15, 11: 17, 12: 18, 13: 27, 15: 22,
           16: 23, 18: 24, 19: 10, 21: 9, 22: 25, 23: 11, 24: 8, 26: 7, 27: 0,
           28: 1, 29: 5, 31: 6, 32: 12, 33: 13, 35: 19, 36: 16, 37: 26, 38: 20,
           40: 21}


def gpio_of(pin: Any, mode: Any = BCM) -> Optional[int]:
    """The GPIO that a program means by a pin, if that is a number."""
    if not hasattr(pin, "__index__"):
        return None
    return GPIO_AT.get(int(pin)) if mode == BOARD else int(pin)


def set_numbering(mode: Any) -> None:
    """Programs count on the old libraries to do this, for their other pins."""
    try:
        gpio = importlib.import_module("RPi.GPIO")
    except (ImportError, RuntimeError):
        return
    if mode in (BOARD, BCM) and gpio.getmode() is None:
        gpio.setmode(mode)
