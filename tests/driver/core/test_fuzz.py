# SPDX-License-Identifier: GPL-2.0-only
"""A short, seeded run of libFuzzer. 'make fuzz' is the long one."""

import pytest

from tools.fuzz import fuzz


@pytest.mark.parametrize("target, runs", [
    ("core", 3000), ("glyph", 300000), ("chart", 20000)])
def test_no_finding(tmp_path, target, runs):
    assert fuzz(target, tmp_path, "-seed=1", f"-runs={runs}").startswith(
        f"Done {runs} runs")
