# SPDX-License-Identifier: GPL-2.0-only
"""Stops the model in the middle of a transfer."""

import pytest

from tests.driver.support import node

SLEEPING = node(panel="expander", read_back=True)


def wait_for(display, counter):
    for _ in range(2000):
        if display.panel.counters()[counter]:
            return
        display.guest.sleep(1)
    pytest.fail(f"there are no {counter}")


def stop_at_the_next_access(display, action):
    display.panel.watch()
    display.panel.set(stopped=True)
    result = action()
    display.guest.sleep(100)
    assert display.panel.counters()["waiting"] == 1
    return result
