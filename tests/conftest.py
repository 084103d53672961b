# SPDX-License-Identifier: GPL-2.0-only
from random import Random

import pytest

from emulator.harness import kernels, machine, userland
from emulator.harness.guest import Guest
from emulator.harness.rig import Rig
from emulator.harness.tree import DECLARED, DECLARED_SOURCE

# Both backpacks of driver/panel/test_expander.py, by the shipped overlay.
BACKPACKS = (
    "gpiolcd-i2c,read_back",
    "gpiolcd-i2c,second,addr=0x26,pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3,"
    "pin_en=4,pin_rw=5,pin_rs=6,pin_bl=7,bl_active_low",
)


def pytest_addoption(parser):
    parser.addoption("--kernel", default="6.12",
                     choices=[*kernels.STOCK, *kernels.BUILT])
    parser.addoption("--rewrite", action="store_true",
                     help="put the real output into the transcripts")
    parser.addoption("--shuffle", type=int, metavar="SEED",
                     help="run the files, and the tests of each, in any order")


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(config, items):
    """A file's tests stay together, or its guest would boot for each."""
    if config.getoption("shuffle") is not None:
        random = Random(config.getoption("shuffle"))
        random.shuffle(items)
        ranks = {item.path: random.random() for item in items}
        items.sort(key=lambda item: ranks[item.path])


@pytest.fixture(scope="session")
def kernel(request):
    return kernels.for_tests(request.config.getoption("kernel"))


@pytest.fixture(scope="session")
def boot(kernel, tmp_path_factory):
    """Starts a guest. The caller stops it."""
    def start(nodes, kernel=kernel, **options):
        directory = tmp_path_factory.mktemp("guest")
        return Guest(machine.virt_command(kernel, directory, nodes, **options),
                     directory)
    return start


@pytest.fixture(scope="session")
def rigs():
    """The shared rig, if one is running."""
    running = []
    yield running
    for rig in running:
        rig.guest.stop()


@pytest.fixture
def rig(boot, kernel, rigs):
    """Fails the test on any kernel warning or breach of the bus timing."""
    if not rigs:
        files = {**machine.base_files(kernel), **userland.gconv()}
        rigs.append(Rig(boot(DECLARED.values(), overlays=BACKPACKS,
                             extra="".join(DECLARED_SOURCE), files=files)))
    yield rigs[0]
    try:
        faults = rigs[0].tidy()
    except Exception:
        # The next test gets a new guest.
        rigs.pop().guest.stop()
        raise
    assert not faults
