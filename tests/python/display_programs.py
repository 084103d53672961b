# SPDX-License-Identifier: GPL-2.0-only
"""How tests run a program that uses gpiolcd.Display."""

from tests.driver.support import rows_of

OPENING = """import os, re, time
from gpiolcd import Display
def refusal(call):
    try:
        call()
    except (OSError, ValueError) as error:
        return f"{type(error).__name__}: {error}"
lcd = Display()
"""


def texts(clients, program):
    return [rows_of(glass) for glass in clients.run(OPENING + program)]
