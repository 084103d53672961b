# On: mcp23008 16x2 a00
from gpiolcd import Adafruit_CharLCD as LCD

lcd = LCD.Adafruit_CharLCDBackpack(address=0x21)
lcd.message("backpack")
look()
lcd.set_backlight(0)
lcd.autoscroll(True)
lcd.message("!")
look()
