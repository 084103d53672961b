# SPDX-License-Identifier: GPL-2.0-only
"""The fixture lcd. Name this module in the pytest_plugins of conftest.py."""

from collections.abc import Iterator

import pytest

from .testing import SimulatedDisplay


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line(
        "markers", "lcd(columns, rows, rom=): the display of the fixture lcd")


@pytest.fixture
def lcd(request: pytest.FixtureRequest) -> Iterator[SimulatedDisplay]:
    """A simulated display, which the program under test opens as its own."""
    mark = request.node.get_closest_marker("lcd") or pytest.mark.lcd.mark
    display = SimulatedDisplay(*mark.args, **mark.kwargs)
    with display, display.standing_in():
        yield display
