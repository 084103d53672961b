# SPDX-License-Identifier: GPL-2.0-only
"""Finds the small, mechanical changes that can be made to a source file.

The tools for this that exist either know only Python, or need the tests and
the code in one process. Our tests look at a kernel module in a guest.
"""

import ast
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator, Union

from emulator.harness.host import ROOT, run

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
C_ASSIGNMENT = (r"(?:[;{}):]|else|\*/)\s*\n\t+"
                r"(\*?[a-z_][\w.>\[\]-]* (?:[-+|&]?=) [^;{}]*;)$")
# A name or a number, with its members, indexes and flat arguments.
C_OPERAND = r"[!~*]?\w+(?:(?:\.|->)\w+|\[[^][]*\]|\([^()]*\))*"
C_TERM = rf" [-+|]\s+{C_OPERAND}(?=[;,)\]]| [-+|<>=!?:]|\s*\n)"
C_CONSTANT = r"(?<![\w.])(?:0x[0-9a-f]+|\d+)\b(?!\.)|\b(?:true|false)\b"
OPPOSITES = {"true": "false", "false": "true"}
# The kinds that take a part out of a statement, or alter one.
FINE_KINDS = ("assignment", "term", "operand", "constant")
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
        elif self.kind in ("term", "operand", "constant"):
            old = " ".join(text[start:end].split())
            mark, start = f"[{self.kind} {old} to {new or 'nothing'}]", end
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


def _operands(code: str) -> Found:
    """Each side of an && or || goes, up to the next one or the bracket."""
    for found in re.finditer(r"\s(&&|\|\|)\s+", code):
        end = found.end()
        while not re.match(r"[);,}]|\s(&&|\|\||\?|:)\s", code[end:end + 4]):
            end = _closing(code, end + 1) + 1 if code[end] == "(" else end + 1
        yield "operand", [(found.start(), end, "")]
    for found in re.finditer(r"\b(?:if \(|while \(|return )"
                             r"((?:[^();&|]|\([^()]*\))+(?:&&|\|\|)\s+)",
                             code):
        yield "operand", [(*found.span(1), "")]


def _fine_in_c(code: str, start: int, end: int) -> Found:
    """Only within a function, as the size of an array changes no result."""
    for found in re.compile(f"(?={C_ASSIGNMENT})", re.M).finditer(code, start,
                                                                  end):
        yield "assignment", [(*found.span(1), ";")]
    for found in re.compile(C_TERM).finditer(code, start, end):
        yield "term", [(*found.span(), "")]
    for found in re.compile(C_CONSTANT).finditer(code, start, end):
        if not re.search(r"^\t(?:static |const )*(?:char|u8|u32) .*\[[^]]*\Z",
                         code[start:found.start()].rpartition("\n")[2]):
            yield "constant", [(*found.span(), OPPOSITES.get(found[0])
                                or str(int(found[0], 16 if "x" in found[0]
                                           else 10) + 1))]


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
        yield from _fine_in_c(code, *body.span())
    yield from _operands(code)


def _without_annotations(node: ast.AST) -> Iterator[ast.AST]:
    yield node
    skipped = getattr(node, "annotation", None), getattr(node, "returns", None)
    for child in ast.iter_child_nodes(node):
        if child not in skipped:
            yield from _without_annotations(child)


def _in_python(text: str) -> Found:
    yield from _operators(_blanked(text, PYTHON_PROSE), PYTHON_FLIPS)
    lines = text.splitlines(keepends=True)

    def offset(line: int, column: int) -> int:
        return (sum(map(len, lines[:line - 1]))
                + len(lines[line - 1].encode()[:column].decode()))

    def span(node: Union[ast.expr, ast.stmt]) -> tuple[int, int]:
        return (offset(node.lineno, node.col_offset),
                offset(node.end_lineno or 0, node.end_col_offset or 0))

    for node in _without_annotations(ast.parse(text)):
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Call):
            yield "dropped", [(*span(node.value), "None")]
        elif isinstance(node, ast.If):
            start, end = span(node.test)
            yield "negated", [(start, end, f"not ({text[start:end]})")]
        elif isinstance(node, ast.With):
            start, end = span(node.items[0].context_expr)
            if text[start:end].endswith("lock"):
                yield "unlocked", [(start, end, "memoryview(b'')")]
        elif isinstance(node, (ast.Assign, ast.AugAssign)):
            # Without a plain name's assignment, the next use would only crash.
            if isinstance(node, ast.AugAssign) or isinstance(
                    node.targets[0], (ast.Attribute, ast.Subscript)):
                yield "assignment", [(*span(node), "pass")]
        elif isinstance(node, ast.BinOp) and isinstance(
                node.op, (ast.Add, ast.Sub, ast.BitOr)):
            yield "term", [(*span(node), f"({ast.unparse(node.left)})")]
        elif isinstance(node, ast.BoolOp):
            for value in node.values:
                rest = ast.BoolOp(node.op, [other for other in node.values
                                            if other is not value])
                yield "operand", [(*span(node), f"({ast.unparse(rest)})")]
        elif isinstance(node, ast.Constant) and isinstance(node.value, int):
            start, end = span(node)
            # Before Python 3.12, a number in an f-string has no true place.
            if re.fullmatch(r"True|False|\d\w*", text[start:end]):
                yield "constant", [(start, end, str(
                    not node.value if isinstance(node.value, bool)
                    else node.value + 1))]


def changes_in(root: Path, path: Path) -> list[Change]:
    """The path counts from root."""
    finder = _in_python if path.suffix == ".py" else _in_c
    return [Change(path, kind, tuple(edits))
            for kind, edits in finder((root / path).read_text("utf-8"))]


def lines_since(commit: str, path: Path, root: Path = ROOT) -> set[int]:
    """The numbers of the lines that were added or changed after a commit."""
    difference = run("git", "diff", "--unified=0", "--end-of-options", commit,
                     "--", path, cwd=root)
    return {int(first) + offset for first, count in re.findall(
        r"^@@ \S+ \+(\d+)(?:,(\d+))? @@", difference, re.M)
        for offset in range(int(count or 1))}


def harmless() -> dict[tuple[str, str], str]:
    """Why a change alters no behaviour, by its path and its marked line."""
    reasons = {}
    for paragraph in HARMLESS.read_text("utf-8").split("\n\n")[1:]:
        reason, *files = re.split(r"\n  (?! )", paragraph.rstrip())
        for path, *lines in map(str.splitlines, files):
            reasons.update({(path, line.strip()): " ".join(reason.split())
                            for line in lines})
    return reasons
