# SPDX-License-Identifier: GPL-2.0-only
"""Looks at the program's code that has called us, and acts in its place."""

import ast
import linecache
import sys
from collections.abc import Callable, Iterator
from types import FrameType, FunctionType
from typing import Any, Optional

# Without a name, or with one of these, an except clause catches any error.
CATCH_ALL = {"Exception", "BaseException"}
IMPORT_ERRORS = {"ImportError", "ModuleNotFoundError"}
OPEN_ERRORS = {"OSError", "IOError", "EnvironmentError", "FileNotFoundError"}


def _program_frames() -> Iterator[FrameType]:
    """The stack from the top, without our frames and those of importlib."""
    frame: Optional[FrameType] = sys._getframe()
    while frame:
        name = str(frame.f_globals.get("__name__"))
        if not name.startswith(("gpiolcd._run.", "importlib", "_frozen_")):
            yield frame
        frame = frame.f_back


def _catches(handler: ast.ExceptHandler, errors: set[str]) -> bool:
    return not handler.type or any(
        isinstance(node, ast.Name) and node.id in errors | CATCH_ALL
        for node in ast.walk(handler.type))


def _is_in_try(frame: FrameType, errors: set[str]) -> bool:
    code = frame.f_code
    try:
        tree = ast.parse("".join(linecache.getlines(code.co_filename)))
    except SyntaxError:
        return False
    # A try around a function's definition does not cover its calls.
    first = 0 if code.co_name == "<module>" else code.co_firstlineno
    return any(isinstance(node, ast.Try) and first <= node.lineno
               <= frame.f_lineno < node.handlers[0].lineno
               and any(_catches(handler, errors) for handler in node.handlers)
               for node in ast.walk(tree) if getattr(node, "handlers", None))


def is_only_trying(errors: set[str]) -> bool:
    """Whether the caller has a plan for one of these errors.

    That is so if its line is in a try block that catches one. The same goes
    for the imports that have led to that line.
    """
    for frame in _program_frames():
        if _is_in_try(frame, errors):
            return True
        if frame.f_code.co_name != "<module>":
            break
    return False


def _call(function: Any, args: Any, kwargs: Any) -> Any:
    return function(*args, **kwargs)


def call_as_program(function: Callable[..., Any], *args: Any,
                    **kwargs: Any) -> Any:
    """Call it as if from the program's line, which a warning then names."""
    for frame in _program_frames():
        # The call is on the second line of _call().
        code = _call.__code__.replace(
            co_filename=frame.f_code.co_filename,
            co_firstlineno=max(frame.f_lineno - 1, 0))
        return FunctionType(code, frame.f_globals)(function, args, kwargs)
    return function(*args, **kwargs)
