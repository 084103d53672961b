#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Shows the time and the date. clock.service starts it at boot."""

import time

from gpiolcd import Display

with Display() as lcd:
    while True:
        with lcd.frame():
            lcd.print(time.strftime("%H:%M:%S"), row=0, align="center")
            if lcd.rows > 1:
                lcd.print(time.strftime("%a %d %b %Y"), row=1, align="center")
        time.sleep(1 - time.time() % 1)
