# SPDX-License-Identifier: GPL-2.0-only
"""Puts our functions into a GPIO module, in the place of its own."""

from collections.abc import Iterable
from types import ModuleType, SimpleNamespace
from typing import Any


class Functions:
    def __init__(self, module: ModuleType) -> None:
        self._module = module
        # What the module had before we changed it.
        self._real = SimpleNamespace(**vars(module))

    def pass_on(self, name: str, *args: Any, **kwargs: Any) -> Any:
        return getattr(self._real, name)(*args, **kwargs)

    def put_in(self, names: Iterable[str]) -> None:
        vars(self._module).update({name: getattr(self, name) for name in names
                                   if hasattr(self._real, name)})
