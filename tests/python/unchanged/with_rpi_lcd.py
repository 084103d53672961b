# SPDX-License-Identifier: GPL-2.0-only
# On: backpack 16x2 a00
from rpi_lcd import LCD

lcd = LCD(0x27, 1, 16, 2)
lcd.text("Hello", 1, "center")
lcd.text("world", 2, "right")
look()
lcd.clear()
lcd.backlight(False)
look()
