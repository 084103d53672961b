# SPDX-License-Identifier: GPL-2.0-only
"""Carries gpiolcd.run over to the programs that a program starts.

A Python child finds startup/sitecustomize.py through PYTHONPATH, however many
shells lie between. A call of i2cdetect is filtered by commands.py.
"""

from __future__ import annotations

import functools
import os
from types import ModuleType

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Mapping
    from typing import Any

HERE = os.path.dirname(os.path.abspath(__file__))
STARTUP = os.path.join(HERE, "startup")
# Of the arguments of Popen after the command.
EXECUTABLE, SHELL = 1, 7


def _with_startup(env: Mapping[Any, Any]) -> dict[str, str]:
    found = {os.fsdecode(name): os.fsdecode(value)
             for name, value in env.items()}
    path = found.get("PYTHONPATH", "")
    if STARTUP not in path.split(os.pathsep):
        found["PYTHONPATH"] = STARTUP + (path and os.pathsep + path)
    return found


def _filtered(command: Any, shell: bool) -> Any:
    if "i2cdetect" not in str(command):
        return command
    from .commands import filtered
    return filtered(command, shell)


def patch(_: str, module: ModuleType) -> None:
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
    setattr(os, "system", lambda command: system(_filtered(command, True)))
