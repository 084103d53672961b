# On: backpack 20x4 a00
from gpiolcd import Display

with Display() as lcd:
    heart = lcd.define_glyph(0, [".....", ".#.#.", "#####", ".###.", "..#.."])
    with lcd.frame():
        lcd.clear()
        lcd.print(f"{heart} 72", row=0)
        lcd.print("LOW", row=0, column=12, align="right")
        lcd.bar(15, row=1)
    title = lcd.window(2, seconds=60)
    title.show("a title that is wrapped at its words")
    look()
    lcd.alert("raid", "RAID DEGRADED", row=2, align="center")
    title.show("a refresh never covers the later alert")
    lcd.show_cursor(0, 1, "both")
    look()
