# SPDX-License-Identifier: GPL-2.0-only
"""Starts gpiolcd.run in a child, and then the sitecustomize that this hides.

Every Python that a program starts runs this, so Python 2 must accept it too.
"""

import importlib
import os
import sys

HERE = os.path.dirname(os.path.abspath(__file__))


def install():
    # type: () -> None
    """The child may be in a virtual environment that lacks the package."""
    from importlib.util import module_from_spec, spec_from_file_location

    spec = spec_from_file_location("gpiolcd", os.path.join(
        os.path.dirname(os.path.dirname(HERE)), "__init__.py"))
    assert spec and spec.loader
    sys.modules["gpiolcd"] = module_from_spec(spec)
    spec.loader.exec_module(sys.modules["gpiolcd"])
    importlib.import_module("gpiolcd._run.imports").install()


def give_way():
    # type: () -> None
    sys.path[:] = [folder for folder in sys.path if folder != HERE]
    ours = sys.modules.pop("sitecustomize")
    try:
        importlib.import_module("sitecustomize")
    except ImportError:
        sys.modules["sitecustomize"] = ours


if sys.hexversion >= 0x03090000:
    install()
give_way()
