# SPDX-License-Identifier: GPL-2.0-only
"""Seeded inputs against the invariants of the fuzz targets.

Among them: splitting the input anywhere gives the same screen, and replaying
the plans on any earlier panel state gives the wanted picture.
"""

import pytest

from ..harness import corpus, native
from ..harness.host import run


@pytest.fixture(scope="module", params=native.fuzz_targets())
def target(request, build):
    sources = native.fuzz_targets()[request.param]
    return request.param, build(f"replay-{request.param}",
                                [native.HOST / "replay.c", *sources])


@pytest.mark.parametrize("seed", [0, *(
    pytest.param(seed, marks=pytest.mark.slow) for seed in (1, 2))])
def test_invariants(target, tmp_path, seed):
    name, program = target
    inputs = corpus.write(name, tmp_path, seed, 60)
    assert run(program, *inputs).split() == [str(path) for path in inputs]
