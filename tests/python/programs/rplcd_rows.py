# SPDX-License-Identifier: GPL-2.0-only
# On: backpack 20x4 a00
from gpiolcd.rplcd import CharLCD  # was: from RPLCD.i2c import CharLCD

lcd = CharLCD("PCF8574", 0x27)
look()
lcd.write_string("Boiler 61" + chr(223) + "C " + chr(255) +
                 "\nkeeps the column")
look()
lcd.cursor_pos = (3, 12)
lcd.write_string("wraps to the top")
look()
lcd.clear()
lcd.write_string("exactly twenty cells\r\nno empty row\n\rthird\x1b[2J\t\b")
look()
lcd.create_char(3, (4, 14, 14, 14, 31, 0, 4, 0))
lcd.write_string("\x03")
lcd.write(11)
lcd.cursor_mode = "line"
look()
lcd.create_char(3, (0, 4, 14, 14, 14, 31, 0, 4))
lcd.cursor_mode = "blink"
lcd.backlight_enabled = False
look()
lcd.shift_display(-3)
look()
lcd.display_enabled = False
look()
lcd.display_enabled = True
lcd.home()
lcd.command(0xC0 + 18)
lcd.write(0x7E)
look()
lcd.close(clear=True)
look()
