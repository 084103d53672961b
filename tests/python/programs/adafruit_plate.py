# SPDX-License-Identifier: GPL-2.0-only
# On: plate 16x2 a00
from gpiolcd import Adafruit_CharLCD  # was: import Adafruit_CharLCD

lcd = Adafruit_CharLCD.Adafruit_CharLCDPlate()
lcd.create_char(1, [0, 10, 31, 31, 14, 4, 0, 0])
lcd.clear()
lcd.message("Plate \x01\n19" + chr(223) + "C\nout of view")
look()
for colour in (1, 0, 0), (0, 0.5, 1), (0, 0, 0):
    lcd.set_color(*colour)
    look()
lcd.set_backlight(1)
lcd.set_cursor(9, 7)
lcd.show_cursor(True)
lcd.blink(True)
look()
for _ in range(6):
    lcd.move_left()
lcd.move_right()
look()
lcd.home()
lcd.set_right_to_left()
lcd.set_cursor(15, 0)
lcd.message("one\ntwo")
look()
lcd.set_left_to_right()
lcd.autoscroll(True)
lcd.message("pushed")
look()
lcd.enable_display(False)
look()
