# SPDX-License-Identifier: GPL-2.0-only
"""The text cases, on the core alone and under the sanitizers."""

import pytest

from ..harness import cases
from ..harness.player import HostPlayer


@pytest.mark.parametrize("case", cases.load(), ids=str)
def test_case(program, case):
    with HostPlayer(program, case.columns, case.rows, case.tall,
                    case.mainline) as player:
        cases.play(case, player)
