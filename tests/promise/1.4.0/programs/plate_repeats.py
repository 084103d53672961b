# On: plate 16x2 a00
from gpiolcd import Display

lcd = Display("/dev/lcd1")
lcd.clear()
assert lcd.wait_key(0.1) is None
with open("/sys/kernel/debug/lcdmodel/plate/control", "wb", 0) as model:
    model.write(b"pressed 524288")
    lcd.print(" ".join(lcd.wait_key(5, repeat=True) for _ in range(3)))
    model.write(b"pressed 0")
    lcd.print([event[:2] for event in lcd.key_events(0.5)], 1)
lcd.set_colour("yellow")
look()
lcd.set_colour("white")
look()
