# SPDX-License-Identifier: GPL-2.0-only
"""The list of harmless changes names only changes that can still be made."""

from pathlib import Path

import pytest

from ..harness.host import ROOT
from ..mutants.changes import changes_in, harmless


@pytest.mark.slow
def test_no_entry_is_stale():
    listed, possible = set(harmless()), set()
    for path in {path for path, _ in listed}:
        text = (ROOT / path).read_text("utf-8")
        possible |= {(path, change.line(text)[1])
                     for change in changes_in(ROOT, Path(path))}
    assert listed and not listed - possible
