# On: backpack 16x2 a00
from gpiolcd import Display

lcd = Display()
lcd.print("below")
lcd.light = False
lcd.alert("raid", "RAID DEGRADED", row=0, light=True)
lcd.notice("Door", 60, row=0, align="right")
look()
assert [window.name for window in lcd.windows()] == ["raid", None]
lcd.close_windows()
look()
lcd.clear_alert("raid")
look()
lcd.light_for(60)
look()
