# SPDX-License-Identifier: GPL-2.0-only
"""The text cases, on the core alone and under the sanitizers."""

import struct
import subprocess

import pytest

from tables.sources import ROMS

from ..harness import cases, native
from ..harness.glass import Glass, Module

# In the order of struct lcd_settings, with the values of each enum.
SETTINGS = {"overflow": ("wrap", "clip", "marquee"), "scroll": ("0", "1"),
            "encoding": ("utf-8", "raw"), "character_rom": ROMS}


@pytest.fixture(scope="module")
def program(build):
    return build("player", [native.HOST / "player.c", *native.sim_sources()])


class Player:
    def __init__(self, process, case, split):
        self.process, self.case, self.split = process, case, split
        self.settings = dict(zip(SETTINGS, ("clip", "0", "raw") if
                                 case.mainline else ("wrap", "1", "utf-8")))
        self.set("character_rom", "a00")

    def ask(self, letter, data=b""):
        self.process.stdin.write(letter + struct.pack("I", len(data)) + data)
        self.process.stdin.flush()
        size, = struct.unpack("I", self.process.stdout.read(4))
        return self.process.stdout.read(size)

    def refuses(self, data):
        return bool(self.ask(b"w", data))

    def write(self, data):
        assert not self.refuses(data)

    def close(self):
        self.ask(b"c")

    def set(self, name, value):
        self.settings[name] = value
        self.ask(b"s", struct.pack("4I", *(
            values.index(self.settings[key])
            for key, values in SETTINGS.items())))

    def step(self, count):
        for _ in range(count):
            self.ask(b"m")

    def read(self):
        return self.ask(b"r")

    def glass(self):
        module = Module(self.case.columns, self.case.rows,
                        self.settings["character_rom"], self.split)
        return Glass(module, bytes(16) + self.ask(b"g"))


@pytest.mark.parametrize("case", cases.load(), ids=str)
def test_case(program, case):
    split = (case.columns, case.rows) == (16, 1)
    arguments = (case.columns, case.rows, int(case.tall), int(split))
    with subprocess.Popen([program, *map(str, arguments)],
                          stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE) as process:
        cases.play(case, Player(process, case, split))
    assert process.returncode == 0
