# SPDX-License-Identifier: GPL-2.0-only
"""The frozen programs of tests/promise, which need this guest's Python."""

import pytest

from tests.promise import observe
from tests.promise.release import RELEASES


@pytest.mark.slow
@pytest.mark.parametrize("release, path", [
    pytest.param(release, path, id=f"{release}-{path.stem}")
    for release in RELEASES for path in release.programs])
def test_program(clients, release, path):
    assert observe.run_program(clients, path) == release.expected[path.name]
