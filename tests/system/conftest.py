# SPDX-License-Identifier: GPL-2.0-only
"""Installs the product into a directory, and boots Debian's systemd on it."""

import functools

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


@pytest.fixture
def boot_installed(boot, kernel, root, tmp_path):
    """Boots what is installed in root, which DKMS builds the first time."""
    @functools.cache
    def build_module():
        source, = root.glob("usr/src/gpiolcd-*")
        (tmp_path / "dkms").mkdir()
        run("env", *kernels.make_flags("arm64"),
            "MAKEFLAGS=CONFIG_DEBUG_INFO_BTF_MODULES=", "dkms", "build",
            source.name.replace("-", "/"), "--sourcetree", source.parent,
            "--dkmstree", tmp_path / "dkms", "-k", kernel.release,
            "-a", "aarch64", "--kernelsourcedir", kernel.headers)

        modules = root / "lib/modules" / kernel.release
        modules.mkdir(parents=True)
        built, = tmp_path.glob(f"dkms/gpiolcd/*/{kernel.release}/*/module/*")
        (modules / built.name).write_bytes(built.read_bytes())
        for name in "charlcd", "hd44780_common", "hd44780":
            (modules / f"{name}.ko").write_bytes(
                build.modules(kernel)[f"modules/{name}.ko"])
        run("depmod", "-b", root, kernel.release)

    def start(nodes, more=None, **options):
        build_module()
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
