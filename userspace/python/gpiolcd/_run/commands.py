# SPDX-License-Identifier: GPL-2.0-only
"""Passes each call of i2cdetect in a command through i2cdetect.py."""

import os
import re
import shlex
import shutil
import sys
from typing import Any

from .board import board

HERE = os.path.dirname(os.path.abspath(__file__))
# Where a shell command starts, and then i2cdetect, perhaps after sudo.
CALL = r"\s*)((sudo\s+(?:-\S+\s+)*)?((?:[\w./-]*/)?i2cdetect))(?=\s)"
I2CDETECT = r"((?:^|[;&|(`\n])" + CALL
# These are text to a shell: quotes, an escape, a comment and a here-document.
TEXT = r"""'[^']*'|"(?:\\.|[^"\\])*"|\\.|(?<!\S)#[^\n]*|<<.*"""
IN_DOUBLE_QUOTES = r"((?<!\\)(?:\$\(|`)" + CALL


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

    if not isinstance(script, str):
        return script
    return re.sub(f"{I2CDETECT}|{TEXT}", replace, script, flags=re.S)


def filtered(command: Any, shell: bool) -> Any:
    """The command of a Popen, with each i2cdetect behind the filter."""
    if not isinstance(command, (list, tuple)):
        return _filtered_script(command) if shell else command
    if shell:
        return [*map(_filtered_script, command[:1]), *command[1:]]
    words = list(map(os.fsdecode, command))
    if words[1:2] == ["-c"] and words[0].endswith("sh"):
        return [*words[:2], *filtered(words[2:], shell=True)]
    found = re.match(I2CDETECT, shlex.join(words))
    return [*_filter(), *words] if found and shutil.which(words[0]) \
        else command
