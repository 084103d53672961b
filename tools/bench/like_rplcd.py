# SPDX-License-Identifier: GPL-2.0-only
"""Runs in the guest: sends a backpack the bytes that RPLCD 1.4 sends.

The benchmark takes it if it is not given the library, which needs a download.
"""

import time

import smbus2  # type: ignore[import]

RS, E, LIGHT = 1, 4, 8
ROWS = 0x00, 0x40, 0x14, 0x54


class CharLCD:
    def __init__(self, expander: str, address: int, port: int) -> None:
        self.bus, self.address = smbus2.SMBus(port), address
        self.shown: dict[int, str] = {}
        self.at = 0
        for instruction in 0x33, 0x32, 0x28, 0x0c, 0x01, 0x06:
            self.send(instruction, 0)
            time.sleep(0.005)

    def send(self, value: int, rs: int) -> None:
        for nibble in value & 0xf0, value << 4 & 0xf0:
            for enable, pause in (0, 0), (0, 1e-6), (E, 1e-6), (0, 1e-4):
                self.bus.write_byte(self.address, nibble | enable | rs | LIGHT)
                if pause:
                    time.sleep(pause)

    def move(self, address: int) -> None:
        self.at = address
        self.send(0x80 | address, 0)
        time.sleep(5e-5)

    def move_to_cell(self, cell: tuple[int, int]) -> None:
        self.move(ROWS[cell[0]] + cell[1])

    cursor_pos = property(fset=move_to_cell)

    def write_string(self, text: str) -> None:
        """For a cell that stays, the library sends the next address."""
        for character in text:
            if self.shown.get(self.at) == character:
                self.move(self.at + 1)
            else:
                self.send(ord(character), RS)
                self.shown[self.at] = character
                self.at += 1
