# SPDX-License-Identifier: GPL-2.0-only
"""Runs a program that drives a character LCD itself, through the driver.

    python3 -m gpiolcd.run program.py [arguments]
    python3 -m gpiolcd.run -m module [arguments]
    python3 -m gpiolcd.run command [arguments]

What the program sends to a display's pins or I2C address shows through the
driver. Every other pin and address goes to the real smbus, smbus2,
Adafruit_PureIO, RPi.GPIO or lgpio. The same holds for the Python programs that
it starts. For a program that reaches the display in another way, use
'sudo lcdctl lend'.

A plug-in inside another program gets the same from 'import gpiolcd.run', if
that comes before it imports its display's library.
"""

from __future__ import annotations

import builtins
import os
import runpy
import sys
from importlib.machinery import SourceFileLoader
from types import ModuleType, TracebackType

from ._run import imports

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

USAGE = "usage: python3 -m gpiolcd.run (program | -m module) [arguments]"


def _fail(message: str) -> None:
    print(message, file=sys.stderr)
    sys.exit(2)


def _set_first_path(folder: str) -> None:
    """Replace the current folder, which Python has put there for us."""
    if not (sys.flags.isolated or getattr(sys.flags, "safe_path", False)):
        sys.path[0] = folder


def _run_file(path: str, main: ModuleType) -> None:
    path = os.path.join(os.getcwd(), path)
    try:
        with open(path, "rb") as file:
            source = file.read()
    except OSError as error:
        _fail(f"gpiolcd.run: cannot open {sys.argv[0]!r}: {error.strerror}")
    _set_first_path(os.path.dirname(os.path.realpath(path)))
    vars(main).update(__file__=path, __cached__=None,
                      __loader__=SourceFileLoader("__main__", path))
    exec(compile(source, path, "exec", dont_inherit=True), vars(main))


def _run(arguments: list[str]) -> None:
    # The program keeps this module for good, as its threads and pickle need.
    main = ModuleType("__main__")
    vars(main).update(__builtins__=builtins)
    sys.modules["gpiolcd.run"] = sys.modules["__main__"]
    sys.modules["__main__"] = main
    # This is how Python itself runs -m, a folder and an archive.
    run_as_main = getattr(runpy, "_run_module_as_main")

    if arguments[0] == "-m":
        sys.argv[:] = ["-m", *arguments[2:]]
        run_as_main(arguments[1])
        return
    sys.argv[:] = arguments
    if not os.path.exists(arguments[0]):
        import shutil

        # A command may need another Python, which we reach as we do any child.
        if command := shutil.which(arguments[0]):
            os.execv(command, arguments)
    if os.path.isdir(arguments[0]) or arguments[0].endswith((".pyz", ".zip")):
        _set_first_path(os.path.abspath(arguments[0]))
        run_as_main("__main__", False)
    else:
        _run_file(arguments[0], main)


def _report(hook: Callable[..., object], kind: type[BaseException],
            error: BaseException, trace: TracebackType | None) -> None:
    """Show an error without the frames of runpy and of this file."""
    while trace and (trace.tb_frame.f_globals is globals()
                     or trace.tb_frame.f_globals is vars(runpy)):
        trace = trace.tb_next
    hook(kind, error.with_traceback(trace), trace)


def _main() -> None:
    arguments = sys.argv[1:]
    if arguments[:1] in (["-h"], ["--help"]):
        print(__doc__, end="")
    elif (not arguments or arguments == ["-m"]
          or arguments[0].startswith("-") and arguments[0] != "-m"):
        _fail(USAGE)
    else:
        try:
            _run(arguments)
        except BaseException:
            hook = sys.excepthook
            sys.excepthook = lambda *error: _report(hook, *error)
            raise


imports.install()
if __name__ == "__main__":
    _main()
