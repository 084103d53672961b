# SPDX-License-Identifier: GPL-2.0-only
# On: mcp23008 16x2 a00
from gpiolcd import Adafruit_CharLCD  # was: import Adafruit_CharLCD

lcd = Adafruit_CharLCD.Adafruit_CharLCDBackpack(address=0x21)
lcd.message("0 is on")
look()
lcd.set_backlight(0)
lcd.write8(0xC0)
lcd.write8(0xF4, True)
look()
lcd.create_char(0, [1] * 8)
lcd.create_char(9, [2] * 8)
lcd.home()
lcd.message("\x00\x01")
lcd.create_char(0, [4] * 8)
lcd.message("lands in")
look()
