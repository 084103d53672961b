# SPDX-License-Identifier: GPL-2.0-only
"""Programs that drive the bare bus, and how tests run them."""

from . import boards
from .boards import UNCHANGED

# A start-up sequence, and some text, for a function nibble(value, rs).
HELLO = """
for value in 3, 3, 3, 2, 2, 8, 0, 12, 0, 1:
    nibble(value, 0)
for byte in b"Hello":
    nibble(byte >> 4, 1)
    nibble(byte & 15, 1)
"""
ON_A_BACKPACK = """
def nibble(value, rs):
    for enable in 4, 0:
        bus.write_byte(address, value << 4 | 8 | enable | rs)
""" + HELLO
# Takes the place of the real lgpio, which Debian does not have.
RECORDER = """
def __record(name):
    return lambda *args, **kwargs: print(name, *args, *kwargs.items()) or 7
globals().update({name: __record(name) for name in '''gpiochip_open i2c_open
    gpio_claim_output gpio_claim_input gpio_write gpio_read group_claim_output
    group_write tx_pwm gpio_free i2c_write_byte i2c_close group_free
    group_claim_input i2c_write_device i2c_write_word_data i2c_read_byte
    i2c_read_i2c_block_data i2c_zip'''.split()})
"""


def run(clients, program, before=""):
    """Return the exit status and the output."""
    clients.guest.put("/tmp/program.py", program)
    return clients.guest.run(f"cd /tmp; {before} {UNCHANGED} program.py")


def opening(clients, module="smbus", address=0x27):
    return (f"import {module}\naddress = {address}\nbus = {module}.SMBus("
            f"{boards.bus_number(clients.guest, 'backpack')})\n")


def with_recorder(clients):
    clients.guest.shell("mkdir -p /tmp/real")
    clients.guest.put("/tmp/real/lgpio.py", RECORDER)
    return "PYTHONPATH=/tmp/real"


def advice(clients, program, before=""):
    _, output = run(clients, program, before)
    return [line for line in output.splitlines() if "gpiolcd: " in line]
