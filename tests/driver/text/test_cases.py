# SPDX-License-Identifier: GPL-2.0-only
"""The text cases, through /dev/lcd."""

from dataclasses import replace

import pytest

from tests.driver.support import DROP_IN, DUAL, expect_log, node
from . import case_files


def node_for(case):
    return node(case.columns, case.rows, **(DROP_IN if case.mainline else {}),
                **({"font_5x10": True} if case.tall else {}),
                **(DUAL if case.columns > 20 and case.rows > 2 else {}))


class Player:
    def __init__(self, display):
        self.display = display
        self.glass = display.glass
        self.files, self.number = {}, 0
        display.set(marquee_step_ms=case_files.STEP_MS, refresh_interval_ms=0)

    def write(self, data):
        if self.number not in self.files:
            self.files[self.number] = self.display.open()
        try:
            assert self.files[self.number].write(data) == len(data)
        except OSError as error:
            expect_log(self.display.guest, "refusing")
            self.display.guest.sleep(600)   # for the limit on the log's rate
            return error.errno
        return 0

    def use_file(self, number):
        self.number = number

    def close(self):
        self.files.pop(self.number).close()

    def set(self, name, value):
        self.display.set(**{name: value})
        if name == "character_rom":
            panel = self.display.panel
            panel.module = replace(panel.module, rom=value)

    def wait(self, milliseconds):
        self.display.guest.sleep(milliseconds)

    def read(self):
        return self.display.file.read_from_start()


# The host runs the same cases in 'make test'.
@pytest.mark.slow
@pytest.mark.parametrize("case, wiring", [
    pytest.param(case, node_for(case), id=case.name)
    for case in case_files.load()])
def test_case(rig, case, wiring):
    case_files.play(case, Player(rig.plug(wiring)))
