# SPDX-License-Identifier: GPL-2.0-only
# On: plate 16x2 a00
import Adafruit_CharLCD

lcd = Adafruit_CharLCD.Adafruit_CharLCDPlate(busnum=1)
lcd.create_char(2, [1, 2, 4, 8, 16, 8, 4, 2])
lcd.set_color(1, 0, 1)
lcd.message(f"Plate \x02\n{lcd.is_pressed(Adafruit_CharLCD.UP)}")
lcd.show_cursor(True)
look()
lcd.move_left()
lcd.set_color(0, 1, 0)
look()
