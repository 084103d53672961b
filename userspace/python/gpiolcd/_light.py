# SPDX-License-Identifier: GPL-2.0-only
"""The level and the colour of the light. An escape switches it."""

import errno
import math
import os
from collections.abc import Sequence

from ._device import Device

LEDS = ("red", "green", "blue")


def set_level(device: Device, lamp: str, fraction: float) -> None:
    """Set the dimmer or one of LEDS. Only 0 is dark."""
    folder = device.folder() / "device" / lamp
    most = int((folder / "max_brightness").read_text())
    level = math.ceil(round(min(max(fraction, 0), 1) * most, 6))
    path = folder.resolve() / "brightness"
    if lamp == "dimmer" and not os.access(path, os.W_OK):
        # The group lcd may write this one.
        path = device.folder() / "dimmer_level"
    try:
        path.write_text(str(level))
    except PermissionError:
        raise PermissionError(
            errno.EACCES, "no permission; join the group that owns it, or use "
            "sudo", str(path)) from None


def set_colour(device: Device, mix: Sequence[float]) -> None:
    # The brightest first: all three dark would count as switched off.
    for fraction, led in sorted(zip(mix, LEDS), reverse=True):
        set_level(device, led, fraction)
