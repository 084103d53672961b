# SPDX-License-Identifier: GPL-2.0-only
"""The text cases, through /dev/lcd."""

import errno
from dataclasses import replace

import pytest

from ..harness import cases
from .support import DROP_IN, expect_log, node

STEP_MS = 1000


def node_for(case):
    return node(case.columns, case.rows, **(DROP_IN if case.mainline else {}),
                **({"font_5x10": True} if case.tall else {}))


class Player:
    def __init__(self, display):
        self.display = display
        self.glass = display.glass
        # Looking between two steps leaves room for the time that they take.
        self.extra_steps = 0.5
        display.set(marquee_step_ms=STEP_MS, refresh_interval_ms=0)

    def write(self, data):
        assert self.display.file.write(data) == len(data)

    def refuses(self, data):
        try:
            self.write(data)
        except OSError as error:
            expect_log(self.display.guest, "UTF-16")
            return error.errno == errno.EILSEQ
        return False

    def close(self):
        self.display.close()

    def set(self, name, value):
        self.display.set(**{name: value})
        if name == "character_rom":
            panel = self.display.panel
            panel.module = replace(panel.module, rom=value)

    def step(self, count):
        self.display.guest.sleep((count + self.extra_steps) * STEP_MS)
        self.extra_steps = 0

    def read(self):
        return self.display.file.read_from_start()


@pytest.mark.parametrize("case, wiring", [
    pytest.param(case, node_for(case), id=case.name) for case in cases.load()])
def test_case(rig, case, wiring):
    cases.play(case, Player(rig.plug(wiring)))
