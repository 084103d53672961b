# SPDX-License-Identifier: GPL-2.0-only
# On: plate 16x2 a00
import board
from adafruit_character_lcd.character_lcd_rgb_i2c import Character_LCD_RGB_I2C

lcd = Character_LCD_RGB_I2C(board.I2C(), 16, 2)
lcd.color = [100, 0, 0]
lcd.message = f"Blinka\n{lcd.left_button}"
lcd.blink = True
look()
lcd.move_right()
lcd.color = [0, 100, 100]
look()
