# SPDX-License-Identifier: GPL-2.0-only
"""Another name under which I2C_LCD_driver.py has been copied."""

import sys

from . import I2C_LCD_driver
from .I2C_LCD_driver import *  # noqa: F401,F403

# The same module, so that a program can set ADDRESS under any name.
sys.modules[__name__] = I2C_LCD_driver
