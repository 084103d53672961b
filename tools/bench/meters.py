# SPDX-License-Identifier: GPL-2.0-only
"""Instruments that look at the whole guest."""

import re
import struct
from contextlib import contextmanager
from typing import Iterator

from emulator.harness.guest import READ, Guest, Offset

PERF_EVENT_OPEN, PERF_TYPE_RAW, INSTRUCTIONS_RETIRED = 241, 4, 0x08
TRACING = "/sys/kernel/debug/tracing"
ALLOCATIONS = ("kmem/kmalloc", "kmem/kmem_cache_alloc", "kmem/mm_page_alloc")
FREES = ("kmem/kfree", "kmem/kmem_cache_free")


class CpuMeter:
    """Counts every instruction, interrupts and the idle loop included."""

    def __init__(self, guest: Guest) -> None:
        self.guest = guest
        attributes = struct.pack("<2IQ48x", PERF_TYPE_RAW, 64,
                                 INSTRUCTIONS_RETIRED)
        self.fd, _ = guest.syscall(PERF_EVENT_OPEN, Offset(), -1, 0, -1, 0,
                                   data=attributes)

    def used_ms(self) -> float:
        _, data = self.guest.syscall(READ, self.fd, Offset(), 8, reply=8)
        return int.from_bytes(data, "little") / 1e6


@contextmanager
def traced(guest: Guest, *events: str) -> Iterator[list[str]]:
    """Yield a list that holds the events' lines once the block has ended."""
    lines: list[str] = []
    with guest.open(f"{TRACING}/tracing_on") as switch:
        switch.write("0")
        guest.shell(f"cd {TRACING}; : > trace\n" + "".join(
            f"echo 1 > events/{event}/enable\n" for event in events))
        switch.write("1")
        yield lines
        switch.write("0")
    lines += [line for line in guest.shell(
        f"cd {TRACING}; cat trace; echo 0 > events/enable").splitlines()
        if not line.startswith("#")]


def bytes_kept(lines: list[str]) -> int:
    """What a trace of ALLOCATIONS and FREES leaves allocated from slabs."""
    live: dict[str, int] = {}
    for line in lines:
        found = re.search(r" ptr=(\w+)(?:.* bytes_alloc=(\d+))?", line)
        if found:
            live[found[1]] = int(found[2] or 0)
    return sum(live.values())


def bytes_mapped(guest: Guest) -> int:
    """What our module has from vmalloc, in pages of 4 KiB."""
    pages = re.findall(r"\[gpiolcd\] pages=(\d+)",
                       guest.shell("cat /proc/vmallocinfo"))
    assert pages
    return 4096 * sum(map(int, pages))
