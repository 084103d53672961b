# SPDX-License-Identifier: GPL-2.0-only
"""The buttons that belong to a display: those that its wake-keys names."""

import errno
import fcntl
import os
import select
import struct
import time
from pathlib import Path
from typing import NamedTuple, Optional

from ._device import Device

EVIOCGKEY, STATE_SIZE = 0x80604518, 96
# The time is two words of the kernel's, also where time_t has 64 bits.
EVENT, EV_KEY, REPEAT = struct.Struct("2L2Hi"), 1, 2
NAMES = {353: "select", 106: "right", 108: "down", 103: "up", 105: "left"}
# The driver polls only an open device, so the state is known after this time.
FIRST_POLL_S = 0.05
# is_pressed() reports a tap that it has missed, unless that is older.
TAP_MEMORY_S = 1
# Under gpio-keys-polled, a failed transfer reads as a press for this long.
GLITCH_S = 0.075


class KeyEvent(NamedTuple):
    """A press or a release, at a time as time.time() gives it.

    key is "select", "up", "down", "left" or "right". Any other key has its
    Linux key code as text.
    """

    key: str
    pressed: bool
    time: float


def _event_folder(device: Device) -> Path:
    wanted = device.folder() / "device/of_node/wake-keys"
    for phandle in Path("/sys/class/input").glob(
            "event*/device/device/of_node/phandle"):
        if wanted.exists() and phandle.read_bytes() == wanted.read_bytes():
            return phandle.parents[3]
    raise FileNotFoundError(
        errno.ENOENT, "it has no buttons; a plate needs "
        "dtoverlay=gpiolcd-mcp23017 and the module evdev, and a container "
        "needs /sys/firmware", device.path)


class Keys:
    """The kernel keeps every event from the moment that this is made."""

    def __init__(self, device: Device) -> None:
        folder = _event_folder(device)
        path = f"/dev/input/{folder.name}"
        try:
            self.file = open(path, "rb", buffering=0)
        except PermissionError:
            raise PermissionError(
                errno.EACCES, "no permission; run 'sudo adduser $USER input' "
                "and log in again", path) from None
        os.set_blocking(self.file.fileno(), False)
        self._has_glitches = b"gpio-keys-polled" in (
            folder / "device/device/of_node/compatible").read_bytes()
        self._known_at = time.monotonic() + FIRST_POLL_S
        self._taps: dict[str, float] = {}

    def close(self) -> None:
        self.file.close()

    def next_event(self, deadline: Optional[float]) -> Optional[KeyEvent]:
        """Reads no further than that event, so that select() sees the rest.

        The deadline is by time.monotonic(). None waits for ever.
        """
        while True:
            data = self.file.read(EVENT.size)
            if data:
                seconds, micros, kind, code, value = EVENT.unpack(data)
                if kind == EV_KEY and value != REPEAT:
                    return KeyEvent(NAMES.get(code, str(code)), bool(value),
                                    seconds + micros / 1e6)
            elif not select.select([self.file], [], [], deadline and max(
                    deadline - time.monotonic(), 0))[0]:
                return None

    def down(self) -> int:
        """A mask of the codes of the keys that are down now."""
        time.sleep(max(self._known_at - time.monotonic(), 0))
        return int.from_bytes(
            fcntl.ioctl(self.file, EVIOCGKEY, bytes(STATE_SIZE)), "little")

    def is_pressed(self, code: int) -> bool:
        """Whether a key is down, or was tapped since the last such call."""
        if self._has_glitches:
            if self.down() >> code & 1:
                time.sleep(GLITCH_S)
            return bool(self.down() >> code & 1)

        while event := self.next_event(time.monotonic()):
            if event.pressed:
                self._taps[event.key] = event.time
        tapped = time.time() - self._taps.pop(NAMES[code], 0) < TAP_MEMORY_S
        return bool(self.down() >> code & 1) or tapped
