# SPDX-License-Identifier: GPL-2.0-only
"""The text cases, on the core alone and under the sanitizers."""

import pytest

from tests.driver.text import case_files
from .player import HostPlayer


@pytest.mark.parametrize("case", case_files.load(), ids=str)
def test_case(program, case):
    with HostPlayer(program, case.columns, case.rows, case.tall,
                    case.mainline) as player:
        case_files.play(case, player)
