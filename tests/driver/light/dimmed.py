# SPDX-License-Identifier: GPL-2.0-only
"""A display whose light has a dimmer."""

from emulator.harness.tree import Cells
from tests.driver.support import node

DIMMED = node(backlight_gpios=None, backlight=Cells("&dimmer"))


def class_file(display, name):
    return f"/sys/class/backlight/{display.node.name}/{name}"
