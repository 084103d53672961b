# SPDX-License-Identifier: GPL-2.0-only
"""Seeded inputs against the invariants of the fuzz targets.

Among them: splitting the input anywhere gives the same screen, and replaying
the plans on any earlier panel state gives the wanted picture.
"""

import pytest

from emulator.harness.host import run
from . import corpus, native

# Between them, these make the readers look ahead in every way that they do.
SPELLINGS = [
    "\ufeff; name \r\n0b00001 // one\r\n{0x1f, 0e}\n \t\n",
    "0;1;0;1;0;\n0,0,1,0,0 ;1\n",
    r"""#define A /* x */ x[8] = {b'\x01\n\0', "0x1f", - 1, -2, 0b1u} // y""",
    "hd44780_data:\n; name\n.###.\n", "Bitmap {\nRow1 '.***.|.*.*.'\n}\n",
    "\ufeffA0  U+05D1\tnone א # note \r\n"]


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


@pytest.mark.parametrize("target", ["glyph", "chart"], indirect=True)
def test_a_file_that_is_cut_off_anywhere(target, tmp_path):
    name, program = target
    inputs = corpus.write(name, tmp_path, 0, 10)
    for number, text in enumerate(SPELLINGS):
        inputs.append(tmp_path / f"spelling-{number}")
        inputs[-1].write_bytes(text.encode())
    assert run(program, "--cut", *inputs).split() == list(map(str, inputs))
