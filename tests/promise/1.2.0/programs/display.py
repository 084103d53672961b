# On: backpack 20x4 a00
from gpiolcd import Display

with Display("/dev/lcd") as lcd:
    assert (lcd.columns, lcd.rows, lcd.glyph_rows, lcd.glyph_slots) == (
        20, 4, 8, 8)
    lcd.print("Boiler\n61°C")
    lcd.print(42, 2, 4, width=6, align="right")
    lcd.bar(46, 3, 2, width=10)
    lcd.print(lcd.define_glyph(2, ["..#..", ".###.", 31]), 0, 19)
    lcd.show_cursor(1, 5, "blink")
    lcd.light = False
    lcd.wait()
    assert not lcd.light and lcd.read()[1] == "61°C".ljust(20)
    look()
    with lcd.frame():
        lcd.clear()
        lcd.hide_cursor()
        lcd.release_glyph(2)
        lcd.light = True
        lcd.print("screen", blink=True)
    look()
    lcd.notice("Back door left open", 60, row=3, align="center", blink=False)
    look()
