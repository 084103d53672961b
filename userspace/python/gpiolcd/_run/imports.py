# SPDX-License-Identifier: GPL-2.0-only
"""Patches the modules that reach the pins, as a program imports them."""

import importlib
import sys
from collections.abc import Sequence
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType
from typing import Any, Optional

from .advice import say_once
from .board import board

# Each of those modules, and the one of ours that patches it.
PATCHES = {"smbus": "smbus", "smbus2": "smbus", "smbus2.smbus2": "smbus",
           "Adafruit_PureIO.smbus": "smbus", "RPi.GPIO": "rpi_gpio",
           "lgpio": "lgpio"}
PACKAGES = ("Adafruit_PureIO", "RPi")


def _patch(name: str, module: ModuleType) -> None:
    """The name is needed, as the module smbus calls itself SMBus."""
    if name in PATCHES:
        importlib.import_module(f".{PATCHES[name]}", __package__).patch(
            name, module)


def _warn_of_pigpio() -> None:
    say_once("pigpio", "this program uses pigpio, whose daemon would fight "
             "the driver for a display's pins. For the display, use smbus, "
             "RPi.GPIO or lgpio; with RPLCD, that is RPLCD.i2c or RPLCD.gpio.")


def _may_stand_in(name: str) -> bool:
    """Whether an empty module may take the place of one that is missing."""
    # gpiozero prefers lgpio, and must go on to an RPi.GPIO that is real.
    if name == "lgpio" and "gpiozero" in sys.modules:
        return not PathFinder.find_spec("RPi")
    return name != "smbus2.smbus2" and bool(board().displays)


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


class _Finder:
    def find_spec(self, name: str, path: Optional[Sequence[str]] = None,
                  target: Optional[ModuleType] = None) -> Optional[ModuleSpec]:
        if name == "pigpio":
            _warn_of_pigpio()
        if name not in PATCHES and name not in PACKAGES:
            return None

        spec = next(filter(None, (
            finder.find_spec(name, path, target) for finder in sys.meta_path
            if not isinstance(finder, _Finder))), None)
        if spec and name in PACKAGES:
            return spec
        if not spec and _may_stand_in(name):
            spec = ModuleSpec(name, None, is_package=name in PACKAGES)
        if spec:
            loader: Any = _Loader(name, spec.loader)
            spec.loader = loader
        return spec


def install() -> None:
    if any(isinstance(finder, _Finder) for finder in sys.meta_path):
        return
    sys.meta_path.insert(0, _Finder())
    for name in PATCHES:
        if name in sys.modules:
            _patch(name, sys.modules[name])
    if "pigpio" in sys.modules:
        _warn_of_pigpio()
