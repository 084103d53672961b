# SPDX-License-Identifier: GPL-2.0-only
"""Patches the modules that reach the pins, as a program imports them."""

import importlib
import sys
from collections.abc import Sequence
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any, Optional

from . import children, unserved

# Each module that can be served, and the one of ours that patches it.
SERVED = {"smbus": "smbus", "smbus2": "smbus", "smbus2.smbus2": "smbus",
          "Adafruit_PureIO.smbus": "smbus", "RPi.GPIO": "rpi_gpio",
          "lgpio": "lgpio"}
# These are only watched.
WATCHED = {"subprocess": children.patch_subprocess, **unserved.PATCHES}


def _patch(name: str, module: ModuleType) -> None:
    """The name is needed, as the module smbus calls itself SMBus."""
    if name in WATCHED:
        WATCHED[name](module)
    elif name in SERVED:
        importlib.import_module(f".{SERVED[name]}", __package__).patch(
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
    def find_spec(self, name: str, path: Optional[Sequence[str]] = None,
                  target: Optional[ModuleType] = None) -> Optional[ModuleSpec]:
        if name not in SERVED and name not in WATCHED:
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
    for name in *SERVED, *WATCHED:
        if name in sys.modules:
            _patch(name, sys.modules[name])
