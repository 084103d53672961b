# SPDX-License-Identifier: GPL-2.0-only
"""The demo, with and without a terminal."""

import os
import pty
import re
import select
import subprocess
import sys

import pytest

from ..clients.test_run import ON_A_BACKPACK
from ..harness import build
from ..harness.host import ROOT, run

DEMO = [sys.executable, "-m", "tests.demo"]


@pytest.mark.slow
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


def make_demo(folder, *variables, commands=""):
    done = subprocess.run(
        ["make", "-s", "-C", ROOT, "demo", *variables], input=commands,
        env={**os.environ, "PWD": str(folder), "MAKEFLAGS": ""}, text=True,
        capture_output=True, timeout=600)
    return done.returncode, done.stdout.splitlines(), done.stderr


@pytest.mark.slow
def test_an_old_program_that_loops_for_ever(tmp_path):
    folder = tmp_path / "my programs"
    (folder / "lib").mkdir(parents=True)
    (folder / "lib/lcd.py").write_text(
        "import smbus\nbus, address = smbus.SMBus(1), 0x3f" + ON_A_BACKPACK)
    (folder / "old.py").write_text(
        "import sys, time, lib.lcd\nprint(sys.argv)\nwhile 1: time.sleep(1)")
    assert make_demo(
        tmp_path, "RUN=my programs/old.py", "ARGS=a 'b c'", "SIZE=8x2",
        "PARAMS=addr=0x3f", "LIMIT=3", "PNG=last.png")[:2] == (
            0, ["['old.py', 'a', 'b c']", "|Hello   |", "|        |"])
    assert (tmp_path / "last.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.slow
def test_piped_commands_and_their_failure(tmp_path):
    status, rows, _ = make_demo(
        tmp_path, "BOARD=plate", "ROM=cyrillic",
        commands="echo Привет > /dev/lcd; printf said; exit 3")
    assert status and rows == ["said", f"|{'Пpивeт':16}|", f"|{'':16}|"]


@pytest.mark.slow
@pytest.mark.parametrize("board", ["gpio", "mcp23008"])
def test_a_c_file_and_a_static_program(tmp_path, board):
    example = ROOT / "userspace/examples/battery.c"
    program = example if board == "gpio" else build.program("battery", example)
    status, rows, errors = make_demo(tmp_path, f"RUN={program}", "ARGS=50",
                                     f"BOARD={board}")
    assert not status and "50" in "".join(rows), errors


@pytest.mark.slow
@pytest.mark.parametrize("variable, words", [
    ("RUN=missing.py", "there is no file"), ("SIZE=big", "as in 16x2"),
    ("SIZE=50x2", "display-width-chars"), ("RUN=/bin/true", "no static arm64"),
    ("PARAMS=colour=1", "no parameter 'colour=1'")])
def test_wrong_variables(tmp_path, variable, words):
    status, _, errors = make_demo(tmp_path, variable)
    assert status and words in errors


def on_a_terminal(arguments, *steps):
    """Each step is a text to wait for, and what to type then."""
    master, slave = pty.openpty()
    with subprocess.Popen([*DEMO, *arguments], cwd=ROOT, stdin=slave,
                          stdout=slave,
                          env={**os.environ, "COLUMNS": "130", "LINES": "40"}
                          ) as demo:
        try:
            seen = b""
            for text, typed in *steps, ("\x1b[r", ""):
                while text.encode() not in seen:
                    assert select.select([master], [], [], 180)[0], seen
                    seen += os.read(master, 4096)
                # The next step's text may have come in the same read.
                seen = seen.partition(text.encode())[2]
                os.write(master, typed.encode())
            return demo.wait(60)
        finally:
            demo.terminate()


@pytest.mark.slow
def test_keys_press_the_plate_s_buttons(tmp_path):
    (tmp_path / "keys.py").write_text("""from gpiolcd import Display
lcd = Display(); lcd.wait_key(0); print("ready")
key = lcd.wait_key(); lcd.bar(100); lcd.wait_key(); print("got", key)""")
    assert on_a_terminal([f"--run={tmp_path}/keys.py", "--board=plate"],
                         ("ready", "\x1b[A"), (" █████" * 16, "\r"),
                         ("got up", "")) == 0


@pytest.mark.slow
def test_a_command_in_the_shell_changes_the_picture():
    assert on_a_terminal([], ("guest# ", f"echo {'█' * 20} > /dev/lcd\n"),
                         (" █████" * 20, "exit\n")) == 0
