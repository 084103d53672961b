# SPDX-License-Identifier: GPL-2.0-only
# On: backpack 16x4 a00
from random import Random

from gpiolcd import I2C_LCD_driver  # was: import I2C_LCD_driver

random = Random(2)
lcd = I2C_LCD_driver.lcd()
lcd.lcd_load_custom_chars([[slot + 1] * 8 for slot in range(8)])
lcd.lcd_clear()
for step in range(400):
    lcd.lcd_write(random.choice([
        0x80 + random.randrange(40), 0xC0 + random.randrange(40),
        0x80 + random.randrange(40), 0x40 + random.randrange(64),
        random.randrange(0x10, 0x20), random.randrange(0x0B, 0x10),
        random.choice([4, 5, 6, 6, 6, 7]), random.choice([1, 2, 2, 0x28])]))
    for _ in range(random.randrange(8)):
        lcd.lcd_write_char(random.choice([random.randrange(256), 65, 3]))
    if step % 16 == 15:
        look()
