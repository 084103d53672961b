# SPDX-License-Identifier: GPL-2.0-only
"""The same programs go to mainline's driver and to ours: the panels agree."""

import os
from random import Random

import pytest

from emulator.harness.rig import MAINLINE, OURS
from tests.driver.support import BUS8, DROP_IN, fails_with, node

FLASH_OVER_MS = 5000
STOCK, EXCLUSIVE = node(**DROP_IN), node(exclusive=True, **DROP_IN)
TEXT = bytes(set(range(256)) - set(b"\b\t\n\f\r\x1b"))


def pair(*size, **properties):
    return (node(*size, **DROP_IN, **properties),
            node(*size, **DROP_IN, panel="panel1"))


class Programmer:
    """Writes at random, but steps around mainline's documented faults."""

    def __init__(self, seed, columns, rows):
        self.random, self.columns, self.rows = Random(seed), columns, rows
        self.column = 0

    def text(self):
        text = bytes(self.random.choices(TEXT, k=self.random.randrange(1, 9)))
        if self.column < self.columns:
            self.column = min(self.column + len(text), self.columns)
        return text

    def row_start(self):
        self.column = 0
        return self.random.choice(
            [b"\n", b"\n", b"\n", b"\r\x1b[Lx0;", b"\f", b"\x1b[H", b"\x1b[2J",
             b"\x1b[H\x1b[LI"])

    def go_to(self):
        self.column = self.random.randrange(self.columns + 3)
        row = self.random.randrange(8 if self.rows == 4 else self.rows)
        return self.random.choice(["\x1b[Lx{}y{};", "\x1b[Ly{1}x9x{0};",
                                   "\x1b[Lx{};"]).format(
            self.column, row).encode()

    def step(self):
        choice = self.random.choice([b"\b", b"\x1b[Ll", b"\x1b[Lr", b"\t"])
        if choice in (b"\x1b[Lr", b"\t"):
            self.column += self.column < self.columns
        elif self.column < self.columns + (self.rows == 4):
            self.column = max(self.column - 1, 0)
        else:
            return b""
        return choice

    def switch(self):
        return b"\x1b[L" + bytes([self.random.choice(b"DDDdCCcBb+-*fFLRk")])

    def glyph(self, slot=None, rows=None):
        data = self.random.randbytes(rows or self.random.randrange(9))
        slot = self.random.randrange(10) if slot is None else slot
        return f"\x1b[LG{slot}{data.hex()};".encode()

    def malformed(self):
        return self.random.choice([b"\x1b[Lx;", b"\x1b[Lxy1;", b"\x1b[Lx1z;"])

    def writes(self, count):
        yield b"".join(self.glyph(slot, 8) for slot in range(8))
        for _ in range(count):
            yield self.random.choice(
                [self.text] * 4 + [self.switch] * 3 + [self.step] * 2 + [
                    self.row_start, self.go_to, self.glyph, self.malformed])()
        yield from (b"\x1b[LD\x1b[Ln", b"\x1b[LN" if self.rows > 1 else b"")


def seen(glass):
    chip = glass.chips[0]
    return {"cells": glass.codes, "glyphs": chip.cgram, "light": glass.light,
            "cursors": glass.cursors, "tall": chip["tall"]}


@pytest.mark.slow
@pytest.mark.parametrize("seed, wirings", enumerate(
    [pair(16, 2), pair(20, 4), pair(16, 1), pair(16, 4), pair(8, 2, **BUS8)]))
def test_random_programs(rig, seed, wirings):
    # Mainline's wait after Clear depends on where in a tick it starts.
    theirs = rig.plug(wirings[0], MAINLINE, clear_ns=50000)
    ours = rig.plug(wirings[1])
    rig.guest.sleep(FLASH_OVER_MS)

    sent, flash_start = [], None
    for data in Programmer(seed, wirings[0].columns,
                           wirings[0].rows).writes(120):
        sent.append(data)
        assert seen(ours.show(data)) == seen(theirs.show(data)), sent[-8:]
        # Never look while a flash ends: the two clocks are not the same.
        if data == b"\x1b[L*":
            flash_start = len(sent)
        if flash_start == len(sent) - 6:
            rig.guest.sleep(FLASH_OVER_MS)


def test_exclusive_admits_one_writer(rig):
    display = rig.plug(EXCLUSIVE)
    first = display.open(os.O_WRONLY)
    with fails_with("EBUSY"):
        display.open(os.O_WRONLY)
    assert "admits only one" in rig.guest.run("lcdctl clear")[1]
    first.write("one")
    assert display.glass().text == ["one", ""]
    first.close()
    display.open(os.O_WRONLY)
    display.set(exclusive=0)
    assert display.show(" two").text == ["one two", ""]


def test_an_escape_does_not_continue_in_the_next_file(rig):
    """A difference that the manual lists."""
    for driver, rows in (MAINLINE, ["", "     X"]), (OURS, ["y1;X", ""]):
        display = rig.plug(STOCK, driver, clear_ns=50000)
        display.show("\f\x1b[Lx5")
        display.close()
        assert display.show("y1;X").text == rows
        assert not rig.tidy()
