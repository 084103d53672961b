#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Shows how full a file system is, as a figure and as a bar graph."""

import shutil
import sys

from gpiolcd import Display


def main() -> None:
    path = sys.argv[1] if len(sys.argv) > 1 else "/"
    usage = shutil.disk_usage(path)
    percent = 100 * usage.used / usage.total
    with Display() as lcd, lcd.frame():
        lcd.print(f"{path} {percent:.0f}% full", row=0, blink=percent > 95)
        lcd.bar(percent, row=1)


main()
