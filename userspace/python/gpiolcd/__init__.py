# SPDX-License-Identifier: GPL-2.0-only
"""Character LCDs that the gpiolcd driver runs.

New programs use Display. A program that was written for another library runs
unchanged as 'python3 -m gpiolcd.run program.py'.
"""

# Importing typing would take longer than all else that a short program does.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._keys import KeyEvent
    from .display import Display, Window

__all__ = ["Display", "KeyEvent", "Window"]
__version__ = "1.5.0"


def __getattr__(name: str) -> object:
    """Each class is loaded only for a program that uses it."""
    if name not in __all__:
        raise AttributeError(f"module 'gpiolcd' has no attribute {name!r}")
    module = "_keys" if name == "KeyEvent" else "display"
    return getattr(__import__(module, globals(), level=1), name)


def __dir__() -> list[str]:
    return [*globals(), *__all__]
