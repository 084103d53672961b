# SPDX-License-Identifier: GPL-2.0-only
"""How the driver waits between the bytes of a frame."""

import re

import pytest

from tests.driver.device.stopping import SLEEPING
from tests.driver.support import PLAIN, READ_BACK
from tools.bench.meters import traced


@pytest.mark.parametrize("execution_us, mode", [
    (10, "ABS|SOFT"), (20, "ABS"), (60, "ABS")])
def test_only_long_gaps_get_a_hard_timer(rig, execution_us, mode):
    display = rig.plug(PLAIN, execution_ns=9000)
    display.set(execution_time_us=execution_us, refresh_interval_ms=0)
    display.glass()
    for text in "first frame", "second":
        with traced(rig.guest, "timer/hrtimer_start") as lines:
            assert display.show(f"\f{text}").text == [text, ""]
        modes = re.findall(r"function=send_one .* mode=(\S+)",
                           "\n".join(lines))
        assert modes[:1] == [mode]


def test_read_back_learns_to_do_without_most_polls(rig):
    """On the debug kernel, no poll is punctual enough to learn from."""
    display = rig.plug(READ_BACK, execution_ns=37000)
    display.show("a" * 32)
    display.panel.watch()
    for letter in "bcd":
        display.show("\f" + letter * 32)
    assert 12 <= display.panel.counters()["rw_rises"] <= 30


def test_a_quick_expander_is_paced_by_the_busy_flag(rig):
    """On the debug kernel, every expander is too slow for that."""
    display = rig.plug(SLEEPING, execution_ns=140000, clear_ns=5700000)
    assert display.show("Grüße å").text == ["Grüße å", ""]
