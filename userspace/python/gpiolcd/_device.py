# SPDX-License-Identifier: GPL-2.0-only
"""The device file and its attributes, with errors that say what to do."""

import errno
import fcntl
import os
import struct
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Optional

from . import _wiring
from ._descriptor import Descriptor
from ._text import Charset

# Of gpiolcd.h.
GET_INFO, SET_MODE = 0x8040bd00, 0x4010bd04
GET_GLYPH, RELEASE_GLYPH = 0xc020bd05, 0x4020bd07
GET_ALERTS = 0x8290bd17
HAS_DIMMER, HAS_COLOUR, IS_SPLIT = 0x02, 0x08, 0x20
ROM_A00, ROM_A02 = 0, 1
ENTRY_MODES = 0x18
GLYPH = struct.Struct("I16s12x")
ALERT = struct.Struct("6I8x32sI12x")
MAX_WINDOWS = 8

REMEDIES = {
    errno.ENOENT: "there is no such display; 'sudo lcdctl setup' starts one, "
                  "and 'lcdctl doctor' finds out why it is missing",
    errno.EACCES: "no permission; run 'sudo adduser $USER lcd' and log in "
                  "again",
    errno.ENOTTY: "not a display of the gpiolcd driver; 'lcdctl doctor' "
                  "finds out why",
    errno.EBUSY: "another program writes to it, and it admits only one",
    errno.ENOSPC: "it has eight windows already; 'lcdctl info' lists them",
    errno.EIO: "its expander does not answer; check the wiring",
    errno.ENODEV: "the display was removed, or has a new size; open it again",
}


def find(address: Optional[int] = None, bus: Optional[int] = None) -> str:
    """The path in LCD_DEVICE, or of the display at an address, or /dev/lcd."""
    # A container without /sys cannot tell which display is at an address.
    if (os.environ.get("LCD_DEVICE") or address is None
            or not _wiring.CLASS.exists()):
        return os.environ.get("LCD_DEVICE") or "/dev/lcd"

    found = {pin.chip.bus: wiring.path for wiring in _wiring.displays()
             for pin in wiring.pins.values() if pin.chip.address == address}
    if bus in found:
        return found[bus]
    # A program's bus is often only its library's default.
    if len(found) == 1:
        return found.popitem()[1]
    raise FileNotFoundError(
        errno.ENOENT, f"no display runs at address {address:#x} on I2C bus "
        f"{bus}; start it with 'sudo lcdctl setup', or name one in LCD_DEVICE")


class Device:
    """An open display. Nothing is buffered."""

    def __init__(self, path: str) -> None:
        self.path = path
        self._file = self._opened()
        try:
            info = struct.unpack("16I", self.ioctl(GET_INFO, bytes(64)))
        except OSError:
            self.close()
            raise
        self.columns: int = info[0]
        self.rows: int = info[1]
        self.glyph_rows: int = info[2]
        self.glyph_slots: int = info[3]
        self.rom: int = info[5]
        self.chips: int = info[7]
        self.features: int = info[9]
        number = os.fstat(self._number()).st_rdev
        self.sysfs = Path(
            f"/sys/dev/char/{os.major(number)}:{os.minor(number)}")
        if self.sysfs.exists():
            self.charset = Charset(
                self.attribute("character_chart"), self.attribute("encoding"),
                self.glyph_slots)
        else:
            self.charset = Charset.without_chart(self.rom == ROM_A00,
                                                 self.glyph_slots)

    def _opened(self) -> Descriptor:
        with self._explained():
            return Descriptor(os.open(self.path, os.O_RDWR))

    def _number(self) -> int:
        if not self._file.is_ours():
            if self._file.number < 0:
                raise ValueError("the display has been closed")
            lost, self._file = self._file, self._opened()
            lost.number = -1
        return self._file.number

    def reopen_if_closed(self) -> None:
        if self._file.number < 0:
            self._file = self._opened()

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            remedy = REMEDIES.get(error.errno or 0, error.strerror)
            raise OSError(error.errno, remedy, self.path) from None

    def close(self) -> None:
        self._file.close()

    def folder(self) -> Path:
        """The display's folder in sysfs."""
        if not self.sysfs.exists():
            raise FileNotFoundError(
                errno.ENOENT, "this needs the display's attributes; in a "
                "container, mount /sys", self.path)
        return self.sysfs

    def attribute(self, name: str) -> str:
        return (self.folder() / name).read_text().strip()

    def ioctl(self, command: int, data: bytes) -> bytes:
        with self._explained():
            return fcntl.ioctl(self._number(), command, data)

    def write(self, output: str) -> None:
        """Send cells and escapes."""
        data = self.charset.encode(output)
        with self._explained():
            while data:
                data = data[os.write(self._number(), data):]

    def read(self) -> bytes:
        with self._explained():
            return os.pread(self._number(), 4096, 0)

    def sync(self) -> None:
        with self._explained():
            os.fsync(self._number())

    def glyph(self, slot: int) -> bytes:
        """The 16 rows that the user last gave a slot."""
        return self.ioctl(GET_GLYPH, GLYPH.pack(slot, b""))[4:20]

    def windows(self) -> list[tuple[Any, ...]]:
        """The members of ALERT for each window, from the bottom up."""
        data = self.ioctl(GET_ALERTS, bytes(16 + MAX_WINDOWS * ALERT.size))
        count, = struct.unpack_from("I", data)
        return list(ALERT.iter_unpack(data[16:]))[:count]

    def release_glyph(self, slot: int) -> None:
        self.ioctl(RELEASE_GLYPH, GLYPH.pack(slot, b""))

    def write_left_to_right(self) -> None:
        """End an entry mode that another program has left behind."""
        self.ioctl(SET_MODE, struct.pack("I12x", ENTRY_MODES))
