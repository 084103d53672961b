# SPDX-License-Identifier: GPL-2.0-only
"""What image builders do: cross-compile, stage, and build the driver in."""

import dataclasses
import re
import shutil
import subprocess

import pytest

from emulator.harness import kernels, machine
from emulator.harness.host import JOBS, ROOT, CommandError, run
from emulator.harness.panel import Panel
from emulator.harness.tree import Node
from .users import AS_ROOT

CROSS = ["ARCH=arm64", "CROSS_COMPILE=aarch64-linux-gnu-"]
AARCH64 = 183


def machine_of(path):
    return path.read_bytes()[18]


@pytest.fixture
def make(clone, tmp_path):
    """Runs make in a copy that fails if it asks for a package."""
    source = shutil.copytree(clone, tmp_path / "source", symlinks=True)
    (source / "scripts/need-packages.sh").write_text("exit 1\n")
    return lambda *words: run("make", JOBS, *words, cwd=source)


def test_modules_install(make, kernel, tmp_path):
    flags = [*CROSS, *kernels.QUICK_MODULE, "CONFIG_MODULE_SIG_ALL="]
    make(f"KERNEL_SRC={kernel.headers}", *flags)
    for name in "KDIR", "KERNEL_SRC":
        make("modules_install", f"{name}={kernel.headers}", *flags,
             f"INSTALL_MOD_PATH={tmp_path}/{name}")
        assert len(list(tmp_path.glob(
            f"{name}/lib/modules/{kernel.release}/*/gpiolcd.ko*"))) == 1
    with pytest.raises(CommandError, match="needs a kernel with CONFIG_BACK"):
        make(f"KDIR={kernel.headers}", *flags,
             "CONFIG_BACKLIGHT_CLASS_DEVICE=")


def test_the_tools_alone(make, tmp_path):
    make("lcdctl")
    make("install-tools", *CROSS, f"DESTDIR={tmp_path}/image")
    assert machine_of(tmp_path / "image/usr/bin/lcdctl") == AARCH64
    overlays = {path.name.replace("-overlay.dts", ".dtbo")
                for path in ROOT.glob("dts/*.dts")}
    assert {path.name for path in tmp_path.glob("image/**/*")
            if path.is_file()} == {
        "lcdctl", "gpiolcd.h", "libgpiolcd.h", "libgpiolcd.so",
        "libgpiolcd.so.1", "libgpiolcd.pc", *overlays}
    found, = tmp_path.glob("image/**/pkgconfig")
    flags = run("env", f"PKG_CONFIG_LIBDIR={found}",
                f"PKG_CONFIG_SYSROOT_DIR={tmp_path}/image", "pkg-config",
                "--cflags", "--libs", "libgpiolcd").split()
    run("aarch64-linux-gnu-gcc", "-std=c11", "-pedantic", "-Werror", "-o",
        tmp_path / "volume", ROOT / "userspace/examples/volume.c", *flags)
    assert b"libgpiolcd.so.1" in (tmp_path / "volume").read_bytes()
    exported = run("aarch64-linux-gnu-nm", "-D", "--defined-only", "-j",
                   found.with_name("libgpiolcd.so")).split()
    assert set(exported) == set(re.findall(r"\b(gpiolcd_\w+)\(", (
        ROOT / "userspace/lib/libgpiolcd.h").read_text()))

    # Debian's musl comes without the kernel's headers.
    multiarch = run("gcc", "-print-multiarch").strip()
    (tmp_path / "include").mkdir()
    for name in "linux", "asm-generic", f"{multiarch}/asm":
        (tmp_path / "include" / name.split("/")[-1]).symlink_to(
            f"/usr/include/{name}")
    make("install-tools", "CC=musl-gcc", "CFLAGS=-O2 -Werror",
         f"CPPFLAGS=-isystem {tmp_path}/include", f"DESTDIR={tmp_path}/musl")
    lcdctl = tmp_path / "musl/usr/bin/lcdctl"
    assert b"ld-musl" in lcdctl.read_bytes()
    said = subprocess.run([lcdctl, "print", "-5", "-d", "/none", "--row=1"],
                          capture_output=True, text=True).stderr
    assert "/none: No such file" in said


def test_built_into_the_kernel(boot, tmp_path):
    """The commands are those of the manual."""
    modular, image = kernels.kernel("newest"), tmp_path / "Image"
    commands = re.search(r"```sh\n(mkdir \$LINUX[^`]*)```", (
        ROOT / "Documentation/installing.md").read_text())[1]
    (tmp_path / "scratch").mkdir()
    make = f"make {JOBS} -C $LINUX {' '.join(kernels.make_flags('arm64'))}"
    # An overlay keeps the changes out of the cached tree, which is large.
    run(*AS_ROOT, "env", f"LINUX={modular.headers}", f"OUT={tmp_path}",
        "unshare", "-m", "sh", "-ec", f"""
        mount -t tmpfs scratch "$OUT/scratch"
        (cd "$OUT/scratch"; mkdir upper work; mount -t overlay changes \\
            -o "lowerdir=$LINUX,upperdir=upper,workdir=work" "$LINUX")
        {commands}
        echo CONFIG_GPIOLCD=y >> $LINUX/.config
        {make} olddefconfig
        {make} Image
        cp $LINUX/arch/arm64/boot/Image "$OUT"
        """)

    files = dict(machine.base_files(modular))
    del files["modules/gpiolcd.ko"]
    with boot([Node(name="auxdisplay")], files=files,
              kernel=dataclasses.replace(modular, image=image)) as guest:
        guest.load("lcdmodel")
        guest.shell("sleep 1; lcdctl print Built in")
        assert "gpiolcd" not in guest.get("/proc/modules")
        panel = Panel(guest, "panel0")
        assert panel.glass().text == ["Built in", ""]
        assert not panel.violations()
