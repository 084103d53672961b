# SPDX-License-Identifier: GPL-2.0-only
"""Real programs under our terminfo entry show what they show in tmux."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from ..harness.host import ROOT, run
from .support import DUAL, LARGE, PLAIN, looks, node, rows_of

WIDE = node(40, 4, **DUAL)
CURSES = f"{sys.executable} {Path(__file__).with_name('curses_programs.py')}"
ENVIRONMENT = {"PATH": os.environ["PATH"], "LANG": "C.UTF-8"}
# Each stays on its last picture, which has the text that is given with it.
PROGRAMS = [
    *((wiring, f"{CURSES} {name}", last) for wiring in (PLAIN, LARGE)
      for name, last in (("menu", "1 Podcasts"), ("log", "About"),
                         ("editor", "done"))),
    (LARGE, f"{CURSES} box", "= "),
    (WIDE, "dialog --no-shadow --infobox 'Backup done' 3 30; sleep 600",
     "done"),
    (WIDE, "(echo 5; sleep 1; echo 55; sleep 600) |"
     "dialog --no-shadow --gauge '' 4 40", "55%"),
    (LARGE, "watch -t -n 600 'echo one; echo; echo three'", "three"),
    (LARGE, "stty -onlcr; tput clear; printf abcdef; tput cub 4; tput dch 2;"
     "tput cud1; printf x; tput home; tput il1; tput cup 3 19; tput ind;"
     "tput cub1; printf end; sleep 600", "d"),
]


def settled(look, what):
    """What look() returns, once none of it has changed for two seconds."""
    seen, since = None, time.monotonic()
    deadline = since + 120
    while time.monotonic() < deadline:
        time.sleep(0.1)
        if (now := look()) != seen or not all(part.strip() for part in now):
            seen, since = now, time.monotonic()
        elif time.monotonic() - since > 2:
            return seen
    pytest.fail(f"{what} never settles")


@pytest.fixture(scope="module")
def terminfo(tmp_path_factory):
    directory = tmp_path_factory.mktemp("terminfo")
    assert run("tic", "-o", directory,
               ROOT / "userspace/system/gpiolcd.terminfo") == ""
    return directory


@pytest.mark.parametrize("wiring, command, last", [PROGRAMS[0], *(
    pytest.param(*program, marks=pytest.mark.slow)
    for program in PROGRAMS[1:])])
def test_like_tmux(rig, terminfo, tmp_path, wiring, command, last):
    columns, rows = wiring.columns, wiring.rows
    size = {"COLUMNS": str(columns), "LINES": str(rows)}
    (tmp_path / "tmux.conf").write_text("set -g status off\n")
    tmux = ["tmux", "-u", "-f", "tmux.conf", "-S", "socket"]
    subprocess.run([*tmux, "new-session", "-d", "-x", str(columns), "-y",
                    str(rows), "sh", "-c", command], cwd=tmp_path, check=True,
                   env=ENVIRONMENT | size)
    # Like the device, a file is no terminal.
    with open(tmp_path / "output", "wb") as output:
        program = subprocess.Popen(
            command, shell=True, stdin=subprocess.PIPE, stdout=output,
            start_new_session=True, env=ENVIRONMENT | size | {
                "TERM": "gpiolcd", "TERMINFO": str(terminfo)})
    try:
        expected, data = settled(lambda: (
            run(*tmux, "capture-pane", "-p", cwd=tmp_path),
            (tmp_path / "output").read_bytes()), command)
    finally:
        os.killpg(program.pid, signal.SIGKILL)
        program.communicate()
        run(*tmux, "kill-server", cwd=tmp_path)

    assert last in expected and not set(data) & set(b"\a\b\t\n")
    assert rows_of(rig.plug(wiring).show(data)) == looks(
        *expected.splitlines())
