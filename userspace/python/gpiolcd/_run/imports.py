# SPDX-License-Identifier: GPL-2.0-only
"""Patches the modules that reach the pins, as a program imports them."""

import importlib
import sys
from collections.abc import Sequence
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any, Optional

from . import children, unserved
from .board import board
from .callers import IMPORT_ERRORS, is_only_trying

# Each module that can be served, and the one of ours that patches it.
SERVED = {"smbus": "smbus", "smbus2": "smbus", "smbus2.smbus2": "smbus",
          "Adafruit_PureIO.smbus": "smbus", "RPi.GPIO": "rpi_gpio",
          "lgpio": "lgpio"}
PACKAGES = ("Adafruit_PureIO", "RPi")
# These are only watched.
WATCHED = {"subprocess": children.patch_subprocess, **unserved.PATCHES}
# A program that misses one module of a family may go on to another.
I2C_FAMILY = ("smbus", "smbus2", "Adafruit_PureIO")
GPIO_FAMILY = ("RPi", "lgpio", "gpiod", "pigpio", "gpiozero")


def _patch(name: str, module: ModuleType) -> None:
    """The name is needed, as the module smbus calls itself SMBus."""
    if name in WATCHED:
        WATCHED[name](module)
    elif name in SERVED:
        importlib.import_module(f".{SERVED[name]}", __package__).patch(
            name, module)


def _real_spec(name: str, path: Optional[Sequence[str]] = None,
               target: Optional[ModuleType] = None) -> Optional[ModuleSpec]:
    return next(filter(None, (
        finder.find_spec(name, path, target) for finder in sys.meta_path
        if not isinstance(finder, _Finder))), None)


def _may_stand_in(name: str) -> bool:
    """Whether an empty module may take the place of one that does not load.

    It serves only the display. So a program that has another way to the pins
    must not get it, or its sensors would fail.
    """
    if name in WATCHED or name == "smbus2.smbus2" or not board().displays:
        return False
    if not is_only_trying(IMPORT_ERRORS | {"RuntimeError"}):
        return True
    top = name.partition(".")[0]
    is_i2c = top in I2C_FAMILY
    return (board().has_i2c if is_i2c else board().has_gpios) and not any(
        _real_spec(other) for other in (I2C_FAMILY if is_i2c else GPIO_FAMILY)
        if other != top)


class _Loader:
    def __init__(self, name: str, real: Any) -> None:
        self._name, self._real = name, real

    def __getattr__(self, name: str) -> Any:
        return getattr(self._real, name)

    def create_module(self, spec: ModuleSpec) -> Any:
        return self._real.create_module(spec) if self._real else None

    def exec_module(self, module: ModuleType) -> None:
        try:
            if self._real:
                self._real.exec_module(module)
        except RuntimeError:
            # RPi.GPIO refuses to load on a board that it does not know.
            if not _may_stand_in(self._name):
                raise
        _patch(self._name, module)


def _is_for_import() -> bool:
    """Our finder is also asked by importlib.util.find_spec(), for a look."""
    return sys._getframe(3).f_code.co_name != "find_spec"


class _Finder:
    def find_spec(self, name: str, path: Optional[Sequence[str]] = None,
                  target: Optional[ModuleType] = None) -> Optional[ModuleSpec]:
        if name not in SERVED and name not in WATCHED and name not in PACKAGES:
            return None
        spec = _real_spec(name, path, target)
        if spec and name in PACKAGES:
            return spec
        if not spec and _is_for_import() and _may_stand_in(name):
            spec = ModuleSpec(name, None, is_package=name in PACKAGES)
        if spec:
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
