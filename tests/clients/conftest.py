# SPDX-License-Identifier: GPL-2.0-only
import pytest

from ..harness.rig import warnings_after_loading
from . import boards


@pytest.fixture(scope="session")
def guest_with_python(kernel, tmp_path_factory):
    clients = boards.Clients(kernel, tmp_path_factory.mktemp("guest"))
    with clients.guest:
        yield clients


@pytest.fixture
def clients(guest_with_python):
    clients = guest_with_python
    yield clients
    clients.release()
    assert not any(panel.violations() for panel in clients.panels.values())
    assert not warnings_after_loading(clients.guest)
