# SPDX-License-Identifier: GPL-2.0-only
"""10,000 seeded pulses between frames, and no wrong frame."""

import pytest

from tests.driver.support import idle_noise
from .noise import WIRINGS


@pytest.mark.parametrize("name, pulses", [
    ("4-bit", 4000), ("8-bit", 1500), ("40x4", 1500), ("read-back", 1500),
    ("backpack", 1000), ("mcp23008", 500)])
def test_no_wrong_frame(rig, name, pulses):
    idle_noise(rig.plug(WIRINGS[name]), seed=pulses, pulses=pulses)
