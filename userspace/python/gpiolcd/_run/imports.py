# SPDX-License-Identifier: GPL-2.0-only
"""Patches the modules that reach the pins, as a program imports them."""

from __future__ import annotations

import importlib
import sys
from importlib.machinery import ModuleSpec
from types import ModuleType

from . import children

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

# Each module that is served or watched, and the one of ours that patches it.
PATCHERS = {"smbus": "smbus", "smbus2": "smbus", "smbus2.smbus2": "smbus",
            "Adafruit_PureIO.smbus": "smbus", "RPi.GPIO": "rpi_gpio",
            "lgpio": "lgpio", "subprocess": "children", "fcntl": "unserved",
            "gpiod": "unserved", "pigpio": "unserved"}


def _patch(name: str, module: ModuleType) -> None:
    """The name is needed, as the module smbus calls itself SMBus."""
    importlib.import_module(f".{PATCHERS[name]}", __package__).patch(
        name, module)


class _Loader:
    def __init__(self, name: str, real: Any) -> None:
        self._name, self._real = name, real

    def __getattr__(self, name: str) -> Any:
        return getattr(self._real, name)

    def exec_module(self, module: ModuleType) -> None:
        self._real.exec_module(module)
        _patch(self._name, module)


class _Finder:
    def find_spec(self, name: str, path: Sequence[str] | None = None,
                  target: ModuleType | None = None) -> ModuleSpec | None:
        if name not in PATCHERS:
            return None
        spec = next(filter(None, (
            finder.find_spec(name, path, target) for finder in sys.meta_path
            if finder is not self)), None)
        if spec and spec.loader:
            loader: Any = _Loader(name, spec.loader)
            spec.loader = loader
        return spec


def install() -> None:
    if any(isinstance(finder, _Finder) for finder in sys.meta_path):
        return
    sys.meta_path.insert(0, _Finder())
    children.install()
    for name in PATCHERS:
        if name in sys.modules:
            _patch(name, sys.modules[name])
