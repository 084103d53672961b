# SPDX-License-Identifier: GPL-2.0-only
"""The list of harmless changes names only changes that can still be made."""

from collections import Counter
from pathlib import Path

import pytest

from emulator.harness.host import ROOT, run
from tools.mutants.changes import (FINE_KINDS, changes_in, harmless,
                                   lines_since)


@pytest.mark.slow
def test_each_entry_names_exactly_one_change():
    listed, possible = set(harmless()), Counter()
    for path in {path for path, _ in listed}:
        text = (ROOT / path).read_text("utf-8")
        possible.update((path, change.line(text)[1])
                        for change in changes_in(ROOT, Path(path)))
    assert listed and not [entry for entry in listed if possible[entry] != 1]


@pytest.mark.parametrize("name, source, changed", [
    ("a.c", "int f(int a)\n{\n\tg();\n\ta = a + b;\n\treturn a && g(3);\n}\n",
     {"\t;", "\ta = a;", "\treturn a;", "\treturn g(3);",
      "\treturn a && g(4);"}),
    ("a.py", "a.b = c + d\nf(a or b, True)\ndef g(e: A | B) -> A | B: ...\n",
     {"pass", "a.b = (c)", "f((a), True)", "f((b), True)",
      "f(a or b, False)"})])
def test_the_fine_kinds(tmp_path, name, source, changed):
    (tmp_path / name).write_text(source)
    assert changed == {
        line for change in changes_in(tmp_path, Path(name))
        if change.kind in FINE_KINDS
        for line in change.apply(source).splitlines()} - {*source.splitlines()}


def test_the_lines_that_are_newer_than_a_commit(tmp_path):
    (tmp_path / "a.c").write_text("kept\nold\nkept too\ngone\nlast\n")
    run("git", "init", cwd=tmp_path)
    run("git", "add", "a.c", cwd=tmp_path)
    tree = run("git", "write-tree", cwd=tmp_path).strip()
    (tmp_path / "a.c").write_text("kept\nnew\nkept too\nlast\none\ntwo\n")
    assert lines_since(tree, Path("a.c"), tmp_path) == {2, 5, 6}
