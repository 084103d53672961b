# SPDX-License-Identifier: GPL-2.0-only
"""Builds libgpiolcd into the package, from the clone that this is in."""

import os
from pathlib import Path

from setuptools import Extension, setup  # type: ignore[import]
from setuptools.command.build_ext import build_ext  # type: ignore[import]

TOP = Path(__file__).resolve().parents[2]
SOURCES = [TOP / "driver/geometry.c", TOP / "driver/device/schedule.c",
           *TOP.glob("driver/text/*.c"), *TOP.glob("driver/plan/*.c"),
           *TOP.glob("userspace/lib/*.c")]
SHIM = TOP / "userspace/shim"


class BuildLibrary(build_ext):  # type: ignore[misc]
    """ctypes loads it, so its name is the same for every Python."""

    def get_ext_filename(self, name: str) -> str:
        return os.path.join(*name.split(".")) + ".so.1"


setup(ext_modules=[Extension(
    "gpiolcd.libgpiolcd", sorted(map(str, SOURCES)),
    include_dirs=[str(TOP / "driver"), str(SHIM)],
    depends=[str(path) for folder in ("driver", "userspace")
             for path in (TOP / folder).rglob("*.h")],
    extra_compile_args=["-funsigned-char", "-fvisibility=hidden", "-include",
                        str(SHIM / "kernel.h")],
    extra_link_args=["-pthread"], py_limited_api=True)],
    cmdclass={"build_ext": BuildLibrary},
    options={"bdist_wheel": {"py_limited_api": "cp39"}})
