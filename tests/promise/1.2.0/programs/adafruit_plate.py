# On: plate 16x2 a00
from gpiolcd import Adafruit_CharLCD as LCD

lcd = LCD.Adafruit_CharLCDPlate()
lcd.set_color(1, 0, 1)
lcd.set_cursor(3, 1)
lcd.message("plate")
look()
with open("/sys/kernel/debug/lcdmodel/plate/control", "wb", 0) as model:
    model.write(b"pressed 524288")
    while not lcd.is_pressed(LCD.UP):
        pass
    assert not any(map(lcd.is_pressed,
                       (LCD.SELECT, LCD.RIGHT, LCD.DOWN, LCD.LEFT)))
    model.write(b"pressed 0")
lcd.set_backlight(1)
look()
