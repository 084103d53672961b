# SPDX-License-Identifier: GPL-2.0-only
import os

import pytest

from . import native, player


@pytest.fixture(scope="session")
def build():
    """'make coverage' sets the variable."""
    flags = (("--coverage", "-O0") if os.environ.get("GPIOLCD_COVERAGE")
             else native.CHECKS)
    return lambda name, sources: native.compile_program(name, sources, *flags)


@pytest.fixture(scope="session")
def program(build):
    yield build("player", player.SOURCES)
    player.stop_idle()
