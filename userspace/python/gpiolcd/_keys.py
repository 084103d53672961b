# SPDX-License-Identifier: GPL-2.0-only
"""The buttons that belong to a display: those that its wake-keys names."""

import errno
import fcntl
import time
from pathlib import Path

from ._device import Device

EVIOCGKEY, STATE_SIZE = 0x80604518, 96
# A failed I2C transfer reads as a press, until the next poll.
GLITCH_S = 0.075


def _event_file(device: Device) -> str:
    wanted = device.sysfs / "device/of_node/wake-keys"
    for phandle in Path("/sys/class/input").glob(
            "event*/device/device/of_node/phandle"):
        if wanted.exists() and phandle.read_bytes() == wanted.read_bytes():
            return f"/dev/input/{phandle.parts[4]}"
    raise FileNotFoundError(
        errno.ENOENT, "it has no buttons; a plate needs "
        "dtoverlay=gpiolcd-mcp23017, and the module evdev", device.path)


class Keys:
    def __init__(self, device: Device) -> None:
        path = _event_file(device)
        try:
            self._file = open(path, "rb", buffering=0)
        except PermissionError:
            raise PermissionError(
                errno.EACCES, "no permission; run 'sudo adduser $USER input' "
                "and log in again", path) from None
        self._confirmed = 0

    def _down(self) -> int:
        return int.from_bytes(
            fcntl.ioctl(self._file, EVIOCGKEY, bytes(STATE_SIZE)), "little")

    def is_pressed(self, code: int) -> bool:
        down = self._down()
        if (down & ~self._confirmed) >> code & 1:
            time.sleep(GLITCH_S)
            self._confirmed = down & self._down()
        else:
            self._confirmed &= down
        return bool(self._confirmed >> code & 1)
