#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Shows how full a file system is, as a figure and as a bar graph."""

import os
import shutil
import sys


def bar(fraction: float, width: int) -> str:
    full, eighths = divmod(round(fraction * width * 8), 8)
    return ("█" * full + " ▏▎▍▌▋▊▉"[eighths])[:width]


def main() -> None:
    path = sys.argv[1] if len(sys.argv) > 1 else "/"
    usage = shutil.disk_usage(path)
    fraction = usage.used / usage.total
    with open("/dev/lcd", "w", encoding="utf-8") as lcd:
        columns = os.get_terminal_size(lcd.fileno()).columns
        lcd.write(f"\f{path} {fraction:.0%} full\n{bar(fraction, columns)}")


main()
