# SPDX-License-Identifier: GPL-2.0-only
"""Installs the product into a directory, and boots Debian's systemd on it."""

import functools
import os

import pytest

from emulator.harness import build, kernels, machine
from emulator.harness.host import ROOT, run
from emulator.harness.userland import files_below, unpacked

USERLAND = ["systemd", "udev", "kmod", "python3", "util-linux", "dash"]
ACCOUNTS = {
    "etc/passwd": b"root:x:0:0::/:/bin/sh\npi:x:1000:1000::/:/bin/sh\n"
                  b"nobody:x:65534:65534::/:/bin/false\n",
    "etc/group": b"root:x:0:\ninput:x:102:\nlcd:x:990:pi\n",
    "etc/machine-id": b"0123456789abcdef0123456789abcdef\n",
    "etc/os-release": b"ID=debian\n",
}
AGENT = b"""[Unit]
Requires=basic.target
After=basic.target
[Service]
ExecStartPre=/sbin/insmod /modules/lcdmodel.ko
ExecStart=/bin/agent
"""


@pytest.fixture(scope="session", autouse=True)
def compiler_cache(tmp_path_factory):
    """Each install builds the same sources. The cache starts empty."""
    with pytest.MonkeyPatch.context() as patch:
        for name, value in {
                "PATH": f"/usr/lib/ccache:{os.environ['PATH']}",
                "CCACHE_DIR": tmp_path_factory.mktemp("ccache"),
                # Installs run as root, each on a new copy of the sources.
                "CCACHE_UMASK": "0", "CCACHE_NOHASHDIR": "1",
                "CCACHE_DEPEND": "1",
                "CCACHE_BASEDIR": tmp_path_factory.getbasetemp(),
                "CCACHE_SLOPPINESS": "include_file_ctime,include_file_mtime",
        }.items():
            patch.setenv(name, str(value))
        yield


@pytest.fixture(scope="session")
def package(tmp_path_factory):
    out = tmp_path_factory.mktemp("package")
    run("make", "deb", f"OUT={out}")
    return next(out.glob("deb/gpiolcd_*.deb"))


@pytest.fixture(scope="session")
def clone(tmp_path_factory):
    directory = tmp_path_factory.mktemp("clone")
    run("git", "clone", f"file://{ROOT}", directory)
    return directory


@pytest.fixture
def root(tmp_path):
    """An empty system with a Raspberry Pi's firmware partition."""
    (tmp_path / "root/boot/firmware").mkdir(parents=True)
    (tmp_path / "root/boot/firmware/config.txt").write_text("dtparam=audio\n")
    return tmp_path / "root"


@pytest.fixture(scope="session")
def module_from(kernel, tmp_path_factory):
    """Has DKMS build installed sources, unless it has built the same ones."""
    def module(source):
        content = frozenset((name, path.read_bytes())
                            for name, path in files_below(source).items())
        if content not in built:
            tree = tmp_path_factory.mktemp("dkms")
            run("env", *kernels.make_flags("arm64"),
                f"MAKEFLAGS={' '.join(kernels.QUICK_MODULE)}", "dkms",
                "build", source.name.replace("-", "/"), "--sourcetree",
                source.parent, "--dkmstree", tree, "-k", kernel.release,
                "-a", "aarch64", "--kernelsourcedir", kernel.headers)
            built[content], = tree.glob(
                f"gpiolcd/*/{kernel.release}/*/module/*")
        return built[content]

    built = {}
    return module


@pytest.fixture
def boot_installed(boot, kernel, root, module_from):
    """Boots what is installed in root, with the module that DKMS builds."""
    @functools.cache
    def install_module():
        built = module_from(*root.glob("usr/src/gpiolcd-*"))
        modules = root / "lib/modules" / kernel.release
        modules.mkdir(parents=True)
        (modules / built.name).write_bytes(built.read_bytes())
        for name in "charlcd", "hd44780_common", "hd44780":
            (modules / f"{name}.ko").write_bytes(
                build.modules(kernel)[f"modules/{name}.ko"])
        run("depmod", "-b", root, kernel.release)

    def start(nodes, more=None, **options):
        install_module()
        userland = unpacked("userland", USERLAND)
        library, = root.glob("usr/lib/*-gnu/libgpiolcd.so.1")
        files = {**files_below(userland, "usr/share", "etc/python"),
                 # The installed lcdctl is for the host, so the guest's wins.
                 **files_below(root, "usr/bin"),
                 # So does its library, to which the Python package has a link.
                 str(library.relative_to(root)): build.library("arm64"),
                 **machine.base_files(kernel), **ACCOUNTS, **(more or {}),
                 "etc/systemd/system/agent.service": AGENT}
        del files["modules/gpiolcd.ko"]
        guest = boot(nodes, files=files, init="/lib/systemd/systemd",
                     arguments="systemd.unit=agent.service", **options)
        guest.shell("udevadm settle")
        return guest
    return start
