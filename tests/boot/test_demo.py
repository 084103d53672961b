# SPDX-License-Identifier: GPL-2.0-only
"""The demo, with and without a terminal."""

import os
import pty
import re
import select
import subprocess
import sys

import pytest

from ..harness.host import ROOT, run

DEMO = [sys.executable, "-m", "tests.demo"]


def test_without_a_terminal_it_plays_a_script():
    output = run(*DEMO)
    for row in "|Hello  ", "|CPU ▂▄▆█▆▄▂", "|A long row", "|ng row scrolls":
        assert row in output
    # The player: the notice has gone, and all but the title stands still.
    during, after = output.split("now-playing")[1].split("$ sleep")
    assert "Volume 60%" in during and "Volume" not in after
    for picture in during, after:
        assert re.search(r"^\|♫ .{12} 20:15\|\n\|████████", picture, re.M)
    assert "Dvořák" in during and "Dvořák" not in after


@pytest.mark.slow
def test_a_command_in_the_shell_changes_the_picture():
    master, slave = pty.openpty()

    def expect(text):
        seen = b""
        while text.encode() not in seen:
            assert select.select([master], [], [], 180)[0], seen.decode()
            seen += os.read(master, 4096)

    with subprocess.Popen(DEMO, cwd=ROOT, stdin=slave, stdout=slave,
                          env={**os.environ, "COLUMNS": "130", "LINES": "40"}
                          ) as demo:
        try:
            expect("guest# ")
            os.write(master, "echo ████████████████████ > /dev/lcd\n".encode())
            expect(" █████" * 20)
            os.write(master, b"exit\n")
            expect("\x1b[r")
            assert demo.wait(60) == 0
        finally:
            demo.terminate()
