# SPDX-License-Identifier: GPL-2.0-only
"""Character LCDs that the gpiolcd driver runs.

New programs use Display. A program that was written for another library runs
unchanged as 'python3 -m gpiolcd.run program.py'.
"""

from ._keys import KeyEvent
from .display import Display, Window

__all__ = ["Display", "KeyEvent", "Window"]
__version__ = "1.5.0"
