# SPDX-License-Identifier: GPL-2.0-only
# On: backpack 20x4 a00
from random import Random

from gpiolcd.rplcd import CharLCD  # was: from RPLCD.i2c import CharLCD

random = Random(1)
lcd = CharLCD("PCF8574", 0x27)
for slot in range(8):
    lcd.create_char(slot, [random.randrange(32) for _ in range(8)])
for step in range(400):
    name, values = random.choice([
        ("cursor_pos", [(random.randrange(4), random.randrange(20))]),
        ("cursor_mode", ["hide", "line", "blink"]),
        ("text_align_mode", ["left", "left", "right"]),
        ("write_shift_mode", ["cursor"] * 5 + ["display"]),
        ("backlight_enabled", [True, False])])
    setattr(lcd, name, random.choice(values))
    lcd.write_string("".join(random.choices("aab  \r\n\x01\x07\xdf",
                                            k=random.randrange(9))))
    if random.random() < 0.1:
        random.choice([lcd.home, lcd.clear, lambda: lcd.shift_display(2),
                       lambda: lcd.command(0x14)])()
    if step % 16 == 15:
        look()
