# SPDX-License-Identifier: GPL-2.0-only
"""The level and the colour of the light. An escape switches it."""

import errno
import math
from collections.abc import Sequence

from ._device import Device

LEDS = ("red", "green", "blue")


def _set_levels(device: Device, attribute: str,
                fractions: Sequence[float]) -> None:
    """Levels are rounded up, so that only 0 is dark."""
    path = device.folder() / attribute
    levels = [math.ceil(round(min(max(fraction, 0), 1) * int(most), 6))
              for fraction, most
              in zip(fractions, device.attribute("max_levels").split())]
    try:
        path.write_text(" ".join(map(str, levels)))
    except PermissionError:
        raise PermissionError(
            errno.EACCES, "no permission; join the group that owns it, or use "
            "sudo", str(path)) from None


def dim(device: Device, fraction: float) -> None:
    _set_levels(device, "dimmer_level", [fraction])


def set_colour(device: Device, mix: Sequence[float]) -> None:
    _set_levels(device, "colour", mix)
