# On: plate 16x2 a00
from gpiolcd import Display

lcd = Display("/dev/lcd1")
lcd.clear()
for colour in "yellow", (0, 0, 1), "off", "white":
    lcd.set_colour(colour)
    lcd.print(colour)
    look()
