# SPDX-License-Identifier: GPL-2.0-only
"""Runs in the guest: the microseconds that each feature takes its caller.

The arguments are Display or a module with RPLCD's class, and two texts.
"""

import importlib
import os
import sys
import time
from collections.abc import Callable
from typing import Any

RUNS = 9
Features = dict[str, Callable[[int, str], object]]


def of_display() -> Features:
    from gpiolcd import Display

    def frame(run: int, _: str) -> None:
        with lcd.frame():
            for row in range(4):
                lcd.print(chr(65 + run + row) * 20, row)

    lcd, device = Display(), os.open("/dev/lcd", os.O_WRONLY)
    window = lcd.window(2, seconds=0.001)
    return {
        "write": lambda _, text: os.write(device, text.encode()),
        "frame": frame, "print": lambda run, text: lcd.print(text, run % 4),
        "window": lambda _, text: window.show(text),
        "notice": lambda _, text: lcd.notice(text, 0.001),
        "pages": lambda _, text: lcd.pages(text),
        "bar": lambda run, _: lcd.bar(11 * run),
        "big": lambda run, _: lcd.big(f"12:3{run}"),
        "glyph": lambda run, _: lcd.define_glyph(0, range(run, run + 8)),
        "light": lambda run, _: setattr(lcd, "light", run % 2)}


def of_class(module: str) -> Features:
    """The bare bus needs two minutes for the long text, so it gets a part."""
    def frame(run: int, _: str) -> None:
        for row in range(4):
            lcd.cursor_pos = row, 0
            lcd.write_string(chr(65 + run + row) * 20)

    lcd: Any = importlib.import_module(module).CharLCD("PCF8574", 0x27, port=0)
    features: Features = {
        "frame": frame, "print": lambda run, text: lcd.write_string(
            text[run:][:500])}
    if hasattr(lcd, "create_char"):
        features.update(
            glyph=lambda run, _: lcd.create_char(0, [*range(run, run + 8)]),
            light=lambda run, _: setattr(lcd, "backlight_enabled", run % 2))
    return features


def median_us(use: Callable[[int, str], object], text: str) -> float:
    times = []
    for run in range(RUNS):
        began = time.monotonic()
        use(run, text)
        times.append(time.monotonic() - began)
        time.sleep(0.3)
    return sorted(times)[RUNS // 2] * 1e6


for name, use in (of_display() if sys.argv[1] == "Display"
                  else of_class(sys.argv[1])).items():
    print(name, *(median_us(use, text) for text in sys.argv[2:]))
