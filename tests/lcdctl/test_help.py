# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl's help, its completion and its manual page, held to the tool."""

import re
import subprocess

import pytest

from emulator.harness.host import BUILD, JOBS, ROOT, locked, run

OPTION = re.compile(r"^  (?:-\w,|   ) (--[\w-]+)(=?)", re.M)


@pytest.fixture(scope="module")
def lcdctl():
    out = BUILD / "host/lcdctl"
    with locked(out):
        run("make", JOBS, "lcdctl", f"OUT={out}", "CFLAGS=-O0")
    return lambda *words: subprocess.run(
        [out / "lcdctl", "-d", "/nowhere", *words], text=True,
        stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT).stdout


@pytest.fixture(scope="module")
def commands(lcdctl):
    listed = lcdctl("help").split("Options:")[0]
    return re.findall(r"^  ([a-z]+) ", listed, re.M)


def complete(*words):
    return run("bash", "-c", """. userspace/system/lcdctl.bash
        COMP_WORDS=(lcdctl "$@"); COMP_CWORD=$#; _lcdctl
        echo "${COMPREPLY[@]}" """, "bash", *words).split()


def test_each_command_s_help_has_the_options_that_it_takes(lcdctl, commands):
    values = {"--align": "left", "--overflow": "clip", "--board": "gpio",
              "--light": "low", "--rom": "a00", "--save": "no",
              "--controller": "ws0010"}
    everything = OPTION.findall(lcdctl("--help"))
    assert len(commands) > 20 and len(everything) > 20
    for command in commands:
        text = lcdctl(command, "--help")
        assert text == lcdctl("help", command)
        assert re.search(rf"Example:\n  .*lcdctl .*{command}", text)
        own = dict(OPTION.findall(text))
        assert set(complete(command, "--")) == set(own)
        # The last option is one too many, so that nothing is run.
        last = "--yes" if command == "glyph" else "--release"
        for option, sign in everything:
            # Setup's --light takes a level, and the other one none.
            if option == "--light" and own.get(option, sign) != sign:
                continue
            if option not in ("--help", "--version", last):
                word = option + sign + values.get(option, "1") * bool(sign)
                assert (f"does not take {option}\n" in lcdctl(
                    command, word, last)) == (option not in own)


def test_completion_offers_the_commands_and_the_values(lcdctl, commands):
    assert complete("") == complete("help", "") == commands
    for option, sign in OPTION.findall(lcdctl("--help")):
        refusal = lcdctl(option, "?") if sign else ""
        for values in re.findall("is not one of: (.*)", refusal):
            assert complete("setup", option, "") == values.split()
            assert complete("setup", option, "=") == values.split()
    assert complete("print", "-a", "c") == ["center"]
    assert complete("print", "--align", "=", "c") == ["center"]
    assert complete("-d", "/dev/lcd1", "backlight", "o") == ["off", "on"]


def test_the_manual_page_has_them_all(lcdctl, commands):
    page = (ROOT / "userspace/man/lcdctl.1").read_text().replace("\\-", "-")
    assert not [command for command in commands
                if not re.search(rf"^\.B[RI]? {command}\b", page, re.M)]
    assert not [option for option, _ in OPTION.findall(lcdctl("help"))
                if option not in page]
