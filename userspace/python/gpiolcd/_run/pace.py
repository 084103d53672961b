# SPDX-License-Identifier: GPL-2.0-only
"""Keeps a loop at the speed that the bare I2C bus gave it."""

import time

USUAL_HZ = 100_000
# A message has a start, an address and a stop beside its bytes.
MESSAGE_CLOCKS, BYTE_CLOCKS = 11, 9
# After a pause of this length, about a screen of text goes without waiting.
PAUSE_S, CREDIT_S = 0.01, 0.15
SHORTEST_SLEEP_S = 0.002


def _clock_hz(bus: int) -> int:
    try:
        with open(f"/sys/bus/i2c/devices/i2c-{bus}/of_node/clock-frequency",
                  "rb") as file:
            return int.from_bytes(file.read(), "big") or USUAL_HZ
    except OSError:
        return USUAL_HZ


class Pace:
    def __init__(self, bus: int) -> None:
        self._clock_s = 1 / _clock_hz(bus)
        # By this much the program is further than on the bare bus.
        self._lead_s = -CREDIT_S
        self._ended = 0.0

    def keep(self, began: float, written: int, read: int) -> None:
        """Call this after a transfer of so many bytes."""
        now = time.monotonic()
        lead = self._lead_s - (now - began) + self._clock_s * (
            MESSAGE_CLOCKS * (2 if written and read else 1)
            + BYTE_CLOCKS * (written + read))
        if began - self._ended > PAUSE_S:
            lead -= began - self._ended
        self._ended = now
        if lead > SHORTEST_SLEEP_S:
            time.sleep(lead)
            self._ended = time.monotonic()
        self._lead_s = max(lead - (self._ended - now), -CREDIT_S)
