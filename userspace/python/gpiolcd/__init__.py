# SPDX-License-Identifier: GPL-2.0-only
"""Character LCDs that the gpiolcd driver runs.

New programs use Display. One that was written for another library changes
only its import, to gpiolcd.rplcd, gpiolcd.I2C_LCD_driver or
gpiolcd.Adafruit_CharLCD.
"""

from .display import Display, Window

__all__ = ["Display", "Window"]
__version__ = "1.2.0"
