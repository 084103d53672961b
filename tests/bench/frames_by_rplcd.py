# SPDX-License-Identifier: GPL-2.0-only
"""Runs in the guest: the time until a frame through the RPLCD class shows."""

import os
import sys
import time
from statistics import median

from gpiolcd.rplcd import CharLCD


def shown_ms(lcd: CharLCD, rows: list[str]) -> float:
    """To the panel's last write, which the file named in sys.argv has."""
    began = time.monotonic_ns()
    for row, text in enumerate(rows):
        lcd.cursor_pos = row, 0
        lcd.write_string(text)
    with open("/dev/lcd", "rb") as device:
        os.fsync(device)
    with open(sys.argv[1]) as file:
        counters = dict(map(str.split, file))
    return (int(counters["last_write_ns"]) - began) / 1e6


def main() -> None:
    lcd = CharLCD("PCF8574", 0x27)
    for line in sys.stdin:
        print(median([shown_ms(lcd, frame.split(","))
                      for frame in line.split()][1:]))


main()
