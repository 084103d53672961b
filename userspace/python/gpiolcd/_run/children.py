# SPDX-License-Identifier: GPL-2.0-only
"""Carries gpiolcd.run over to the programs that a program starts.

A Python child finds startup/sitecustomize.py through PYTHONPATH, however many
shells lie between. A call of i2cdetect is passed through i2cdetect.py.
"""

import functools
import os
import re
import shlex
import shutil
import sys
from collections.abc import Callable, Mapping
from types import ModuleType
from typing import Any

from .board import board

HERE = os.path.dirname(os.path.abspath(__file__))
STARTUP = os.path.join(HERE, "startup")
# Where a shell command starts, and then i2cdetect, perhaps after sudo.
CALL = r"\s*)((sudo\s+(?:-\S+\s+)*)?((?:[\w./-]*/)?i2cdetect))(?=\s)"
I2CDETECT = r"((?:^|[;&|(`\n])" + CALL
# These are text to a shell: quotes, an escape, a comment and a here-document.
TEXT = r"""'[^']*'|"(?:\\.|[^"\\])*"|\\.|(?<!\S)#[^\n]*|<<.*"""
IN_DOUBLE_QUOTES = r"((?<!\\)(?:\$\(|`)" + CALL
# Of the arguments of Popen after the command.
EXECUTABLE, SHELL = 1, 7


def _with_startup(env: Mapping[Any, Any]) -> dict[str, str]:
    found = {os.fsdecode(name): os.fsdecode(value)
             for name, value in env.items()}
    path = found.get("PYTHONPATH", "")
    if STARTUP not in path.split(os.pathsep):
        found["PYTHONPATH"] = STARTUP + (path and os.pathsep + path)
    return found


def _filter() -> list[str]:
    """The words that go before a call of i2cdetect."""
    return [sys.executable, "-I", "-S", os.path.join(HERE, "i2cdetect.py"),
            ",".join(f"{bus}:{address}" for bus, address in board().expanders)]


def _filtered_script(script: Any) -> Any:
    def replace(found: re.Match[str]) -> str:
        if found[0].startswith('"'):
            return re.sub(IN_DOUBLE_QUOTES, replace, found[0])
        if not found[2] or not found[3] and not shutil.which(found[4]):
            return found[0]
        return f"{found[1]}{shlex.join(_filter())} {found[2]}"

    if not isinstance(script, str) or "i2cdetect" not in script:
        return script
    return re.sub(f"{I2CDETECT}|{TEXT}", replace, script, flags=re.S)


def _filtered(command: Any, shell: bool) -> Any:
    """The command of a Popen, with each i2cdetect behind the filter."""
    if not isinstance(command, (list, tuple)):
        return _filtered_script(command) if shell else command
    if shell:
        return [*map(_filtered_script, command[:1]), *command[1:]]
    words = list(map(os.fsdecode, command))
    if words[1:2] == ["-c"] and words[0].endswith("sh"):
        return [*words[:2], *_filtered(words[2:], shell=True)]
    found = re.match(I2CDETECT, shlex.join(words))
    return [*_filter(), *words] if found and shutil.which(words[0]) \
        else command


def patch_subprocess(module: ModuleType) -> None:
    real = module.Popen.__init__

    @functools.wraps(real)
    def start(self: Any, args: Any, *rest: Any, **options: Any) -> None:
        # Hardly any program gives more than the first few by their position.
        if len(rest) > SHELL or any(rest[EXECUTABLE:EXECUTABLE + 1]):
            real(self, args, *rest, **options)
            return
        env = options.get("env")
        if env is not None or STARTUP not in os.environ.get("PYTHONPATH", ""):
            options["env"] = _with_startup(os.environ if env is None else env)
        shell, command = options.get("shell", False), args
        if shell or not options.get("executable"):
            command = _filtered(args, shell)
        real(self, command, *rest, **options)
        self.args = args

    module.Popen.__init__ = start


def _passing_startup(real: Callable[..., Any]) -> Callable[..., Any]:
    @functools.wraps(real)
    def call(path: Any, argv: Any, env: Any, **options: Any) -> Any:
        return real(path, argv, env if env is None else _with_startup(env),
                    **options)
    return call


def install() -> None:
    os.environ["PYTHONPATH"] = _with_startup(os.environ)["PYTHONPATH"]
    for name in "execve", "posix_spawn", "posix_spawnp":
        setattr(os, name, _passing_startup(getattr(os, name)))
    system = os.system
    setattr(os, "system", lambda command: system(_filtered_script(command)))
