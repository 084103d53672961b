# SPDX-License-Identifier: GPL-2.0-only
"""Runs in the guest: how long a frame through RPLCD's calls takes to show.

Usage: frames_by_rplcd.py MODULE COUNTERS. MODULE has the class CharLCD. For
each line of frames, this prints the median time and the median of the bytes.
"""

import glob
import importlib
import os
import sys
import time
from statistics import median
from typing import Any


def counters() -> dict[str, int]:
    with open(sys.argv[2]) as file:
        return {name: int(value) for name, value in map(str.split, file)}


def measure(lcd: Any, rows: list[str]) -> tuple[float, int]:
    """The time to the panel's last write, and the bytes on the wire."""
    before = counters()
    began = time.monotonic_ns()
    for row, text in enumerate(rows):
        lcd.cursor_pos = row, 0
        lcd.write_string(text)
    time.sleep(0.1)
    for path in glob.glob("/dev/lcd"):
        with open(path, "rb") as device:
            os.fsync(device)
    after = counters()
    # Each transfer has an address byte.
    return (after["last_write_ns"] - began) / 1e6, sum(
        after[name] - before[name] for name in ("bytes_written", "transfers"))


def main() -> None:
    lcd = importlib.import_module(sys.argv[1]).CharLCD("PCF8574", 0x27, port=0)
    for line in sys.stdin:
        runs = [measure(lcd, frame.split(",")) for frame in line.split()][1:]
        print(*map(median, zip(*runs)))


main()
