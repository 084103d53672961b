# SPDX-License-Identifier: GPL-2.0-only
import pytest

from emulator.harness.rig import warnings_after_loading
from . import boards
from .side_by_side import Pi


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


@pytest.fixture(scope="session")
def running_pi(kernel, tmp_path_factory):
    pi = Pi(kernel, tmp_path_factory.mktemp("guest"), {})
    with pi.guest:
        yield pi


@pytest.fixture
def pi(running_pi):
    yield running_pi
    assert not warnings_after_loading(running_pi.guest)
