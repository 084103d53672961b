# On: backpack 16x2 a00
from gpiolcd import I2C_LCD_driver, RPi_I2C_driver, lcddriver

lcd = lcddriver.lcd()
lcd.lcd_load_custom_chars([[1, 3, 7, 15, 31, 15, 7, 3]])
lcd.lcd_display_string("first \x00", 1)
lcd.lcd_display_string_pos("21" + chr(223), 2, 5)
lcd.lcd_write_char(0x43)
lcd.backlight(0)
look()
RPi_I2C_driver.ADDRESS = 0x27
lcd = RPi_I2C_driver.lcd()
lcd.lcd_write(0xc3)
lcd.lcd_write_four_bits(0x41)
lcd.lcd_strobe(0x11)
lcd.lcd_device.write_cmd(I2C_LCD_driver.LCD_NOBACKLIGHT)
look()
fork = I2C_LCD_driver.Lcd(addr=0x27)
glyphs = I2C_LCD_driver.CustomCharacters(fork)
glyphs.char_2_data = ["00110"] * 8
glyphs.load_custom_characters_data()
fork.lcd_backlight("off")
fork.lcd_display_extended_string("{0x00}{0x01}{0xDF}", 2)
look()
fork.lcd_clear()
look()
