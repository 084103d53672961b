# SPDX-License-Identifier: GPL-2.0-only
"""Builds the modules and programs that go into a guest."""

from functools import cache
from pathlib import Path
from typing import Iterable

from . import neighbours
from .host import BUILD, JOBS, ROOT, locked, remake, run
from .kernels import TOOLCHAINS, Kernel

PROGRAMS = ROOT / "emulator/programs"
# An index out of range ends lcdctl, and a variable that is not set is garbage.
CHECKS = ("-fsanitize=bounds-strict,object-size,null,shift "
          "-fsanitize-undefined-trap-on-error -ftrivial-auto-var-init=pattern")
# An index out of range is an oops. This needs no support from the kernel.
DRIVER_CHECKS = ("KCFLAGS=-fsanitize=bounds-strict "
                 "-fsanitize-undefined-trap-on-error")


def _mirror(files: Iterable[Path], base: Path, into: Path) -> bool:
    """Copy only what has changed, and return whether anything has."""
    gone = [copy for copy in _sources(into)
            if not (base / copy.relative_to(into)).exists()]
    for copy in gone:
        copy.unlink()
    changed = bool(gone)
    for source in files:
        target = into / source.relative_to(base)
        if not target.exists() or target.read_bytes() != source.read_bytes():
            target.parent.mkdir(parents=True, exist_ok=True)
            target.write_bytes(source.read_bytes())
            changed = True
    return changed


def _sources(directory: Path) -> list[Path]:
    return [path for path in directory.rglob("*.[ch]")
            if not path.name.endswith(".mod.c")]


def _build(kernel: Kernel, into: Path, base: Path, files: list[Path],
           flags: Iterable[str] = ()) -> str:
    """Kbuild takes seconds to find that it has nothing to do."""
    log = into / "built.log"
    with locked(into):
        if _mirror(files, base, into) or not log.exists():
            log.unlink(missing_ok=True)
            log.write_text(kernel.make_modules(into, *flags))
        return log.read_text()


def build_driver(kernel: Kernel, into: Path, *flags: str) -> str:
    """Return what the compiler printed."""
    return _build(kernel, into, ROOT,
                  [ROOT / "Kbuild", *_sources(ROOT / "driver")], flags)


def build_model(kernel: Kernel, into: Path, *flags: str) -> str:
    base = ROOT / "emulator/model"
    return _build(kernel, into, base, [base / "Kbuild", *_sources(base)],
                  flags)


@cache
def modules(kernel: Kernel) -> dict[str, bytes]:
    """Every module that a guest may load, by its path there."""
    out = BUILD / kernel.release
    driver = out / ("checked" if kernel.checks_bounds else "driver")
    build_driver(kernel, driver, *[DRIVER_CHECKS] * kernel.checks_bounds)
    build_model(kernel, out / "model")
    return neighbours.module_files(
        kernel, [driver / "gpiolcd.ko", out / "model/lcdmodel.ko"])


def program(name: str, source: Path, arch: str = "arm64",
            header_in: Path = ROOT / "driver") -> Path:
    target = BUILD / "programs" / name
    inputs = [source, *source.parent.glob("*.h"), header_in / "gpiolcd.h"]
    libraries = ([static_library(arch)]
                 if "<libgpiolcd.h>" in source.read_text("utf-8") else [])
    with locked(target):
        remake(target, inputs + libraries, [
            f"{TOOLCHAINS[arch][1]}gcc", "-static", "-O2", "-Wall", "-Wextra",
            "-Werror", "-s", "-Wl,--gc-sections", f"-I{header_in}",
            f"-I{ROOT}/userspace/lib", source, *libraries, "-o"])
    return target


def _make(target: str, arch: str, *flags: str, checks: str = "") -> Path:
    out = BUILD / f"{target}-{arch}"
    with locked(out):
        run("make", JOBS, target, f"OUT={out}", *flags,
            f"CC={TOOLCHAINS[arch][1]}gcc", f"CFLAGS=-O2 -Werror {checks}")
    return out / target


def lcdctl(arch: str) -> Path:
    return _make("lcdctl", arch, "LDFLAGS=-static", checks=CHECKS)


def library(arch: str) -> Path:
    return _make("library", arch, checks=CHECKS).with_name("libgpiolcd.so.1")


def library_sources() -> list[Path]:
    return [source for pattern in (
        "driver/geometry.c", "driver/device/schedule.c", "driver/text/*.c",
        "driver/plan/*.c", "userspace/lib/*.c")
        for source in ROOT.glob(pattern)]


@cache
def static_library(arch: str) -> Path:
    """The objects that lcdctl was made from, for a guest without a libc."""
    archive = lcdctl(arch).with_name("libgpiolcd.a")
    objects = [archive.parent / "objects" / source.relative_to(ROOT)
               .with_suffix(".o") for source in library_sources()]
    with locked(archive):
        remake(archive, objects, [f"{TOOLCHAINS[arch][1]}ar", "rcs"], objects)
    return archive


@cache
def host_package() -> Path:
    """A folder that has the Python package, with a library for this host."""
    folder = BUILD / "host/python"
    with locked(folder):
        run("make", JOBS, "library", f"OUT={folder}", "CFLAGS=-O1")
        run("cp", "-rsf", ROOT / "userspace/python/gpiolcd", folder)
        run("ln", "-sf", "../libgpiolcd.so.1", folder / "gpiolcd")
    return folder


def lcdproc(arch: str) -> Path:
    return _make("lcdproc", arch) / "gpiolcd.so"


@cache
def programs() -> dict[str, Path]:
    """Every program that a guest may run, by its path there."""
    sources = [*PROGRAMS.glob("*.c"), *ROOT.glob("userspace/examples/*.c")]
    built = [lcdctl("arm64"),
             program("ioctls32", PROGRAMS / "ioctls.c", "armel"),
             *(program(source.stem, source) for source in sources)]
    return {f"bin/{path.name}": path for path in (*built, PROGRAMS / "load")}
