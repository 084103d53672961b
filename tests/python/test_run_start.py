# SPDX-License-Identifier: GPL-2.0-only
"""gpiolcd.run starts a program as Python does. This needs no display."""

import subprocess
import sys

import pytest

from emulator.harness.build import host_package

RUN = "-m gpiolcd.run"
PROBE = """import os, pickle, signal, sys
class Mine: pass
print(sys.argv, __name__, __file__, sys.path[0], pickle.loads(pickle.dumps(
    Mine())).__class__ is Mine, signal.getsignal(signal.SIGINT),
    __spec__ and __spec__.name, flush=True)
if sys.argv[1] == "kill": os.kill(os.getpid(), signal.SIGINT)
sys.exit(sys.argv[1] if sys.argv[1] == "-h" else 3)
"""


def python(arguments, folder):
    """Return the exit status and the output."""
    done = subprocess.run(
        f"exec {sys.executable} -B {arguments}", shell=True, cwd=folder,
        env={"PYTHONPATH": str(host_package())}, text=True,
        stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=60)
    return done.returncode, done.stdout


@pytest.mark.parametrize("arguments", [
    "sub/probe.py -h 'a b'", "-m sub.probe kill", "sub 1"])
def test_it_runs_as_python_would(tmp_path, arguments):
    def first_and_last_line(option):
        status, output = python(f"{option} {arguments}", tmp_path)
        return status, output.splitlines()[0], output.splitlines()[-1]

    (tmp_path / "sub").mkdir()
    for name in "probe", "__main__":
        (tmp_path / f"sub/{name}.py").write_text(PROBE)
    status, first, _ = theirs = first_and_last_line("")
    assert "True" in first and status != 0
    assert first_and_last_line(RUN) == theirs


@pytest.mark.parametrize("arguments, status, words", [
    ("", 2, "usage"), ("-m", 2, "usage"), ("-x", 2, "usage"),
    ("-h", 0, "A plug-in"), ("missing.py", 2, "cannot open")])
def test_the_usage(tmp_path, arguments, status, words):
    found, output = python(f"{RUN} {arguments}", tmp_path)
    assert found == status and words in output
