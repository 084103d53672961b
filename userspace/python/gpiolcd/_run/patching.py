# SPDX-License-Identifier: GPL-2.0-only
"""Puts our functions into a GPIO module, in the place of its own."""

from collections.abc import Iterable
from functools import partial
from types import ModuleType, SimpleNamespace
from typing import Any

from .board import not_installed


class Functions:
    """The functions that go into a module, which is real or an empty one."""

    def __init__(self, module: ModuleType, real_if_it_has: str) -> None:
        self._module = module
        # What the module had before we changed it.
        self._real = (SimpleNamespace(**vars(module))
                      if hasattr(module, real_if_it_has) else None)

    @property
    def is_real(self) -> bool:
        return bool(self._real)

    def pass_on(self, name: str, *args: Any, **kwargs: Any) -> Any:
        if not self._real:
            raise not_installed(self._module.__name__,
                                f"the target of {name}{args}")
        return getattr(self._real, name)(*args, **kwargs)

    def put_in(self, names: Iterable[str]) -> None:
        vars(self._module).update({name: getattr(self, name)
                                   for name in names})

    def complete(self, constants: dict[str, Any],
                 passed_through: Iterable[str]) -> None:
        """Give an empty module the names that we would have left alone."""
        if not self._real:
            vars(self._module).update(constants, **{
                name: partial(self.pass_on, name) for name in passed_through})
