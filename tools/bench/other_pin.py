# SPDX-License-Identifier: GPL-2.0-only
"""Runs in the guest: the instructions of RPi.GPIO's calls on one pin.

The guest's time is its count of instructions, one to a nanosecond.
"""

import time
from collections.abc import Callable

import RPi.GPIO as GPIO  # type: ignore[import]

PIN, CALLS = 17, 2000


def outputs() -> None:
    for _ in range(CALLS):
        GPIO.output(PIN, 1)


def inputs() -> None:
    for _ in range(CALLS):
        GPIO.input(PIN)


def setups() -> None:
    for _ in range(CALLS):
        GPIO.setup(PIN, GPIO.OUT)


def nothing() -> None:
    for _ in range(CALLS):
        pass


def instructions(loop: Callable[[], None]) -> float:
    """The least of some runs, as the kernel's own work may come between."""
    runs = []
    for _ in range(5):
        began = time.monotonic_ns()
        loop()
        runs.append((time.monotonic_ns() - began) / CALLS)
    return min(runs)


GPIO.setwarnings(False)
GPIO.setmode(GPIO.BCM)
GPIO.setup(PIN, GPIO.OUT)
print(*(instructions(loop) - instructions(nothing)
        for loop in (outputs, inputs, setups)))
