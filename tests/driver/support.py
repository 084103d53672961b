# SPDX-License-Identifier: GPL-2.0-only
"""What the guest tests share."""

import errno
import struct
from contextlib import contextmanager
from random import Random

import pytest

from emulator.harness.glass import by_looks
from emulator.harness.tree import E, E2, Node, declare, pins


def node(*size, **properties):
    return declare(Node(*size, **properties))


PLAIN = node()
LARGE = node(20, 4)
READ_BACK = node(read_back=True)
BUS8 = {"data_gpios": pins("panel0", *range(8))}
DUAL = {"enable_gpios": pins("panel0", E, E2)}
DROP_IN = {"compatible": "hit,hd44780"}

SUSPEND = """echo 0 > /sys/module/suspend/parameters/pm_test_delay
echo devices > /sys/power/pm_test
echo freeze > /sys/power/state"""

GLYPH = (0x1f, 0x11, 0x15, 0x11, 0x1b, 0x0a, 0x04, 0x1f)

# Spelt out, because programs that were compiled with them must keep working.
TIOCGWINSZ = 0x5413
GET_INFO, GET_CURSOR, SET_CURSOR = 0x8040bd00, 0x8010bd01, 0x4010bd02
GET_MODE, SET_MODE = 0x8010bd03, 0x4010bd04
GET_GLYPH, SET_GLYPH, RELEASE_GLYPH = 0xc020bd05, 0x4020bd06, 0x4020bd07
CLEAR, HOME, REINIT, REDRAW = 0xbd08, 0xbd09, 0xbd0c, 0xbd0d
SHIFT_DISPLAY, SHIFT_CURSOR = 0x4010bd0a, 0x4010bd0b
READ_RAM, SELF_TEST, PAUSE, LEND = 0xc0a0bd0e, 0x8020bd0f, 0xbd19, 0xbd1a
DISPLAY, UNDERLINE, BLINK, DECREMENT, SHIFT_ON_WRITE = 1, 2, 4, 8, 16


def call(file, command, *words):
    """An ioctl whose struct starts with these words. Returns all its words."""
    size = command >> 16 & 0x3fff
    data = struct.pack(f"<{len(words)}i", *words).ljust(size, b"\0")
    return struct.unpack(f"<{size // 4}I", file.ioctl(command, data))


def glyph_struct(slot, rows=()):
    return struct.pack("<I16s12x", slot, bytes(rows))


def define(slot, rows=GLYPH):
    return f"\x1b[LG{slot}{bytes(rows).hex()};"


def looks(*rows):
    return [by_looks(row) for row in rows]


def rows_of(glass):
    return looks(*glass.text)


def picture(glass):
    """All that a person can see."""
    return glass.dots, glass.cursors, glass.light


def shows_now(display, healthy):
    """Judges the cells at this instant, although a repair may be under way.

    That has the cursor elsewhere, so the cursor is judged when it is over.
    """
    panel = display.panel
    if panel.glass().shapes != healthy.shapes:
        return False
    while panel.is_busy():
        display.guest.sleep(10)
    return picture(panel.glass()) == picture(healthy)


def idle_noise(display, seed, pulses):
    """One to three pulses before each small write change nothing."""
    random, panel = Random(seed), display.panel
    columns, rows = panel.module.columns, panel.module.rows
    chips = 1 + (columns == 40)
    cells = [list(row) for row in pattern(columns, rows)]
    cells[0][:2] = "å\0"

    def held(glass):
        return glass.text, [
            (chip.cgram, *map(chip.__getitem__, (
                "shift", "increment", "shift_on_write", "display", "blink",
                "underline", "two_lines", "tall")))
            for chip in glass.chips[:chips]]

    # No repair may hide what the guard lets through.
    display.set(refresh_interval_ms=86400000)
    before = held(display.show(define(0) + "\n".join(map("".join, cells))))
    while pulses > 0:
        for _ in range(random.randint(1, 3)):
            display.guest.sleep(0.2)
            panel.command(f"stray {random.randrange(chips)}")
            pulses -= 1
        assert held(panel.glass()) == before
        display.guest.sleep(0.2)

        row, column = random.randrange(rows), random.randrange(2, columns)
        cells[row][column] = random.choice(
            "!#$%&+?".replace(cells[row][column], ""))
        before = (list(map("".join, cells)), before[1])
        assert held(display.show(
            f"\x1b[{row + 1};{column + 1}H{cells[row][column]}")) == before


def pattern(columns, rows):
    """Rows in which no cell can be taken for one of its neighbours."""
    letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456"
    text = letters * 3
    return [text[row * columns:][:columns] for row in range(rows)]


@contextmanager
def fails_with(name):
    with pytest.raises(OSError) as caught:
        yield
    assert caught.value.errno == getattr(errno, name)


def expect_log(guest, *fragments):
    """The kernel has logged exactly these warnings."""
    lines = guest.warnings()
    assert len(lines) == len(fragments), lines
    for line, fragment in zip(lines, fragments):
        assert fragment in line


def expect_only_absence(guest):
    """The kernel has logged no more than that the panel does not answer."""
    assert all("does not answer" in line or "suppressed" in line
               for line in guest.warnings())


def running_timers(guest):
    # A pass wakes the writer before it sets its timer, so let it finish.
    guest.sleep(2)
    return guest.shell("cat /proc/timer_list").count("[gpiolcd]")
