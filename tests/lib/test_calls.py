# SPDX-License-Identifier: GPL-2.0-only
"""Runs the programs in calls/ on the host, under ASan and UBSan."""

import pytest

from emulator.harness.build import library_sources
from emulator.harness.host import ROOT, run
from tests.driver.core import native

WRAPPED = [f"-Wl,--wrap={name}" for name in (
    "malloc", "calloc", "realloc", "reallocarray", "strdup")]


@pytest.mark.parametrize("source", sorted(ROOT.glob("tests/lib/calls/*.c")),
                         ids=lambda source: source.stem)
def test_program(source):
    assert run(native.compile_program(
        f"calls-{source.stem}", [source, *library_sources()], *native.CHECKS,
        linking=WRAPPED if source.stem == "memory" else ())) == ""
