# SPDX-License-Identifier: GPL-2.0-only
"""The Python package cuts text into cells at the right code points."""

import sys

import pytest

from ..harness.host import ROOT


@pytest.fixture(scope="module")
def text():
    sys.path.insert(0, str(ROOT / "userspace/python"))
    from gpiolcd import _text
    sys.path.pop(0)
    return _text


@pytest.mark.parametrize("before, first, last", [
    ("\u2764\u200d", 0x2190, 0x2bff), ("\u2764\u200d", 0x1f000, 0x1faff),
    ("\U0001f1e9", 0x1f1e6, 0x1f1ff), ("\U0001f44d", 0x1f3fb, 0x1f3ff)],
    ids=["symbols", "emoji", "flags", "skin tones"])
def test_a_range_joins_up_to_its_ends(text, before, first, last):
    assert [len(list(text.clusters(before + chr(code))))
            for code in (first - 1, first, last, last + 1)] == [2, 1, 1, 2]


@pytest.mark.parametrize("written, count", [
    (" \u0301", 1), ("\x1f\u0301", 2), ("a\xad", 2), ("a\u200d\u2764", 2),
    ("\u3041゛", 1), ("\u3040゛", 2), ("\U0001f1e9" * 3, 2)])
def test_what_belongs_to_the_character_before(text, written, count):
    assert len(list(text.clusters(written))) == count


@pytest.mark.parametrize("cluster, cells", [
    ("\7", "\7"), ("\b", "?"), ("\t", " "), ("\u0301", ""), ("ヺ", "ヲ゛"),
    ("Ǆ", "Ǆ"), ("Ǉ", "LJ"), ("ǳ", "dz"), ("ﬀ", "ff"), ("ﬆ", "st"),
    ("₨", "Rs"), ("Ⅷ", "VIII"), ("㎯", "㎯"), ("…", "…")])
def test_cells(text, cluster, cells):
    assert text.Charset.without_chart(True, 8).cells(cluster) == cells


def test_the_raw_encoding(text):
    charset = text.Charset("0 " * 0xe0 + "65 e4", "raw", 4)
    assert charset.encode("\uf000\uf00f\uf010\uf01b\uf0ff\uf100\ueffféä") == (
        b"\0\3\x10?\xff??\xe0\xe1")
    assert charset.decode(b"\7\x08\xe1") == "\7\uf008ä"
