# SPDX-License-Identifier: GPL-2.0-only
"""What a display that keeps the CPU busy costs other work."""

import tempfile
from pathlib import Path
from statistics import median
from typing import Iterator

from emulator.harness import kernels, machine
from emulator.harness.guest import Guest
from emulator.harness.tree import bit_banged

ROWS = "".join(f"{letter}bcdefghijklmnopqrstuvwxyz\n" for letter in "ABCD")
# How long a job lasts alone in ms, and how often it is run.
JOBS = {50: 9, 2000: 1}


def job_ms(guest: Guest, rounds: int) -> float:
    guest.sleep(300)
    began = guest.now_ms()
    guest.shell(f"i=0; while [ $i -lt {rounds} ]; do i=$((i + 1)); done")
    return guest.now_ms() - began


def slowdowns(kernel: kernels.Kernel) -> Iterator[tuple[int, float]]:
    """Yield each job, and its time beside a marquee over its time alone."""
    with tempfile.TemporaryDirectory() as scratch, Guest(machine.virt_command(
            kernel, Path(scratch), [], extra=bit_banged(0), overlays=[
                "gpiolcd-i2c,i2c-path=/bus0,display_width=20,display_height=4"
            ]), Path(scratch)) as guest:
        guest.load("lcdmodel", "i2c-gpio")
        rounds_per_ms = 20000 / job_ms(guest, 20000)

        def times() -> list[float]:
            return [median(job_ms(guest, int(length * rounds_per_ms))
                           for _ in range(runs))
                    for length, runs in JOBS.items()]

        alone = times()
        guest.load("gpiolcd")
        guest.shell("sleep 1; cd /sys/class/misc/lcd; echo marquee > overflow;"
                    "echo 10 > marquee_step_ms; echo 0 > marquee_rest_ms")
        guest.put("/dev/lcd", ROWS)
        for length, before, beside in zip(JOBS, alone, times()):
            yield length, beside / before
