# SPDX-License-Identifier: GPL-2.0-only
"""Builds the driver's core and lcdctl's file readers for the host."""

from pathlib import Path
from typing import Iterable
from zlib import crc32

from emulator.harness.host import BUILD, ROOT, locked, remake

HOST = ROOT / "tests/driver/core"
LCDCTL = ROOT / "userspace/lcdctl"
SANITIZERS = ("-fsanitize=address,undefined", "-fno-sanitize-recover=all")
CHECKS = (*SANITIZERS, "-fsanitize=bounds-strict")


def core_sources() -> list[Path]:
    return sorted(path for folder in ("", "text/", "plan/")
                  for path in ROOT.glob(f"driver/{folder}*.c"))


def sim_sources() -> list[Path]:
    return [*core_sources(), ROOT / "emulator/model/chip.c", HOST / "sim.c"]


def fuzz_targets() -> dict[str, list[Path]]:
    return {"core": [HOST / "fuzz_core.c", *sim_sources()],
            "glyph": [HOST / "fuzz_glyph.c",
                      *sorted(LCDCTL.glob("formats/glyph_*.c"))],
            "chart": [HOST / "fuzz_chart.c", LCDCTL / "formats/chart_file.c",
                      *(ROOT / f"driver/text/{name}.c" for name
                        in ("chart", "decoder", "tables", "unicode"))]}


def include_flags() -> list[str]:
    shim = ROOT / "userspace/shim"
    return ["-include", f"{shim}/kernel.h", f"-I{shim}",
            f"-I{ROOT}/driver", f"-I{ROOT}/emulator/model",
            f"-I{LCDCTL}", f"-I{ROOT}/userspace", f"-I{ROOT}/userspace/lib"]


def compile_program(name: str, sources: list[Path], *flags: str,
                    compiler: str = "gcc", linking: Iterable[str] = ()
                    ) -> Path:
    """Programs with the same flags share their objects, which are kept."""
    command = [compiler, "-g", "-O1", "-funsigned-char", "-Wall", "-Werror",
               *include_flags(), *flags]
    folder = BUILD / f"host/objects-{crc32(' '.join(command).encode()):08x}"
    objects = [folder / source.relative_to(ROOT).with_suffix(".o")
               for source in sources]
    newest_header = max((path for top in ("driver", "userspace", "tests",
                                          "emulator")
                         for path in (ROOT / top).rglob("*.h")),
                        key=lambda path: path.stat().st_mtime)
    with locked(folder):
        for source, made in zip(sources, objects):
            made.parent.mkdir(parents=True, exist_ok=True)
            remake(made, [source, newest_header],
                   [*command, "-c", source, "-o"])
        remake(folder / name, objects, [*command, *linking, *objects, "-o"])
    return folder / name
