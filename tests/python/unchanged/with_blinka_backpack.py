# SPDX-License-Identifier: GPL-2.0-only
# On: mcp23008 16x2 a00
import board
from adafruit_character_lcd.character_lcd_i2c import Character_LCD_I2C

lcd = Character_LCD_I2C(board.I2C(), 16, 2, address=0x21)
lcd.backlight = True
lcd.create_char(0, [31, 17, 17, 17, 17, 17, 31, 0])
lcd.message = "Two \x00\nrows"
look()
lcd.backlight = False
lcd.clear()
look()
