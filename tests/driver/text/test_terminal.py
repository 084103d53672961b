# SPDX-License-Identifier: GPL-2.0-only
"""Real programs under our terminfo entry show what they show in tmux."""

import os
import subprocess
import sys
import time
from pathlib import Path

import pytest

from emulator.harness.host import ROOT, run
from tests.driver.support import DUAL, LARGE, PLAIN, looks, node, rows_of

WIDE = node(40, 4, **DUAL)
CURSES = f"{sys.executable} {Path(__file__).with_name('curses_programs.py')}"
ENVIRONMENT = {"PATH": os.environ["PATH"], "LANG": "C.UTF-8"}
# Each leaves a last picture, which has the text that is given with it.
PROGRAMS = [
    *((wiring, f"{CURSES} {name}", last) for wiring in (PLAIN, LARGE)
      for name, last in (("menu", "1 Podcasts"), ("log", "About"),
                         ("editor", "done"))),
    (LARGE, f"{CURSES} box", "= "),
    (WIDE, "dialog --no-shadow --infobox 'Backup done' 3 30", "done"),
    # Without a keyboard of its own, dialog takes the numbers for keys.
    (WIDE, "mkfifo keys$$; (echo 5; echo 55) |"
     "dialog --input-fd 3 --no-shadow --gauge '' 4 40 3<> keys$$", "55%"),
    (LARGE, "watch -t -n 0.1 -q 1 'echo one; echo; echo three'", "three"),
    (LARGE, "stty -onlcr; tput clear; printf abcdef; tput cub 4; tput dch 2;"
     "tput cud1; printf x; tput home; tput il1; tput cup 3 19; tput ind;"
     "tput cub1; printf end", "d"),
]


def in_tmux(command, size, folder):
    """The picture that a command leaves in a tmux of that size."""
    def tmux(*arguments):
        return subprocess.check_output(
            ["tmux", "-u", "-f", "tmux.conf", "-S", "socket", *arguments],
            cwd=folder, env=ENVIRONMENT | size, encoding="utf-8")

    (folder / "tmux.conf").write_text(
        "set -g status off\nset -g alternate-screen off\n")
    # Once tmux has this title, it has read all that the command wrote.
    tmux("new-session", "-d", "-x", size["COLUMNS"], "-y", size["LINES"],
         "sh", "-c", rf"{command}; printf '\033]2;ended\007'; sleep 600")
    try:
        deadline = time.monotonic() + 120
        while tmux("display", "-p", "#{pane_title}") != "ended\n":
            assert time.monotonic() < deadline, f"{command} never ends"
            time.sleep(0.05)
        return tmux("capture-pane", "-p")
    finally:
        tmux("kill-server")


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
    size = {"COLUMNS": str(wiring.columns), "LINES": str(wiring.rows)}
    expected = in_tmux(command, size, tmp_path)
    # Like the device, a file is no terminal.
    with open(tmp_path / "output", "wb") as output:
        subprocess.run(
            command, shell=True, input=b"", stdout=output, timeout=120,
            check=True, cwd=tmp_path, env=ENVIRONMENT | size | {
                "TERM": "gpiolcd", "TERMINFO": str(terminfo)})
    data = (tmp_path / "output").read_bytes()

    assert last in expected and not set(data) & set(b"\a\b\t\n")
    assert rows_of(rig.plug(wiring).show(data)) == looks(
        *expected.splitlines())
