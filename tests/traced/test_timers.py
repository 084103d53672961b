# SPDX-License-Identifier: GPL-2.0-only
"""The timer that sends a frame runs in the hard interrupt only if it may."""

import re

import pytest

from ..bench.meters import traced
from ..guest.support import PLAIN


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
