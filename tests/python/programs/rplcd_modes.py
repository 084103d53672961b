# SPDX-License-Identifier: GPL-2.0-only
# On: backpack 16x2 a00
from gpiolcd.rplcd import CharLCD  # was: from RPLCD.i2c import CharLCD

lcd = CharLCD(i2c_expander="PCF8574", address=0x27, port=1, cols=16, rows=2,
              dotsize=8, charmap="A00", auto_linebreaks=False,
              backlight_enabled=False)
lcd.write_string("23°C 5μs ä→¥ｱﾞ£ and on beyond the glass")
lcd.crlf()
lcd.write_string("x\u0304 s⁻¹ – ■█")
look()
for _ in range(3):
    lcd.shift_display(-9)
    look()
lcd.clear()
lcd.write_shift_mode = "display"
lcd.cursor_pos = (0, 16)
for letter in "ticker":
    lcd.write_string(letter)
look()
lcd.write_shift_mode = "cursor"
lcd.home()
lcd.text_align_mode = "right"
lcd.cursor_pos = (1, 9)
lcd.write_string("left\rend")
look()
