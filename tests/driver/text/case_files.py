# SPDX-License-Identifier: GPL-2.0-only
r"""Reads and plays the text cases in tests/driver/text/cases.

A case starts with 'case NAME', on a 16x2 gpio-lcd unless these follow:

    size 20x4 | font tall | mainline

Then come actions and what must be true after them:

    > TEXT              write; TEXT has \e \n \xNN \uNNNN and {COUNT*TEXT}
    refused ERROR TEXT  a write that fails, with EILSEQ for example
    file NUMBER         go on with another file, from 0 to 2
    close               the next write opens the file anew
    set NAME VALUE      a sysfs attribute
    step COUNT          wait for steps of the marquee, which take a second
    wait MILLISECONDS
    | TEXT              the rows of the glass; those left out are blank
    codes HEX...        the first character codes of row 0
    glyph ROW COLUMN HEX...
    cursor ROW COLUMN STYLE | cursor none
    read TEXT           what reading the device gives
"""

import errno
import re
from dataclasses import dataclass, field
from itertools import groupby
from typing import Protocol

from emulator.harness.glass import Glass, by_looks
from emulator.harness.host import ROOT

STEP_MS = 1000
NAMED = {"e": "\x1b", "n": "\n", "r": "\r", "t": "\t", "b": "\b", "f": "\f",
         "a": "\a", "\\": "\\"}
ESCAPE = re.compile(r"\\(x..|u....|U........|.)")


class Player(Protocol):
    def write(self, data: bytes) -> int: ...    # returns the errno, or 0
    def use_file(self, number: int) -> None: ...
    def close(self) -> None: ...
    def set(self, name: str, value: str) -> None: ...
    def wait(self, milliseconds: int) -> None: ...
    def glass(self) -> Glass: ...
    def read(self) -> bytes: ...


@dataclass
class Case:
    name: str
    columns: int = 16
    rows: int = 2
    tall: bool = False
    mainline: bool = False
    lines: list[tuple[str, str]] = field(default_factory=list)

    def __str__(self) -> str:
        return self.name


def unescape(text: str) -> bytes:
    def one(match: "re.Match[str]") -> str:
        if match[1] in NAMED:
            return NAMED[match[1]]
        value = int(match[1][1:], 16)
        # A surrogate carries a bare byte through to the encoder.
        return chr(value + 0xdc00 * (match[1][0] == "x" and value > 0x7f))

    text = re.sub(r"\{(\d+)\*([^}]*)\}", lambda m: m[2] * int(m[1]), text)
    return ESCAPE.sub(one, text).encode(errors="surrogateescape")


def load() -> list[Case]:
    cases: list[Case] = []
    for path in sorted(ROOT.glob("tests/driver/text/cases/*.txt")):
        for line in path.read_text("utf-8").splitlines():
            word, _, rest = line.partition(" ")
            if word == "case":
                cases.append(Case(rest))
            elif word == "size":
                cases[-1].columns, cases[-1].rows = map(int, rest.split("x"))
            elif line == "font tall":
                cases[-1].tall = True
            elif line == "mainline":
                cases[-1].mainline = True
            elif word not in ("", ";"):
                cases[-1].lines.append((word, rest))
    return cases


def _observe(player: Player, word: str, rest: str) -> tuple[object, object]:
    """What is so, and what the line expects."""
    if word == "refused":
        name, text = rest.split(" ", 1)
        return player.write(unescape(text)), getattr(errno, name)
    if word == "read":
        return player.read(), unescape(rest)
    if word == "codes":
        codes = bytes.fromhex(rest)
        return player.glass().codes[0][:len(codes)], codes
    if word == "glyph":
        row, column, rows = rest.split(maxsplit=2)
        return (bytes(player.glass().shape(int(row), int(column))),
                bytes.fromhex(rows))
    if word == "cursor":
        return " ".join(str(part) for cursor in player.glass().cursors
                        for part in cursor) or "none", rest
    raise ValueError(f"no such line in a case: {word}")


def play(case: Case, player: Player) -> None:
    checks: list[tuple[str, tuple[object, object]]] = []
    for word, group in groupby(case.lines, lambda line: line[0]):
        rests = [rest for _, rest in group]
        if word == "|":
            rests += [""] * (case.rows - len(rests))
            checks.append((word, (
                [by_looks(row) for row in player.glass().text],
                [by_looks(unescape(row).decode()) for row in rests])))
            continue
        for rest in rests:
            if word == ">":
                assert player.write(unescape(rest)) == 0
            elif word == "file":
                player.use_file(int(rest))
            elif word == "close":
                player.close()
            elif word == "set":
                player.set(*rest.split())
            elif word == "step":
                # Looking a little later leaves room for the steps' own time.
                player.wait(int(rest) * STEP_MS + 50)
            elif word == "wait":
                player.wait(int(rest))
            else:
                checks.append((word, _observe(player, word, rest)))

    assert checks, "the case expects nothing"
    for word, (found, expected) in checks:
        assert found == expected, f"{word} {found!r} is not {expected!r}"
