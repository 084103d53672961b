# SPDX-License-Identifier: GPL-2.0-only
# On: backpack 16x1 a00
from gpiolcd.rplcd import CharLCD  # was: from RPLCD.i2c import CharLCD

lcd = CharLCD("PCF8574", 0x27, cols=8, rows=2)
lcd.write_string("sixteen in a row")
look()
lcd = CharLCD("PCF8574", 0x27, cols=16, rows=1)
lcd.write_string("only its left")
look()
