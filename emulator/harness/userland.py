# SPDX-License-Identifier: GPL-2.0-only
"""Debian's own programs for a guest, which otherwise has only BusyBox."""

import os
import py_compile
import sys
from importlib.util import cache_from_source
from pathlib import Path
from typing import Union

from . import build, kernels
from .archive import Archive, cached
from .host import BUILD, ROOT, run

Tree = dict[str, Union[Path, str]]
PYTHON_PATH = "usr/lib/python3/dist-packages"
PYTHON_LIBRARIES = ("ld-linux-aarch64", "libc", "libm", "libz", "libexpat",
                    "libffi", "libi2c")
# Shell commands for a guest that has the files of as_raspberry_pi().
RASPBERRY_PI = """mount --bind /etc/cpuinfo /proc/cpuinfo
export BLINKA_FORCEBOARD=RASPBERRY_PI_4B BLINKA_FORCECHIP=BCM2XXX"""


def files_below(root: Path, *skipped: str) -> Tree:
    """Each file's path, or the target of each link."""
    found: Tree = {}
    for directory, directories, names in os.walk(root):
        for name in *directories, *names:
            path = root / directory / name
            inside = str(path.relative_to(root))
            if path.is_symlink():
                found[inside] = os.readlink(path)
            elif path.is_file():
                found[inside] = path
    return {name: content for name, content in found.items()
            if not name.startswith(skipped)}


def as_raspberry_pi() -> dict[str, bytes]:
    """What the old libraries read to find their board. See RASPBERRY_PI."""
    return {"etc/cpuinfo": b"Hardware\t: BCM2835\nRevision\t: c03114\n"}


def lgpio() -> Tree:
    return {f"{PYTHON_PATH}/lgpio.py": ROOT / "emulator/programs/lgpio.py"}


def libraries(folder: Path) -> Tree:
    """Python's modules in a folder of the host, where the guest finds them."""
    return {f"{PYTHON_PATH}/{name}": content
            for name, content in files_below(folder).items()}


def unpacked(name: str, packages: list[str]) -> Path:
    def fill(into: Path) -> None:
        Archive(kernels.STABLE, "arm64").unpack_with_dependencies(packages,
                                                                  into)
        # Compiling takes a guest seconds, and its files have no times.
        for library in into.glob("usr/lib/python3*"):
            run(sys.executable, "-m", "compileall", "-qq",
                "--invalidation-mode=unchecked-hash", library)

    return cached(f"{name}-compiled", fill, " ".join(packages))


def _compiled(source: Path, inside: str) -> Path:
    """A guest would take seconds for this."""
    target = BUILD / "python" / f"{inside}c"
    py_compile.compile(
        str(source), str(target), f"/{inside}", doraise=True,
        invalidation_mode=py_compile.PycInvalidationMode.UNCHECKED_HASH)
    return target


def _python_files(root: Path, with_all_libraries: bool) -> Tree:
    return {name: content for name, content in files_below(root).items()
            if name.startswith(("usr/bin/python3", "usr/lib/python3"))
            or with_all_libraries and ".so" in name and "gconv" not in name
            or Path(name).name.split(".")[0] in PYTHON_LIBRARIES}


def i2cdetect() -> Tree:
    """It needs the libraries that python() has."""
    root = cached("i2c-tools", lambda into: Archive(
        kernels.STABLE, "arm64").unpack("i2c-tools", into))
    return {"usr/sbin/i2cdetect": root / "usr/sbin/i2cdetect"}


def large_root() -> Path:
    return unpacked("large", [
        f"python3-{name}" for name in ("gpiozero", "luma.lcd", "libgpiod",
                                       "periphery", "pigpio", "flask")])


def large_libraries() -> Tree:
    """To go with python(). Only slow tests can afford these."""
    return _python_files(large_root(), True)


def python(with_all_libraries: bool = False) -> Tree:
    """The interpreter, smbus, smbus2 and RPi.GPIO, and our package."""
    files = _python_files(unpacked("python", [
        "python3", "python3-smbus", "python3-smbus2", "python3-rpi.gpio"]),
        with_all_libraries)
    folder = ROOT / "userspace/python"
    for source in folder.glob("gpiolcd/**/*.py"):
        inside = f"{PYTHON_PATH}/{source.relative_to(folder)}"
        files[inside] = source
        files[cache_from_source(inside)] = _compiled(source, inside)
    files[f"{PYTHON_PATH}/gpiolcd/libgpiolcd.so.1"] = build.library("arm64")
    return files


def gconv() -> Tree:
    """What the static lcdctl loads to read UTF-16."""
    root = cached("libc6", lambda into: Archive(
        kernels.STABLE, "arm64").unpack("libc6", into))
    return {name: content for name, content in files_below(root).items()
            if Path(name).name in ("UTF-16.so", "gconv-modules", "libc.so.6",
                                   "ld-linux-aarch64.so.1")}
