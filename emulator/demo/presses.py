# SPDX-License-Identifier: GPL-2.0-only
"""Works the demo's buttons and its knob, through their emulated pins."""

import argparse
import re
from typing import NamedTuple

from emulator.harness.guest import Guest
from emulator.harness.keys import Keypad
from emulator.harness.panel import DEBUGFS, PINS, Panel
from emulator.harness.tree import BUTTONS

TAP_S = 0.16
PLATE_LINES = dict(zip(("select", "right", "down", "up", "left"), BUTTONS))
TURNS = {"clockwise": 1, "anticlockwise": -1}
# What a terminal sends for Enter, the arrows, Page Down and Page Up.
TYPED = {"\r": "select", "A": "up", "B": "down", "C": "right", "D": "left",
         "6~": "clockwise", "5~": "anticlockwise"}
TYPED_KEY = re.compile(r"\x1b[\[O]([A-D]|[56]~)|(\r)")
# Libraries ignore a knob that is faster, as if it bounced.
KNOB_EDGE_MS = 30


class Press(NamedTuple):
    word: str
    key: str
    seconds: float = TAP_S


def own_pins(key: str) -> list[int]:
    """The GPIOs of a program's own button, as in gpio17, or of its knob."""
    if not re.fullmatch(r"gpio\d+(-\d+)?", key):
        return []
    pins = [int(number) for number in re.findall(r"\d+", key)]
    return pins if max(pins) < PINS and len(set(pins)) == len(pins) else []


def parse(text: str) -> list[Press]:
    """Reads KEYS, such as 'down select:2 wait:0.5 clockwise'."""
    presses = []
    for word in text.replace(",", " ").split():
        key, _, seconds = word.lower().partition(":")
        takes_time = key in (*PLATE_LINES, "wait") or len(own_pins(key)) == 1
        if not seconds and (key in (*PLATE_LINES, *TURNS) or own_pins(key)):
            presses.append(Press(word, key))
        elif takes_time and re.fullmatch(r"\d*\.?\d+", seconds):
            presses.append(Press(word, key, float(seconds)))
        else:
            raise argparse.ArgumentTypeError(
                f"'{word}' is none of {', '.join([*PLATE_LINES, *TURNS])}, a "
                "pin as in gpio17, a knob's pins as in gpio17-27, a button "
                "with its seconds as in down:2, or a pause as in wait:0.5")
    return presses


class Finger:
    def __init__(self, guest: Guest, has_plate: bool) -> None:
        self._guest, self._keypad = guest, Keypad(guest, "keypad")
        self._header = Panel(guest, "header")
        self._plate = Panel(guest, "backpack") if has_plate else None

    def is_awaited(self, key: str = "") -> bool:
        """Whether some program has the keys open, or the header's pins."""
        return not self._guest.run(
            "grep -qs /dev/gpiomem /proc/[0-9]*/maps" if own_pins(key) else
            "ls -l /proc/[0-9]*/fd 2>&1 | grep -q /dev/input/")[0]

    def _close(self, pins: list[int], then_ms: float) -> None:
        """A switch leads to ground, or to 3.3 V if its pin has no pull-up."""
        mask = sum(1 << pin for pin in pins)
        pulled_up = int(self._guest.get(f"{DEBUGFS}/header/header_pull_ups"))
        self._header.command(f"ground {mask & pulled_up} {mask & ~pulled_up}")
        self._guest.sleep(then_ms)

    def press(self, key: str, seconds: float = TAP_S) -> None:
        pins = own_pins(key)
        if len(pins) == 2:
            for closed in pins[:1], pins, pins[1:], pins[:0]:
                self._close(closed, KNOB_EDGE_MS)
        elif pins:
            self._close(pins, 1000 * seconds)
            self._close([], 60)
        elif key in TURNS:
            self._keypad.turn(TURNS[key])
        elif key == "wait":
            self._guest.sleep(1000 * seconds)
        elif self._plate:
            self._plate.set(pressed=1 << PLATE_LINES[key])
            self._guest.sleep(1000 * seconds)
            self._plate.set(pressed=0)
            self._guest.sleep(60)
        else:
            self._keypad.tap(key, 1000 * seconds)

    def take_typed(self, typed: str) -> str:
        """Press what was typed. Returns what is left for the program."""
        if not TYPED_KEY.search(typed) or not self.is_awaited():
            return typed
        for escape, enter in TYPED_KEY.findall(typed):
            self.press(TYPED[escape or enter])
        return TYPED_KEY.sub("", typed)
