# SPDX-License-Identifier: GPL-2.0-only
"""Searches for the write that holds the driver's lock longest.

A candidate is a few pieces, repeated to fill one write after a setting of the
screen. The search starts from every piece alone, and then breeds the dearest.
"""

import os
import re
from random import Random
from typing import NamedTuple

from emulator.harness.rig import Display
from tables import generate
from .meters import TRACING

WRITE_SIZE = 4096
GENERATIONS, KEPT, OFFSPRING = 12, 12, 48
# Seven small windows, so that the search for the eighth takes longest.
OTHERS = "".join(f"\x1b[?1;{column};1;1w" for column in range(2, 9))
WINDOWS = [f"\x1b[?1;1;{size};{overflow}w" for size in ("4;20", "4;5", "1;1")
           for overflow in (1, 2, 3, 4)]
SETTINGS = ["", *(OTHERS + window for window in WINDOWS)]
PIECES = [
    *(bytes([byte]) for byte in (*range(0x21), 0x2d, 0x78, 0x80, 0x85, 0xbc,
                                 0xc3, 0xe4, 0xf0)),
    *(text.encode() for text in (
        *list(map(chr, generate.spellings()))[::12],
        *"⅒Ⅷガ語🇩\u0301\u200d\u3099",
        *(f"\x1b{chr(final)}" for final in range(0x30, 0x7f)),
        *(f"\x1b[{count}{chr(final)}" for count in (1, 256)
          for final in range(0x40, 0x7f)),
        *(f"\x1b[L{rest}" for rest in (*"DCBFNnlrLRk", "x255;", "G0;")),
        "\x1b[?7l", "\x1b(0", "\x1b[5m"))]


class Candidate(NamedTuple):
    setting: str
    pieces: tuple[bytes, ...]

    def text(self) -> bytes:
        unit = b"".join(self.pieces)
        # Three edits of repeats say as much as a hundred.
        most = 3 * WRITE_SIZE // (256 * unit.count(b"256b") or 1)
        return unit * min(WRITE_SIZE // len(unit), most)


class Search:
    """Times each edit by probes on the function that makes it."""

    def __init__(self, display: Display) -> None:
        self.display, guest = display, display.guest
        guest.shell(f"""cd {TRACING}; : > trace
            echo p:edit/begin lcd_terminal_write > kprobe_events
            echo r:edit/end lcd_terminal_write >> kprobe_events
            echo 1 > events/edit/enable; echo 1 > tracing_on""")
        self.trace = guest.open(f"{TRACING}/trace_pipe",
                                os.O_RDONLY | os.O_NONBLOCK)
        self.costs: dict[Candidate, float] = {}

    def _times_ms(self) -> list[float]:
        text = b""
        try:
            while True:
                text += self.trace.read(65536)
        except BlockingIOError:
            return [1000 * float(seconds) for seconds
                    in re.findall(rb" (\d+\.\d+): (?:begin|end):", text)]

    def cost_ms(self, candidate: Candidate) -> float:
        if candidate not in self.costs:
            with self.display.open() as file:
                file.write(f"\x1bc\x1b[Ld{candidate.setting}x")
                self._times_ms()
                file.write(candidate.text())
                times = self._times_ms()
            self.costs[candidate] = max(
                end - begin for begin, end in zip(times[::2], times[1::2]))
        return self.costs[candidate]

    def dearest(self) -> Candidate:
        random = Random(0)

        def mutant(parent: Candidate) -> Candidate:
            pieces = list(parent.pieces)
            at = random.randrange(len(pieces) + 1)
            pieces[at:at + random.randrange(2)] = random.choice(
                [random.choice(kept).pieces, [random.choice(PIECES)]])
            return Candidate(random.choice([parent.setting,
                                            random.choice(SETTINGS)]),
                             tuple(pieces[:6]))

        kept = [Candidate(random.choice(SETTINGS), (piece,))
                for piece in PIECES]
        for _ in range(GENERATIONS):
            kept = sorted(dict.fromkeys(kept), key=self.cost_ms)[-KEPT:]
            kept += [mutant(random.choice(kept)) for _ in range(OFFSPRING)]
        return max(kept, key=self.cost_ms)
