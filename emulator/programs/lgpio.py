# SPDX-License-Identifier: GPL-2.0-only
"""Takes the place of lgpio in a guest, as Debian does not have it.

gpiolcd.run serves the display's pins. Any other pin is an error here.
"""

import glob
import os
from typing import Any

OFF = LOW = CLEAR = 0
ON = HIGH = SET = 1
RISING_EDGE, FALLING_EDGE, BOTH_EDGES = 1, 2, 3
SET_ACTIVE_LOW, SET_OPEN_DRAIN, SET_OPEN_SOURCE = 4, 8, 16
SET_PULL_UP, SET_PULL_DOWN, SET_PULL_NONE = 32, 64, 128
GROUP_ALL = 2**64 - 1


class error(Exception):
    pass


def gpiochip_open(gpiochip: int) -> int:
    """Any number means the chip of /dev/lcd, as 0 and 4 do on a Pi 5."""
    with open("/sys/class/misc/lcd/wiring") as wiring:
        node = wiring.readlines()[1].split()[-1]
    link = f"/dev/gpiochip{gpiochip}"
    for chip in glob.glob(f"/sys/devices/platform{node}/gpiochip*"):
        if os.path.basename(chip) != os.path.basename(link):
            os.symlink(os.path.basename(chip), f"{link}.new")
            os.replace(f"{link}.new", link)
    return gpiochip


def gpiochip_close(handle: int) -> int:
    return 0


def _refuse(*arguments: Any, **options: Any) -> None:
    raise error(f"only the display is emulated, but got {arguments}")


globals().update(dict.fromkeys("""gpio_claim_output gpio_claim_input gpio_free
    gpio_write gpio_read gpio_get_mode gpio_claim_alert callback tx_pwm
    group_claim_output group_claim_input group_write group_read group_free
    i2c_open i2c_close i2c_write_byte i2c_write_device i2c_write_byte_data
    i2c_write_word_data i2c_write_i2c_block_data i2c_read_byte i2c_read_device
    i2c_read_byte_data i2c_read_word_data i2c_read_i2c_block_data i2c_zip
    """.split(), _refuse))
