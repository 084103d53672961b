# SPDX-License-Identifier: GPL-2.0-only
"""Reads and plays the transcripts: all that a user of lcdctl sees.

    = TITLE             starts a case
    # COMMENT
    @ PANEL 20x4 a02    the module on a panel; it is a 16x2 a00 at first
    ! PATTERN           warnings that the kernel may log
    $ COMMAND           for the shell, with the helpers of PRELUDE
    > MORE              its next line
      OUTPUT            indented by two blanks; <*> is any part of a line

The output also has the exit status unless that is 0, and each panel whenever
it has changed. What the user types stands between ‹ and ›. It may be a signal
such as ‹SIGINT›, or ‹!COMMAND› to look at something before the answer.

With --rewrite, pytest puts the real output into the files. A new
command needs only its answers below it. Read every line that has changed.
"""

import re
from dataclasses import dataclass, field
from pathlib import Path

from emulator.harness.glass import Module
from emulator.harness.panel import DEBUGFS

FOLDER = Path(__file__).with_name("transcripts")
# The user's glyphs, and the codes that the ROM's chart does not know.
INVISIBLE = {**{slot: 0x2080 + slot for slot in range(8)},
             **dict.fromkeys(range(0xf000, 0xf100), "▯")}
PRELUDE = f"""PATH=/sbin:/bin; cd /tmp; boot=/boot/firmware
sys=/sys/class/misc; tree=/sys/firmware/devicetree/base
config() {{ printf "$@" > $boot/config.txt; }}
model() {{ panel=$1; shift; printf '%s\\n' "$@" > {DEBUGFS}/$panel/control; }}
program() {{ printf '#!/bin/sh\\n%s\\n' "$2" > /sbin/$1; chmod +x /sbin/$1; }}
cover() {{
    cover=$(mktemp $([ ! -d $1 ] || echo -d)); [ -d $1 ] || printf "$2" >$cover
    mount --bind $cover $1 && echo $1 >> /run/covered
}}
# Unlike head, this lets the command before it run to its end.
first() {{ all=$(cat); echo "$all" | head -n ${{1:-1}}; }}
as_pi() {{ su pi -c "$*"; }}
"""


@dataclass
class Step:
    line: str
    output: list[str] = field(default_factory=list)


@dataclass
class Case:
    path: Path
    title: str
    steps: list[Step] = field(default_factory=list)

    def __str__(self) -> str:
        return f"{self.path.stem}: {self.title}"

    def source(self) -> str:
        return f"= {self.title}\n" + "".join(
            f"{line.rstrip()}\n" for step in self.steps for line in (
                step.line.replace("\n", "\n> "),
                *(f"  {line}" for line in step.output)))


def load(path: Path) -> list[Case]:
    cases = []
    for text in re.split("(?m)^= ", path.read_text("utf-8"))[1:]:
        title, *lines = text.rstrip("\n").split("\n")
        cases.append(Case(path, title))
        steps = cases[-1].steps
        for line in lines:
            if line.startswith(">"):
                steps[-1].line += f"\n{line[2:]}"
            elif line[:2].strip():
                steps.append(Step(line))
            else:
                steps[-1].output.append(line[2:])
    return cases


def save(case: Case) -> None:
    cases = [case if old.title == case.title else old
             for old in load(case.path)]
    case.path.write_text("\n".join(map(Case.source, cases)), "utf-8")


def _as_expected(found: list[str], expected: list[str]) -> list[str]:
    """Each line that fits an expected one with a <*> becomes that."""
    loose = {".*".join(map(re.escape, line.split("<*>"))): line
             for line in expected if "<*>" in line}
    return [next((loose[pattern] for pattern in loose
                  if re.fullmatch(pattern, line)), line) for line in found]


class Player:
    def __init__(self, pi):
        self.pi, self.seen = pi, {}
        self.changes()

    def changes(self) -> str:
        """A line for each panel that looks different now."""
        lines = ""
        for name, panel in self.pi.panels.items():
            glass = panel.glass()
            picture = "|".join(row.ljust(panel.module.columns)
                               for row in glass.text)
            line = " ".join([
                f"[{name} |{picture}|", "lit" if glass.light else "dark",
                *(f"{style} at {row},{column}"
                  for row, column, style in glass.cursors)]) + "]\n"
            lines += line * (line != self.seen.get(name))
            self.seen[name] = line
        return lines.translate(INVISIBLE)

    def run(self, command: str, answers: list[str]) -> list[str]:
        said = ""

        def answer(text):
            nonlocal said
            before, newline, question = text.rpartition("\n")
            said += before + newline + self.changes() + question
            while answers and answers[0].startswith("!"):
                look = answers.pop(0)
                said += f"‹{look}›\n{self.pi.guest.shell(PRELUDE + look[1:])}"
            reply = answers.pop(0) if answers else "SIGTERM"
            said += f"‹{reply}›\n"
            return reply

        if answers:
            status, rest = self.pi.converse(PRELUDE + command, answer)
        else:
            status, rest = self.pi.guest.run(
                f"exec < /dev/null\n{PRELUDE}{command}")
        said += rest + "[no newline]\n" * (rest[-1:] not in "\n")
        said += f"[exit {status}]\n" * bool(status) + self.changes()
        return [line.rstrip() for line in said.rstrip().splitlines()]


def play(case: Case, pi) -> Case:
    """Returns the case as it has really gone."""
    player, played = Player(pi), Case(case.path, case.title)
    for step in case.steps:
        kind, text, output = step.line[0], step.line[2:], []
        if kind == "$":
            output = _as_expected(player.run(text, re.findall(
                "‹(.*?)›", "\n".join(step.output))), step.output)
        elif kind == "!":
            pi.expected += f"|{text}"
        elif kind == "@":
            name, size, rom = text.split()
            pi.panels[name].module = Module(*map(int, size.split("x")), rom,
                                            split=size == "16x1")
            player.changes()
        played.steps.append(Step(step.line, output))
    return played
