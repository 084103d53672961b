# SPDX-License-Identifier: GPL-2.0-only
"""A Python in the guest that has started already, and forks for each program.

Starting and importing take a guest half a second, and a fork next to nothing.
The script warm-python asks for the fork, and stands for it in the shell.
"""

import atexit
import gc
import importlib
import os
import runpy
import signal
import sys
from pathlib import Path

PRELOADED = """gpiolcd.rplcd gpiolcd.Adafruit_CharLCD gpiolcd.I2C_LCD_driver
    gpiolcd._run.imports gpiolcd._run.smbus gpiolcd._run.rpi_gpio
    gpiolcd._run.lgpio gpiolcd._run.unserved gpiolcd.display
    ctypes glob pkgutil select subprocess threading traceback""".split()
LIMIT_S = 120


def wait_for_a_caller() -> Path:
    """Return in each child, with the caller's folder in /proc."""
    while True:
        caller = Path("/proc", Path("/run/python-request").read_text().strip())
        if not os.fork():
            return caller
        status = os.waitstatus_to_exitcode(os.wait()[1])
        Path("/run/python-reply").write_text(
            f"{128 - status if status < 0 else status}\n")


def become(caller: Path) -> list[str]:
    """Take over its folder, environment and output; return its arguments."""
    def strings(name: str) -> list[str]:
        return (caller / name).read_text("utf-8").split("\0")[:-1]

    os.chdir(caller / "cwd")
    os.environ.update(entry.partition("=")[::2]
                      for entry in strings("environ"))
    sys.path[:1] = [os.getcwd(), *filter(None, [os.getenv("PYTHONPATH")])]
    output = os.open(caller / "fd/3", os.O_WRONLY | os.O_APPEND)
    os.dup2(output, 1)
    os.dup2(output, 2)
    os.close(output)
    signal.alarm(LIMIT_S)
    return strings("cmdline")[2:]


def leave() -> None:
    """Python would go on to free every module, which copies every page."""
    sys.stdout.flush()
    sys.stderr.flush()
    os._exit(status)


# As the first to be registered, it is the last to run.
atexit.register(leave)
status = 1
for module in PRELOADED:
    importlib.import_module(module)
gc.freeze()
sys.argv[:] = become(wait_for_a_caller())
importlib.invalidate_caches()
try:
    if sys.argv[0] == "-m":
        del sys.argv[0]
        runpy.run_module(sys.argv[0], run_name="__main__", alter_sys=True)
    else:
        runpy.run_path(sys.argv[0], run_name="__main__")
    status = 0
except (SystemExit, KeyboardInterrupt):
    # Python knows best what status these stand for.
    atexit.unregister(leave)
    raise
