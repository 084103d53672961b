# SPDX-License-Identifier: GPL-2.0-only
"""Real installs and upgrades, on roots with the layouts that people have."""

import os
import re
from pathlib import Path

import pytest

from emulator.harness import build, kernels, machine
from emulator.harness.host import ROOT, CommandError, run
from emulator.harness.panel import Panel
from emulator.harness.tree import Node
from tests.promise.release import RELEASES
from .users import AS_ROOT

OVERLAYS = {f"{path.name.removesuffix('-overlay.dts')}.dtbo"
            for path in ROOT.glob("dts/*.dts")}
V8, PI5, V7 = (f"6.12.47+rpt-rpi-{name}" for name in ("v8", "2712", "v7l"))
READ_ONLY = "mount -o remount,bind,ro /boot"
UBUNTU = "[all]\nos_prefix=current/\n[tryboot]\nos_prefix=new/\n[all]\n"


class System:
    """Only uname, apt-get and the word size are stand-ins."""

    def __init__(self, root, running):
        self.root, self.firmware = root, root / "boot/firmware"
        (root / "shims").mkdir(parents=True)
        self.shim("uname", f'[ "$1" = -r ] && echo {running} || '
                  '/bin/uname "$@"')
        self.shim("apt-get", f'echo "$*" >> {root}/apt.log')
        self.put("var/lib/dpkg/status",
                 Path("/var/lib/dpkg/status").read_text())

    def put(self, name, text):
        (self.root / name).parent.mkdir(parents=True, exist_ok=True)
        with open(self.root / name, "a") as file:
            file.write(text)

    def shim(self, name, script):
        (self.root / "shims" / name).unlink(missing_ok=True)
        self.put(f"shims/{name}", f"#!/bin/sh\n{script}\n")
        (self.root / "shims" / name).chmod(0o755)

    def add_kernel(self, release, headers=None, metapackage=None):
        self.put(f"modules/{release}/kernel/README", "")
        if headers:
            (self.root / "modules" / release / "build").symlink_to(
                kernels.kernel(headers).headers)
        for name in filter(None, (release, metapackage)):
            self.put("var/lib/dpkg/status", f"""Package: linux-image-{name}
Status: install ok installed\nMaintainer: none\nArchitecture: all
Version: 1\nDescription: kernel\n\n""")
            self.put(f"var/lib/dpkg/info/linux-image-{name}.list", "")

    def run(self, script, cwd=ROOT):
        # sudo would drop the settings of the compiler's cache.
        cache = [f"{name}={value}" for name, value in os.environ.items()
                 if name.startswith("CCACHE_")]
        return run(*AS_ROOT, "env", *cache, "ARCH=arm64",
                   "CROSS_COMPILE=aarch64-linux-gnu-",
                   f"MAKEFLAGS={' '.join(kernels.QUICK_MODULE)}", "unshare",
                   "-m", "sh", build.PROGRAMS / "in-staged-root", self.root,
                   script, cwd=cwd)

    def modules(self):
        return sorted(self.root.glob("modules/**/gpiolcd.ko*"))

    def kernels_with_module(self):
        return [path.relative_to(self.root).parts[1]
                for path in self.modules()]

    def has_overlays(self, prefix=""):
        return OVERLAYS <= set(os.listdir(self.firmware / f"{prefix}overlays"))


@pytest.fixture
def system(tmp_path):
    yield lambda running: System(tmp_path / "root", running)
    run(*AS_ROOT, "rm", "-rf", tmp_path / "root", tmp_path / "root.work")


def test_raspberry_pi_os(system, clone):
    pi = system(V8)
    pi.put("boot/firmware/config.txt", "dtparam=audio=on\n")
    pi.put("boot/firmware/overlays/README", "")
    pi.add_kernel(V8, "6.12", "rpi-v8")
    pi.add_kernel(PI5, "6.1", "rpi-2712")
    pi.add_kernel("5.15.84-v8+", "6.1")
    pi.add_kernel("6.6.20+rpt-rpi-v8")
    # What 'make install' of another version has left.
    pi.put("usr/src/gpiolcd-0.9/dkms.conf", 'PACKAGE_NAME="gpiolcd"\n'
           'PACKAGE_VERSION="0.9"\nDEST_MODULE_LOCATION[0]="/extra"\n')

    output = pi.run("dkms add gpiolcd/0.9; make install", clone)
    assert output.endswith("run: sudo lcdctl setup\n")
    assert "6.6.20+rpt-rpi-v8 has no headers" in output
    assert pi.kernels_with_module() == [PI5, V8] and pi.has_overlays()
    assert "0.9" not in pi.run("dkms status; ls /usr/src")
    assert "linux-headers-rpi-2712 linux-headers-rpi-v8\n" in (
        pi.root / "apt.log").read_text()
    assert pi.run("TERM=gpiolcd tput il1") == "\x1b[1L"

    # What 'apt full-upgrade' does, once the metapackage has brought headers.
    newer = "6.18.1+rpt-rpi-v8"
    pi.run(f"""mkdir -p /lib/modules/{newer}/kernel
        ln -s {kernels.kernel('6.12').headers} /lib/modules/{newer}/build
        /etc/kernel/header_postinst.d/dkms {newer}""")
    assert pi.kernels_with_module() == [PI5, V8, newer]

    pi.run("make uninstall", clone)
    assert not pi.modules()
    assert os.listdir(pi.firmware / "overlays") == ["README"]


def test_the_advice_on_missing_headers(system, clone):
    pi = system("6.12.0-own")
    pi.shim("apt-get", 'case "$*" in *-own*) exit 100; esac')
    pi.add_kernel(V8, "6.12")
    with pytest.raises(CommandError, match="KVER=") as caught:
        pi.run("make install", clone)
    assert "KDIR" not in str(caught.value)
    pi.run(f"make install KVER={V8}", clone)
    assert pi.kernels_with_module() == [V8]

    # What the doctor advises when that kernel then has no module.
    pi.add_kernel("6.12.0-own", "6.12")
    pi.run("dkms autoinstall")
    assert pi.kernels_with_module() == ["6.12.0-own", V8]


def test_armbian(system, clone):
    release = "6.12.44-current-bcm2711"
    armbian = system(release)
    armbian.add_kernel(release, None, "current-bcm2711")
    armbian.shim("apt-get", f"""case "$*" in
        *{release}*) exit 100 ;;
        *linux-headers-current-bcm2711*)
            ln -s {kernels.kernel("6.12").headers} /lib/modules/{release}/build
        esac""")
    armbian.run("make install", clone)
    assert armbian.kernels_with_module() == [release]


def test_a_kernel_without_the_backlight_class(system, clone):
    pi = system(V8)
    pi.add_kernel(V8, "6.12")
    pi.add_kernel(PI5)
    pi.put(f"modules/{PI5}/build/.config", "CONFIG_GPIOLIB=y\n")
    pi.put(f"modules/{PI5}/build/include/README", "")
    assert f"{PI5} lacks the backlight class" in pi.run("make install", clone)
    pi.run(f"/etc/kernel/header_postinst.d/dkms {PI5}")
    assert pi.kernels_with_module() == [V8]


def test_the_package_replaces_an_install_from_source(system, package, kernel,
                                                     tmp_path):
    run("sh", "-c", f"git archive {RELEASES[1].commit} | tar -x -C {tmp_path}")
    debian = system(kernel.release)
    debian.add_kernel(kernel.release, kernel.name)
    debian.run("make install", tmp_path)
    debian.run(f"dpkg -i {package}")
    version = run("dpkg-deb", "-f", package, "Version").strip()
    assert re.fullmatch(f"gpiolcd/{version}, .*: installed\n",
                        debian.run("dkms status 2> /dev/null"))
    assert not list(debian.root.glob("usr/share/man/*/*lcd*.[14]"))


def test_a_32_bit_system_on_a_64_bit_kernel(system, clone):
    pi = system(V8)
    pi.shim("dpkg", '[ "$1" = --print-architecture ] && echo armhf || '
            '/usr/bin/dpkg "$@"')
    pi.put("boot/firmware/config.txt", "")
    pi.add_kernel(V8, None, "rpi-v8")
    pi.add_kernel(V7, "6.1", "rpi-v7l")
    with pytest.raises(CommandError, match="arm_64bit=0.*\n.*64-bit image"):
        pi.run("make install", clone)
    assert pi.kernels_with_module() == [V7] and pi.has_overlays()
    installed = (pi.root / "apt.log").read_text()
    assert "linux-headers-rpi-v7l" in installed and "v8" not in installed


def test_ubuntu_s_os_prefix(root, clone):
    firmware = root / "boot/firmware"
    (firmware / "config.txt").write_text(UBUNTU.replace("\n", "\r\n"))
    (firmware / "current/overlays").mkdir(parents=True)
    run("make", "install", f"DESTDIR={root}", cwd=clone)
    assert set(os.listdir(firmware / "current/overlays")) == OVERLAYS
    assert not (firmware / "overlays").exists()

    ubuntu = System(root, "6.17.0-1003-raspi")
    ubuntu.put("etc/kernel/postinst.d/zz-flash-kernel", "#!/bin/sh\n"
               "cd /boot/firmware; rm -rf new; mkdir -p new/overlays")
    try:
        # Not all of the directory: the host's own hooks are in it too.
        ubuntu.run("cd /etc/kernel/postinst.d; chmod +x zz-flash-kernel\n"
                   "run-parts --regex 'flash-kernel|gpiolcd' .")
        assert ubuntu.has_overlays("new/")
    finally:
        run(*AS_ROOT, "rm", "-rf", root, f"{root}.work")


@pytest.mark.parametrize("release", RELEASES, ids=str)
def test_the_upgrade(system, package, kernel, boot, tmp_path, release):
    (tmp_path / "old").mkdir()
    run("sh", "-c", f"git archive {release.commit} | tar -x -C {tmp_path}/old")
    # None of the old programs runs, so the compiler need not optimise them.
    run("env", "DEB_BUILD_OPTIONS=noopt", "make", "deb", cwd=tmp_path / "old")
    old, = tmp_path.glob(f"old/build/deb/gpiolcd_{release}_*.deb")

    debian = system(kernel.release)
    debian.put("boot/firmware/config.txt", "dtoverlay=gpiolcd\n")
    debian.add_kernel(kernel.release, kernel.name)
    debian.run(f"dpkg -i {old}")
    assert f"gpiolcd/{release}" in debian.run("dkms status")
    # With the boot partition read-only, it finishes and says what is left.
    output = debian.run(f"{READ_ONLY}; dpkg -i {package}")
    # Nothing is left if the release had the same overlays.
    for command in re.findall("run: sudo (.*setup.sh.*)", output):
        debian.run(command)

    version = run("dpkg-deb", "-f", package, "Version").strip()
    assert re.fullmatch(f"gpiolcd/{version}, .*: installed\n",
                        debian.run("dkms status 2> /dev/null"))
    assert debian.run("echo /usr/src/gpiolcd*") == (
        f"/usr/src/gpiolcd-{version}\n")
    assert debian.has_overlays()

    module, = debian.modules()
    with boot([Node(name="auxdisplay")], files={
            **machine.base_files(kernel),
            "modules/gpiolcd.ko": module}) as guest:
        guest.load("lcdmodel", "gpiolcd")
        guest.shell("lcdctl print Old; lcdctl print --for 9 -r 1 New")
        assert "windows: 1" in guest.shell("lcdctl info")
        assert Panel(guest, "panel0").glass().text == ["Old", "New"]

    debian.run("python3 -c 'import gpiolcd.rplcd'; pkg-config libgpiolcd")
    output = debian.run(f"{READ_ONLY}; dpkg --purge gpiolcd")
    debian.run(re.search("run: sudo (.*)", output)[1])
    assert not list(debian.root.glob("usr/lib/python3/*/gpiolcd"))
    assert not debian.modules()
    assert not os.listdir(debian.firmware / "overlays")
