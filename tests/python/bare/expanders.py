# SPDX-License-Identifier: GPL-2.0-only
"""Runs in the guest: a program's own code for each I2C board.

Its arguments are the board, the bus, the address and the module to use.
"""

import importlib
import sys
import time

board, bus, address, module = sys.argv[3:]
bus, address = importlib.import_module(module).SMBus(int(bus)), int(address)
# RS, R/W, E, DB4 to DB7, and the bits that switch the light on and off.
RS, RW, E, DATA, LIT, DARK = {
    "backpack": (0x01, 0x02, 0x04, (4, 5, 6, 7), 0x08, 0),
    "mcp23008": (0x02, 0, 0x04, (3, 4, 5, 6), 0x80, 0),
    "plate": (0x8000, 0x4000, 0x2000, (12, 11, 10, 9), 0x0040, 0x01c0)}[board]
ALL_DATA = sum(1 << pin for pin in DATA)
light = LIT


def set_port(levels):
    if board == "backpack":
        bus.write_byte(address, levels | light)
    elif board == "mcp23008":
        bus.write_i2c_block_data(address, 0x0a, [levels | light])
    else:
        bus.write_word_data(address, 0x12, levels | light)


def set_inputs(pins):
    if board == "mcp23008":
        bus.write_byte_data(address, 0, pins)
    elif board == "plate":
        bus.write_word_data(address, 0, pins | 0x1f)


def nibble(value, rs=0):
    levels = rs | sum((value >> bit & 1) << pin
                      for bit, pin in enumerate(DATA))
    for enable in 0, E, 0:
        set_port(levels | enable)


def send(*items):
    for item in items:
        rs = RS * isinstance(item, bytes)
        for byte in item if rs else [item]:
            nibble(byte >> 4, rs)
            nibble(byte, rs)
        time.sleep(0.003)


def read(rs):
    set_inputs(ALL_DATA)
    value = 0
    for _ in range(2):
        set_port(ALL_DATA | RW | rs)
        set_port(ALL_DATA | RW | rs | E)
        port = (bus.read_byte(address) if board == "backpack"
                else bus.read_word_data(address, 0x12))
        value = value << 4 | sum((port >> pin & 1) << bit
                                 for bit, pin in enumerate(DATA))
    set_port(ALL_DATA | RW | rs)
    set_port(0)
    set_inputs(0)
    return value


set_port(0)
set_inputs(0)
for value in 3, 3, 3, 2:
    nibble(value)
    time.sleep(0.005)
send(0x28, 0x0e, 0x01, 0x06, 0x48, bytes(range(1, 9)), 0x80, b"One \1\xdf",
     0xc3, b"two and beyond the edge")
time.sleep(0.1)
look()
send(0x18, 0x18, 0x04, 0x8c, b"tfel", 0x06, 0x0d)
if RW:
    status = read(0)
    send(0x81)
    copy = bytes([read(RS), read(RS)])
    send(0xc2, b"%02x" % status + copy)
look()
light = DARK
send(0x02, 0x0c, 0x14, b"!")
time.sleep(0.1)
look()
send(0x08)
look()
# The start of the second line, and then one line of 80 cells.
send(0x0e, 0xa7, b"a")
if RW:
    send(b"%02x" % read(0))
look()
send(0x01, 0x20, 0xcf, b"end", 0x1c)
look()
