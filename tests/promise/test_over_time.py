# SPDX-License-Identifier: GPL-2.0-only
"""No edit costs more than in a release, and streams show what they showed."""

import json
from pathlib import Path

import pytest

from . import over_time
from .release import RELEASES

RECORDED = {path.parent.name: json.loads(path.read_bytes())
            for path in Path(__file__).parent.glob("*/over-time.json")}
# 1.3.0 froze at a form feed in a log.
WRONG = {("1.3.0", "print -r 1")}
# A release may add so many instructions to notice a fault, such as a reset.
CHECKS = 2


@pytest.fixture(scope="module")
def rig(kernel, tmp_path_factory):
    with over_time.booted(kernel, tmp_path_factory.mktemp("guest")) as rig:
        yield rig


@pytest.mark.parametrize("wiring", over_time.WIRINGS)
def test_traffic(rig, wiring):
    for edit, sent in over_time.traffic(rig, wiring).items():
        least = min(seen[wiring][edit] for seen in RECORDED.values())
        last = RECORDED[RELEASES[-1].version][wiring][edit]
        assert sent <= min(last, least + CHECKS), edit


@pytest.mark.parametrize("command", over_time.STREAMS)
def test_stream(rig, command):
    shown = over_time.screens(rig, command)
    expected = [seen[command] for release, seen in RECORDED.items()
                if (release, command) not in WRONG]
    assert expected and all(screens == shown for screens in expected)
