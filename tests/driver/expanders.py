# SPDX-License-Identifier: GPL-2.0-only
"""The displays on expanders in the shared guest."""

from emulator.harness.expanders import CHIPS, chip_source, wired_to
from emulator.harness.tree import DECLARED_SOURCE, Node, declare

DECLARED_SOURCE.extend(map(chip_source, CHIPS))
ON_CHIP = {chip: declare(wired_to(chip)) for chip in CHIPS}
# tests/conftest.py adds this with the shipped overlay.
BACKPACK = Node(panel="backpack", name="auxdisplay")
EVERY_BUS = {**ON_CHIP, "backpack": BACKPACK}
