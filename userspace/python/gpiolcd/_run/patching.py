# SPDX-License-Identifier: GPL-2.0-only
"""Puts our functions into a GPIO module, in the place of its own."""

from collections.abc import Callable, Iterable, Mapping
from functools import partial
from types import ModuleType, SimpleNamespace
from typing import Any, Optional


def replace_functions(
        module: ModuleType, make: Callable[[Optional[SimpleNamespace]], Any],
        *, real_if_it_has: str, ours: Iterable[str],
        constants: Mapping[str, Any], only_real: Iterable[str]) -> None:
    """The module is the real one, or an empty one in its place."""
    names = vars(module)
    is_real = real_if_it_has in names
    functions = make(SimpleNamespace(**names) if is_real else None)
    names.update({name: getattr(functions, name) for name in ours})
    if not is_real:
        names.update(constants)
        names.update({name: partial(functions.pass_on, name)
                      for name in only_real})
