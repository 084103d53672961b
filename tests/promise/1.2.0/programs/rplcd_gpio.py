# On: backpack 16x2 a00
from gpiolcd.rplcd import CharLCD

lcd = CharLCD(numbering_mode=10, pin_rs=37, pin_rw=None, pin_e=35,
              pins_data=[33, 31, 29, 23], cols=16, rows=2, pin_backlight=12,
              backlight_enabled=False)
lcd.write_string("pins\r\nare ignored")
look()
second = CharLCD(11, 26, None, 19, [13, 6, 5, 11], cols=16, rows=2)
second.write_string("Łódź")
look()
