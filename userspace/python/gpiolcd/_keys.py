# SPDX-License-Identifier: GPL-2.0-only
"""The buttons and the knob that belong to a display, as one queue.

Those are the device that its wake-keys names, and the two that the overlay
gpiolcd-keys calls after it, such as lcd-buttons and lcd-knob.
"""

import errno
import fcntl
import os
import select
import struct
import time
from collections import deque
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple, Optional, TypeVar

from . import _wiring
from ._descriptor import Descriptor
from ._device import Device

EVIOCGKEY, STATE_SIZE = 0x80604518, 96
# The time is two words of the kernel's, also where time_t has 64 bits.
EVENT, EV_KEY, EV_ABS, REPEAT = struct.Struct("2L2Hi"), 1, 3, 2
GET_POSITION, AXIS = 0x80184568, struct.Struct("i20x")
POSITIONS = 65536
FIRST_REPEAT_S, REPEAT_S = 0.5, 0.1
NAMES = {353: "select", 106: "right", 108: "down", 103: "up", 105: "left"}
# The driver polls only an open device, so the state is known after this time.
FIRST_POLL_S = 0.05
# is_pressed() reports a tap that it has missed, unless that is older.
TAP_MEMORY_S = 1
# Under gpio-keys-polled, a failed transfer reads as a press for this long.
GLITCH_S = 0.075

Result = TypeVar("Result")


class KeyEvent(NamedTuple):
    """A press or a release, at a time as time.time() gives it.

    key is "select", "up", "down", "left" or "right". Any other key has its
    Linux key code as text. A step of a knob is a press of "clockwise" or
    "anticlockwise", and has no release.
    """

    key: str
    pressed: bool
    time: float


def _event_folders(display: Path) -> list[Path]:
    wiring = _wiring.read(display)
    name = wiring.path[len("/dev/"):]

    def belongs(parent: Path) -> bool:
        return (parent.resolve().name in (f"{name}-buttons", f"{name}-knob")
                or _wiring.node_of(parent) == (wiring.wake_keys or ""))

    return [folder for folder in Path("/sys/class/input").glob("event*")
            if belongs(folder / "device/device")]


def _read(file: Descriptor, size: int) -> bytes:
    try:
        return os.read(file.number, size)
    except BlockingIOError:
        return b""


class _Source:
    """One input device, and the events that have been read from it."""

    def __init__(self, folder: Path) -> None:
        self.path = path = f"/dev/input/{folder.name}"
        try:
            self.file = Descriptor(os.open(path, os.O_RDONLY | os.O_NONBLOCK))
        except PermissionError:
            raise PermissionError(
                errno.EACCES, "no permission; run 'sudo adduser $USER lcd' "
                "and log in again", path) from None
        parent = (folder / "device/device").resolve()
        compatible = parent / "of_node/compatible"
        self.has_glitches = (compatible.exists() and
                             b"gpio-keys-polled" in compatible.read_bytes())
        self.is_knob = parent.name.endswith("-knob")
        self._position: int = self.is_knob and AXIS.unpack(
            fcntl.ioctl(self.file, GET_POSITION, bytes(AXIS.size)))[0]
        self.events: deque[KeyEvent] = deque()

    def read_ahead(self) -> None:
        """Reads no further than one event, so that select() sees the rest."""
        while not self.events and (data := _read(self.file, EVENT.size)):
            seconds, micros, kind, code, value = EVENT.unpack(data)
            when = seconds + micros / 1e6
            if kind == EV_KEY and value != REPEAT:
                self.events.append(
                    KeyEvent(NAMES.get(code, str(code)), bool(value), when))
            elif kind == EV_ABS and self.is_knob:
                # The position jumps if the kernel's queue has overflowed.
                half = POSITIONS // 2
                steps = (value - self._position + half) % POSITIONS - half
                self._position = value
                key = "clockwise" if steps > 0 else "anticlockwise"
                self.events += [KeyEvent(key, True, when)] * abs(steps)


class Keys:
    """The kernel keeps every event from the moment that this is made."""

    def __init__(self, device: Device) -> None:
        self._display, self._path = device.folder(), device.path
        self._sources: list[_Source] = []
        self._known_at = self._repeat_at = 0.0
        self._taps: dict[str, float] = {}
        self._held: Optional[str] = None

        # This pipe is readable while a source has events that were read ahead.
        self._backlog, self._mark = map(
            Descriptor, os.pipe2(os.O_NONBLOCK | os.O_CLOEXEC))
        self._state = Descriptor(os.open(self._display / "state", os.O_RDONLY))
        self._any = select.epoll()
        self._any.register(self._backlog, select.EPOLLIN)
        self._are_lent = False
        try:
            self._open_missing()
            self._follow_loan()
        except OSError:
            self.close()
            raise

    def _open_missing(self) -> None:
        known = [source.path for source in self._sources]
        for folder in _event_folders(self._display):
            if f"/dev/input/{folder.name}" not in known:
                source = _Source(folder)
                self._sources.append(source)
                self._any.register(source.file, select.EPOLLIN)
                self._known_at = time.monotonic() + FIRST_POLL_S

    def _follow_loan(self) -> None:
        """A loan takes the keys too, so the display's state is watched."""
        away = os.pread(self._state.fileno(), 4, 0) == b"away"
        if away and not self._are_lent:
            self._any.register(self._state, select.EPOLLPRI)
        elif self._are_lent and not away:
            self._any.unregister(self._state)
        self._are_lent = away
        if away:
            return
        self._open_missing()
        if not self._sources:
            raise FileNotFoundError(
                errno.ENOENT, "it has no buttons; they need "
                "dtoverlay=gpiolcd-keys, or dtoverlay=gpiolcd-mcp23017 for a "
                "plate, and the module evdev", self._path)

    def _each(self, action: Callable[[_Source], Result]) -> list[Result]:
        """Apply action to each device that is there."""
        results, lost = [], False
        for source in list(self._sources):
            try:
                results.append(action(source))
            except OSError as error:
                if error.errno != errno.ENODEV:
                    raise
                self._sources.remove(source)
                self._any.unregister(source.file)
                source.file.close()
                self._held, lost = None, True
        if lost or self._are_lent:
            self._follow_loan()
        return results

    def fileno(self) -> int:
        return self._any.fileno()

    def is_lost(self) -> bool:
        """Whether the program has closed our descriptors."""
        if self._backlog.is_ours():
            return False
        # An epoll object closes its number when it ends, so it must not end.
        import ctypes
        ctypes.pythonapi.Py_IncRef(ctypes.py_object(self._any))
        return True

    def close(self) -> None:
        self._any.close()
        for file in (self._backlog, self._mark, self._state,
                     *(one.file for one in self._sources)):
            file.close()

    def _oldest(self) -> Optional[KeyEvent]:
        self._each(_Source.read_ahead)
        queues = [source.events for source in self._sources if source.events]
        try:
            event = min(queues, key=lambda queue: queue[0].time).popleft()
        except (IndexError, ValueError):    # Another thread may have taken it.
            event = None
        _read(self._backlog, 64)
        if any(queues):
            os.write(self._mark.number, b"!")
        return event

    def _note_held_key(self, event: KeyEvent) -> None:
        if event.pressed and event.key in NAMES.values():
            self._held = event.key
            self._repeat_at = time.monotonic() + FIRST_REPEAT_S
        elif event.key == self._held:
            self._held = None

    def next_event(self, deadline: Optional[float], repeat: bool = False
                   ) -> Optional[KeyEvent]:
        """The deadline is by time.monotonic(). None waits for ever."""
        while not (event := self._oldest()):
            now, held = time.monotonic(), self._held if repeat else None
            if held and now >= self._repeat_at:
                self._repeat_at = now + REPEAT_S
                return KeyEvent(held, True, time.time())
            if deadline is not None and now >= deadline:
                return None
            ends = [self._repeat_at] if held else []
            ends += [] if deadline is None else [deadline]
            self._any.poll(min(ends) - now if ends else None)
        self._note_held_key(event)
        return event

    def down(self) -> int:
        """A mask of the codes of the keys that are down now."""
        time.sleep(max(self._known_at - time.monotonic(), 0))
        mask = 0
        for state in self._each(lambda source: fcntl.ioctl(
                source.file, EVIOCGKEY, bytes(STATE_SIZE))):
            mask |= int.from_bytes(state, "little")
        return mask

    def is_pressed(self, code: int) -> bool:
        """Whether a key is down, or was tapped since the last such call."""
        if any(source.has_glitches for source in self._sources):
            if self.down() >> code & 1:
                time.sleep(GLITCH_S)
            return bool(self.down() >> code & 1)

        while event := self.next_event(time.monotonic()):
            if event.pressed:
                self._taps[event.key] = event.time
        tapped = time.time() - self._taps.pop(NAMES[code], 0) < TAP_MEMORY_S
        return bool(self.down() >> code & 1) or tapped
