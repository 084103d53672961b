# SPDX-License-Identifier: GPL-2.0-only
# On: backpack 20x4 a00
from RPLCD.i2c import CharLCD

lcd = CharLCD("PCF8574", 0x27, charmap="A00")
lcd.create_char(1, [0, 10, 31, 31, 14, 4, 0, 0])
lcd.write_string("A line that runs on to the next \x01 23°C")
lcd.cursor_mode = "blink"
look()
lcd.shift_display(3)
lcd.backlight_enabled = False
look()
lcd.clear()
lcd.text_align_mode = "right"
lcd.cursor_pos = 3, 10
lcd.write_string("left")
look()
