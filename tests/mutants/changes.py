# SPDX-License-Identifier: GPL-2.0-only
"""Finds the small, mechanical changes that can be made to a source file.

The tools for this that exist either know only Python, or need the tests and
the code in one process. Our tests look at a kernel module in a guest.
"""

import ast
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator

# The start and the end of some text, and what takes its place.
Edit = tuple[int, int, str]

HARMLESS = Path(__file__).with_name("harmless.txt")
BOUNDS = {"<": "<=", "<=": "<", ">": ">=", ">=": ">"}
FLIPS = {"==": "!=", "!=": "==", "&&": "||", "||": "&&"}
PYTHON_FLIPS = {"==": "!=", "!=": "==", "and": "or", "or": "and"}
C_PROSE = r"""/\*.*?\*/|//[^\n]*|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'"""
PYTHON_PROSE = (r'#[^\n]*|""".*?"""|'
                r""""(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'""")
FUNCTION = r"^(?:\w[\w *]*[ *]| *def )(\w+)\("
C_CALL = (r"(?:[;{}):]|else)\s*\n\t+"
          r"(?!return|if|for|while|switch|mutex_(?:un)?lock)"
          r"([a-z_][\w.>-]*\([^;{}]*\);)$")
C_TIME = r"(?<!#define )\b[A-Z]\w*_NS\b(?!\()"
LOCK_CALL = (r"\b(mutex_(?:un)?lock(?:_killable)?|lcd_lock|lcd_commit)"
             r"\(([^()]*)\)")
# These two take and drop the screen's lock. Their other work must go on.
UNLOCKED = {"lcd_lock": r"(\2->phase == LCD_REMOVED ? -ENODEV : 0)",
            "lcd_commit": r"({ mutex_lock(&\2->lock); lcd_commit(\2); })"}


@dataclass(frozen=True)
class Change:
    path: Path
    kind: str
    edits: tuple[Edit, ...]

    def apply(self, text: str) -> str:
        for start, end, new in sorted(self.edits, reverse=True):
            text = text[:start] + new + text[end:]
        return text

    def line(self, text: str) -> tuple[int, str]:
        """The first line that changes: its number, and its text with a mark.

        That text starts with the name of its function, as in
        'park: if (err [< to <=] 0)'.
        """
        start, end, new = self.edits[0]
        before, line = text[:start].rpartition("\n")[::2]
        mark = f"[{self.kind}] "
        if self.kind in ("bound", "condition"):
            mark, start = f"[{text[start:end]} to {new}]", end
        line += mark + text[start:].partition("\n")[0]
        names = re.findall(FUNCTION, f"{before}\n{line}", re.M) or [""]
        return (before.count("\n") + 2,
                f"{names[-1]}: {' '.join(line.split())}")


Found = Iterator[tuple[str, list[Edit]]]


def _blanked(text: str, prose: str) -> str:
    """Comments and strings become blanks, so that every offset holds."""
    return re.sub(prose, lambda found: re.sub(".", " ", found[0]), text,
                  flags=re.S)


def _operators(code: str, flips: dict[str, str]) -> Found:
    for kind, table in ("bound", BOUNDS), ("condition", flips):
        choices = "|".join(map(re.escape, table))
        for found in re.finditer(rf"(?<=\s)({choices})(?=\s)", code):
            yield kind, [(*found.span(), table[found[0]])]


def _closing(code: str, start: int) -> int:
    """The offset of the parenthesis that closes the one before start."""
    depth = 1
    while depth:
        depth += {"(": 1, ")": -1}.get(code[start], 0)
        start += 1
    return start - 1


def _locks(code: str, start: int, end: int) -> Found:
    """A lock goes with its unlocks, or the change would be a deadlock."""
    calls: dict[str, list[re.Match[str]]] = {}
    for call in re.compile(LOCK_CALL).finditer(code, start, end):
        lock = call[2] if call[1].startswith("mutex") else f"&{call[2]}->lock"
        calls.setdefault(lock, []).append(call)
    for uses in calls.values():
        if len(uses) > 1 and uses[0][1] not in ("mutex_unlock", "lcd_commit"):
            yield "unlocked", [
                (*use.span(), use.expand(UNLOCKED.get(use[1], "({ 0; })")))
                for use in uses]


def _in_c(text: str) -> Found:
    code = _blanked(text, C_PROSE)
    yield from _operators(code, FLIPS)
    for found in re.finditer(r"\bif \(", code):
        start, end = found.end(), _closing(code, found.end())
        yield "negated", [(start, end, f"!({text[start:end]})")]
    for found in re.finditer(f"(?={C_CALL})", code, re.M):
        yield "dropped", [(*found.span(1), ";")]
    for found in re.finditer(C_TIME, code):
        yield "zeroed", [(*found.span(), "0")]
    for body in re.finditer(r"^\{$.*?^\}$", code, re.M | re.S):
        yield from _locks(code, *body.span())


def _in_python(text: str) -> Found:
    yield from _operators(_blanked(text, PYTHON_PROSE), PYTHON_FLIPS)
    lines = text.splitlines(keepends=True)

    def offset(line: int, column: int) -> int:
        return (sum(map(len, lines[:line - 1]))
                + len(lines[line - 1].encode()[:column].decode()))

    def span(node: ast.expr) -> tuple[int, int]:
        return (offset(node.lineno, node.col_offset),
                offset(node.end_lineno or 0, node.end_col_offset or 0))

    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Call):
            yield "dropped", [(*span(node.value), "None")]
        elif isinstance(node, ast.If):
            start, end = span(node.test)
            yield "negated", [(start, end, f"not ({text[start:end]})")]
        elif isinstance(node, ast.With):
            start, end = span(node.items[0].context_expr)
            if text[start:end].endswith("lock"):
                yield "unlocked", [(start, end, "memoryview(b'')")]


def changes_in(root: Path, path: Path) -> list[Change]:
    """The path counts from root."""
    finder = _in_python if path.suffix == ".py" else _in_c
    return [Change(path, kind, tuple(edits))
            for kind, edits in finder((root / path).read_text("utf-8"))]


def harmless() -> dict[tuple[str, str], str]:
    """Why a change alters no behaviour, by its path and its marked line."""
    reasons = {}
    for paragraph in HARMLESS.read_text("utf-8").split("\n\n")[1:]:
        reason, *files = re.split(r"\n  (?! )", paragraph.rstrip())
        for path, *lines in map(str.splitlines, files):
            reasons.update({(path, line.strip()): " ".join(reason.split())
                            for line in lines})
    return reasons
