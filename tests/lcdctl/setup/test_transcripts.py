# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl says and shows just what the transcripts have."""

import pytest

from . import transcript


@pytest.mark.parametrize("case", [
    case for path in sorted(transcript.FOLDER.glob("*.txt"))
    for case in transcript.load(path)], ids=str)
def test_transcript(request, case):
    pi = (request.getfixturevalue("booted") if case.path.stem == "booted"
          else request.getfixturevalue("edited")())
    played = transcript.play(case, pi)
    if request.config.getoption("rewrite"):
        transcript.save(played)
    assert played.source() == case.source()
