# SPDX-License-Identifier: GPL-2.0-only
"""What the tests with and without the driver share."""

import re

# Unlike warm-python, this one goes through Python's whole exit.
COLD = "/usr/bin/python3"
GPIO = """import kit, RPi.GPIO as GPIO
from look import look
GPIO.setmode(GPIO.BCM)
"""
I2C = """import kit, os, subprocess, sys
from look import look
def show(bus, address=0x27, text="Hello"):
    kit.on_a_backpack(lambda byte: bus.write_byte(address, byte), text); look()
"""


def shows(outcome, *texts):
    assert len(outcome.screens) == len(texts), outcome
    assert all(screen.startswith(f"'{text} ")
               for screen, text in zip(outcome.screens, texts)), outcome
    return outcome


def message_of(outcome):
    lines = re.findall("(?m)^gpiolcd: .*", outcome.output)
    assert len(lines) == 1, outcome
    return lines[0]
