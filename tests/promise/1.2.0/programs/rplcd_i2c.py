# On: backpack 20x4 a00
from gpiolcd.rplcd import (Alignment, CharLCD, CursorMode, ShiftMode, cleared,
                           cursor)

lcd = CharLCD(i2c_expander="PCF8574", address=0x27, port=1, cols=20, rows=4,
              charmap="A00", auto_linebreaks=True)
lcd.create_char(1, (4, 14, 14, 14, 31, 0, 4, 0))
with cleared(lcd), cursor(lcd, 1, 15):
    lcd.write_string("25°C \x01 wraps")
lcd.crlf()
lcd.write(0x7e)
lcd.cursor_mode = CursorMode.line
assert lcd.cursor_pos == (3, 1) and lcd.lcd.cols == 20
look()
lcd.home()
lcd.lf()
lcd.text_align_mode = Alignment.right
lcd.cr()
lcd.write_shift_mode = ShiftMode.display
lcd.write_string("ab")
lcd.shift_display(-1)
lcd.backlight_enabled = False
look()
lcd.display_enabled = False
look()
lcd.command(0x0c)
lcd.close()
lcd.write_string("c")
look()
lcd.close(clear=True)
look()
