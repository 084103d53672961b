# SPDX-License-Identifier: GPL-2.0-only
"""Builds the modules and programs that go into a guest."""

import lzma
from functools import cache
from itertools import chain
from pathlib import Path
from typing import Iterable

from .host import BUILD, CACHE, JOBS, ROOT, locked, run
from .kernels import TOOLCHAINS, Kernel

PROGRAMS = ROOT / "tests/programs"


def _mirror(files: Iterable[Path], base: Path, into: Path) -> None:
    """Copy only what has changed, so that make has little to do."""
    for source in files:
        target = into / source.relative_to(base)
        if not target.exists() or target.read_bytes() != source.read_bytes():
            target.parent.mkdir(parents=True, exist_ok=True)
            target.write_bytes(source.read_bytes())


def _sources(directory: Path) -> list[Path]:
    return [path for path in directory.glob("*.[ch]")
            if not path.name.endswith(".mod.c")]


def _build(kernel: Kernel, into: Path, base: Path, files: list[Path],
           flags: Iterable[str] = ()) -> str:
    with locked(into):
        _mirror(files, base, into)
        return kernel.make_modules(into, *flags)


def build_driver(kernel: Kernel, into: Path, *flags: str) -> str:
    """Return what the compiler printed."""
    return _build(kernel, into, ROOT,
                  [ROOT / "Kbuild", *_sources(ROOT / "driver")], flags)


def build_model(kernel: Kernel, into: Path, *flags: str) -> str:
    base = ROOT / "tests/model"
    return _build(kernel, into, base, [base / "Kbuild", *_sources(base)],
                  flags)


def _reference(kernel: Kernel) -> list[Path]:
    """Mainline's drivers, which Debian's arm64 kernels leave out."""
    names = {"auxdisplay": ["charlcd", "hd44780_common", "hd44780"],
             "gpio": ["gpio-pcf857x"]}
    into = CACHE / f"reference-{kernel.release}"
    modules = [into / f"{name}.ko" for name in sum(names.values(), [])]
    with locked(into):
        if not all(module.exists() for module in modules):
            for directory in names:
                base = kernel.source / "drivers" / directory
                _mirror([path for name in names[directory]
                         for path in base.glob(f"{name}.[ch]")], base, into)
            (into / "Kbuild").write_text(
                "ccflags-y := -DCONFIG_CHARLCD_BL_FLASH\nobj-m := " + " ".join(
                    module.stem + ".o" for module in modules) + "\n")
            kernel.make_modules(into)
    return modules


def _pwm_backlight(kernel: Kernel) -> bytes:
    name = "drivers/video/backlight/pwm_bl.ko*"
    path = next(chain(kernel.root.glob(name),
                      kernel.root.glob(f"lib/modules/*/kernel/{name}")))
    data = path.read_bytes()
    return lzma.decompress(data) if path.suffix == ".xz" else data


@cache
def modules(kernel: Kernel) -> dict[str, bytes]:
    """Every module that a guest may load, by its path there."""
    out = BUILD / kernel.release
    build_driver(kernel, out / "driver")
    build_model(kernel, out / "model")
    paths = [out / "driver/gpiolcd.ko", out / "model/lcdmodel.ko",
             *_reference(kernel)]
    return {"modules/pwm_bl.ko": _pwm_backlight(kernel),
            **{f"modules/{path.name}": path.read_bytes() for path in paths}}


def _program(name: str, source: Path, arch: str = "arm64") -> Path:
    target = BUILD / "programs" / name
    inputs = [source, *source.parent.glob("*.h"), ROOT / "driver/gpiolcd.h"]
    with locked(target):
        if not target.exists() or target.stat().st_mtime < max(
                path.stat().st_mtime for path in inputs):
            run(f"{TOOLCHAINS[arch][1]}gcc", "-static", "-O2", "-Wall",
                "-Wextra", "-Werror", f"-I{ROOT}/driver", "-o", target, source)
    return target


def _lcdctl() -> Path:
    out = BUILD / "arm64"
    with locked(out):
        run("make", JOBS, "lcdctl", f"OUT={out}", "LDFLAGS=-static",
            f"CC={TOOLCHAINS['arm64'][1]}gcc", "CFLAGS=-O2 -Werror")
    return out / "lcdctl"


@cache
def programs() -> dict[str, Path]:
    """Every program that a guest may run, by its path there."""
    sources = [*PROGRAMS.glob("*.c"), *ROOT.glob("userspace/examples/*.c")]
    built = [_lcdctl(), _program("ioctls32", PROGRAMS / "ioctls.c", "armel"),
             *(_program(source.stem, source) for source in sources)]
    return {f"bin/{path.name}": path for path in built}
