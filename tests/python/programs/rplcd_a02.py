# SPDX-License-Identifier: GPL-2.0-only
# On: backpack 16x2 a02
from gpiolcd.rplcd import CharLCD  # was: from RPLCD.i2c import CharLCD

lcd = CharLCD("PCF8574", 0x27, cols=16, rows=2)
lcd.write_string("Grüße ЖЯ ▶♡←½´Φ\r\n" + chr(0xF8))
look()
