# SPDX-License-Identifier: GPL-2.0-only
"""The driver's core on the host, driven through tests/driver/core/player.c."""

import atexit
import struct
import subprocess
from pathlib import Path

from emulator.harness.glass import Glass, Module
from tables.sources import ROMS
from tests.driver.text.case_files import STEP_MS
from . import native

SOURCES = [native.HOST / "player.c", *native.sim_sources()]
NAMES = {"overflow": ("wrap", "clip", "marquee", "word"),
         "encoding": ("utf-8", "raw"), "character_rom": ROMS}
# In the order of struct lcd_settings.
DEFAULTS = {"overflow": "wrap", "scroll": "1", "encoding": "utf-8",
            "character_rom": "a00", "capitals": "1",
            "marquee_step_ms": str(STEP_MS), "marquee_rest_ms": "1000"}
MAINLINE = {"overflow": "clip", "scroll": "0", "encoding": "raw"}
# Starting a program under the sanitizers takes longer than most cases do.
_idle: dict[Path, "subprocess.Popen[bytes]"] = {}


def _stop(process: "subprocess.Popen[bytes]") -> None:
    """The sanitizers report a leak by the exit status."""
    process.communicate()
    assert process.returncode == 0


@atexit.register
def stop_idle() -> None:
    while _idle:
        _stop(_idle.popitem()[1])


class HostPlayer:
    def __init__(self, program: Path, columns: int, rows: int,
                 tall: bool = False, mainline: bool = False) -> None:
        self.program, self.size = program, (columns, rows)
        self.split = self.size == (16, 1)
        self.process = _idle.pop(program, None) or subprocess.Popen(
            [program], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self._ask(b"n", bytes([*self.size, tall, self.split]))
        self.settings = DEFAULTS | (MAINLINE if mainline else {})
        self.set("character_rom", "a00")

    def __enter__(self) -> "HostPlayer":
        return self

    def __exit__(self, error: object, *_: object) -> None:
        if error or _idle.setdefault(self.program,
                                     self.process) is not self.process:
            _stop(self.process)

    def _ask(self, letter: bytes, data: bytes = b"") -> bytes:
        assert self.process.stdin and self.process.stdout
        self.process.stdin.write(letter + struct.pack("I", len(data)) + data)
        self.process.stdin.flush()
        size, = struct.unpack("I", self.process.stdout.read(4))
        return self.process.stdout.read(size)

    def write(self, data: bytes) -> int:
        return self._ask(b"w", data)[0]

    def use_file(self, number: int) -> None:
        self._ask(b"f", bytes([number]))

    def close(self) -> None:
        self._ask(b"c")

    def set(self, name: str, value: str) -> None:
        self.settings[name] = value
        self._ask(b"s", b"".join(struct.pack(
            "I", NAMES[key].index(text) if key in NAMES else int(text))
            for key, text in self.settings.items()))

    def wait(self, milliseconds: int) -> None:
        self._ask(b"t", str(milliseconds).encode())

    def read(self) -> bytes:
        return self._ask(b"r")

    def glass(self) -> Glass:
        module = Module(*self.size, self.settings["character_rom"], self.split)
        return Glass(module, bytes(16) + self._ask(b"g"))
