# SPDX-License-Identifier: GPL-2.0-only
"""The kernels that the driver is built for and tested on."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

from .archive import Archive, cached
from .host import JOBS, run

STABLE = "bookworm"
NEWEST = "trixie-backports"
CONFIGS = Path(__file__).parent / "configs"

# Debian's architecture: Kbuild's name for it and the compiler's prefix.
TOOLCHAINS = {
    "arm64": ("arm64", "aarch64-linux-gnu-"),
    "armel": ("arm", "arm-linux-gnueabihf-"),
    "amd64": ("x86", "x86_64-linux-gnu-"),
}
# Name: series, architecture and the ending of the meta-packages' names.
STOCK = {
    "6.1": ("6.1", "arm64", "arm64"),
    "6.12": ("6.12", "arm64", "6.12-arm64"),
    "pi-zero": ("6.1", "armel", "rpi"),
    "x86-64": ("6.12", "amd64", "6.12-amd64"),
}
# Name: the fragments that are added to tinyconfig.
BUILT = {
    "debug": ("virt.config", "debug.config"),
    "newest": ("virt.config",),
}
# What the tests take from a kernel's source.
SOURCE_MEMBERS = (
    "drivers/auxdisplay", "drivers/gpio", "drivers/pwm",
    "drivers/pinctrl/pinctrl-mcp23s08*",
    "drivers/input/keyboard/gpio_keys.c",
    "drivers/input/misc/rotary_encoder.c",
    "scripts/checkpatch.pl", "scripts/spelling.txt",
    "scripts/const_structs.checkpatch",
)
# No test needs a module's debugging information, which takes long to make.
QUICK_MODULE = ("CONFIG_DEBUG_INFO_BTF_MODULES=", "CFLAGS_MODULE=-g0")


def make_flags(arch: str) -> list[str]:
    kbuild_arch, prefix = TOOLCHAINS[arch]
    return [f"ARCH={kbuild_arch}", f"CROSS_COMPILE={prefix}",
            f"CC={prefix}gcc"]


@dataclass(frozen=True)
class Kernel:
    name: str
    arch: str
    root: Path      # holds the kernel's own modules and device trees
    headers: Path
    image: Path
    checks_bounds: bool = False     # in the driver that is built for it

    @property
    def release(self) -> str:
        header = self.headers / "include/generated/utsrelease.h"
        return header.read_text().split('"')[1]

    @property
    def source(self) -> Path:
        """A tree with at least SOURCE_MEMBERS in it."""
        if self.name in BUILT:
            return self.headers
        return source_excerpt(STOCK[self.name][0])

    @property
    def pi3_tree(self) -> Path:
        return next(self.root.glob("**/bcm2837-rpi-3-b.dtb"))

    def make_modules(self, directory: Path, *flags: str) -> str:
        return run("make", JOBS, "-C", self.headers, f"M={directory}",
                   *make_flags(self.arch), *QUICK_MODULE, *flags, "modules")


def source_excerpt(series: str) -> Path:
    def fill(into: Path) -> None:
        Archive(STABLE).unpack_kernel_source(f"linux-source-{series}", into,
                                             *SOURCE_MEMBERS)
    return cached(f"source-{series}", fill, " ".join(SOURCE_MEMBERS))


def _stock(name: str) -> Kernel:
    _, arch, meta = STOCK[name]

    def fill(into: Path) -> None:
        target = Archive(STABLE, arch)
        headers = target.dependency(f"linux-headers-{meta}", "linux-headers-")
        target.unpack(headers, into)
        target.unpack(target.dependency(headers, "linux-headers-"), into)
        Archive(STABLE).unpack(target.dependency(headers, "linux-kbuild-"),
                               into)
        makefile = into / "usr/src" / headers / "Makefile"
        makefile.write_text(re.sub(r"(?<=\s)/usr/src/", f"{into}/usr/src/",
                                   makefile.read_text()))
        (into / "headers").symlink_to(makefile.parent)
        if arch != "armel":
            target.unpack(headers.replace("headers", "image"), into)
            (into / "Image").symlink_to(next(into.glob("boot/vmlinuz-*")))

    root = cached(f"kernel-{name}", fill, "with its image" * (arch == "amd64"))
    return Kernel(name, arch, root, (root / "headers").resolve(),
                  root / "Image")


def _built(name: str) -> Kernel:
    wanted = "".join((CONFIGS / part).read_text() for part in BUILT[name])

    def fill(tree: Path) -> None:
        if name == "newest":
            archive = Archive(NEWEST)
            package = archive.dependency("linux-source", "linux-source-")
        else:
            archive, package = Archive(STABLE), "linux-source-6.12"
        archive.unpack_kernel_source(package, tree)
        make = ["make", JOBS, "-C", str(tree), *make_flags("arm64")]
        run(*make, "tinyconfig")
        with open(tree / ".config", "a") as config:
            config.write(wanted)
        run(*make, "olddefconfig")
        # Kconfig drops an option silently, and with it the check it buys.
        got = (tree / ".config").read_text().splitlines()
        lost = [line for line in wanted.splitlines()
                if line.startswith("CONFIG_") and line not in got]
        if lost:
            raise RuntimeError(f"{package} refuses {', '.join(lost)}")
        run(*make, "Image", "modules")

    tree = cached(f"kernel-{name}", fill, wanted)
    return Kernel(name, "arm64", tree, tree, tree / "arch/arm64/boot/Image")


def kernel(name: str) -> Kernel:
    return _built(name) if name in BUILT else _stock(name)


def for_tests(name: str) -> Kernel:
    """Without this, 'make test' would not see an index out of range."""
    return replace(kernel(name), checks_bounds=name == "6.12")


def busybox(arch: str = "arm64") -> Path:
    def fill(into: Path) -> None:
        Archive(STABLE, arch).unpack("busybox-static", into)
    return cached(f"busybox-{arch}", fill) / "bin/busybox"
