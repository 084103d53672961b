# On: backpack 20x4 a00
import time

from gpiolcd import Display, Window

lcd = Display()
lcd.print("x" * 20, 1)
with lcd.window(1, 2, rows=2, columns=10, overflow="word") as window:
    assert isinstance(window, Window)
    assert (window.rows, window.columns) == (2, 10)
    window.show("two whole rows")
    look()
    window.clear()
    window.print("a", 0, align="center")
    window.bar(50, 1)
    look()
lcd.window(3, 0, seconds=0.5).show("brief")
look()
time.sleep(0.6)
look()
