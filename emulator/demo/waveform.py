# SPDX-License-Identifier: GPL-2.0-only
"""Writes what the model's analyser has seen as a Value Change Dump."""

import struct
from typing import Iterator

from emulator.harness.tree import E, E2, LIGHT, RS, RW

EDGE = struct.Struct("<Q2I")
# PulseView makes a sample of each step, so a finer one would fill its memory.
STEP_NS = 100
LINES = {"RS": RS, "RW": RW, "E": E, "E2": E2,
         **{f"DB{line}": line for line in range(8)}, "LIGHT": LIGHT}


def is_cut_short(edges: bytes) -> bool:
    return bool(EDGE.unpack(edges[-EDGE.size:])[2])


def _lines(edges: bytes) -> Iterator[str]:
    yield f"$timescale {STEP_NS} ns $end"
    yield "$scope module lcd $end"
    for name, line in LINES.items():
        yield f"$var wire 1 {chr(ord('a') + line)} {name} $end"
    yield from ("$upscope $end", "$enddefinitions $end")

    start_ns, first, _ = EDGE.unpack_from(edges)
    step, before = -1, ~first
    for time_ns, levels, _ in EDGE.iter_unpack(edges):
        # Edges within one step are spread out, so that their order shows.
        step = max((time_ns - start_ns) // STEP_NS, step + 1)
        yield f"#{step}"
        for line in LINES.values():
            if (levels ^ before) >> line & 1:
                yield f"{levels >> line & 1}{chr(ord('a') + line)}"
        before = levels
    yield f"#{step + 1}"


def vcd(edges: bytes) -> str:
    return "".join(f"{line}\n" for line in _lines(edges))
