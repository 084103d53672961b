# SPDX-License-Identifier: GPL-2.0-only
"""Works the demo's buttons and its knob, through their emulated pins."""

import argparse
import re
from typing import NamedTuple

from ..harness.guest import Guest
from ..harness.keys import Keypad
from ..harness.panel import Panel
from ..harness.tree import BUTTONS

TAP_S = 0.16
PLATE_LINES = dict(zip(("select", "right", "down", "up", "left"), BUTTONS))
TURNS = {"clockwise": 1, "anticlockwise": -1}
# What a terminal sends for Enter, the arrows, Page Down and Page Up.
TYPED = {"\r": "select", "A": "up", "B": "down", "C": "right", "D": "left",
         "6~": "clockwise", "5~": "anticlockwise"}
TYPED_KEY = re.compile(r"\x1b[\[O]([A-D]|[56]~)|(\r)")


class Press(NamedTuple):
    word: str
    key: str
    seconds: float = TAP_S


def parse(text: str) -> list[Press]:
    """Reads KEYS, such as 'down select:2 wait:0.5 clockwise'."""
    presses = []
    for word in text.replace(",", " ").split():
        key, _, seconds = word.lower().partition(":")
        if not seconds and key in (*PLATE_LINES, *TURNS):
            presses.append(Press(word, key))
        elif key in (*PLATE_LINES, "wait") and re.fullmatch(r"\d*\.?\d+",
                                                            seconds):
            presses.append(Press(word, key, float(seconds)))
        else:
            raise argparse.ArgumentTypeError(
                f"'{word}' is none of {', '.join([*PLATE_LINES, *TURNS])}, a "
                "button with its seconds as in down:2, or a pause as in "
                "wait:0.5")
    return presses


class Finger:
    def __init__(self, guest: Guest, has_plate: bool) -> None:
        self._guest, self._keypad = guest, Keypad(guest, "keypad")
        self._plate = Panel(guest, "backpack") if has_plate else None

    def is_awaited(self) -> bool:
        """Whether some program has the keys open."""
        return not self._guest.run(
            "ls -l /proc/[0-9]*/fd 2>&1 | grep -q /dev/input/")[0]

    def press(self, key: str, seconds: float = TAP_S) -> None:
        if key in TURNS:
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
