#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""A menu for buttons or a knob: a list, a toggle and a number to edit.

Try it with: make demo RUN=userspace/examples/menu.py KEYS='down select'
"""

from gpiolcd import Display

ITEMS = ["Light", "Fan", "Target", "About", "Quit"]
# How far each key moves in the list, and how much it adds to a number.
MOVES = {"up": -1, "down": 1, "anticlockwise": -1, "clockwise": 1}
STEPS = {"up": 1, "down": -1, "anticlockwise": -1, "clockwise": 1}


class Menu:
    def __init__(self, lcd: Display) -> None:
        self.lcd = lcd
        self.switches = {"Light": True, "Fan": False}
        self.target, self.editing = 20, False
        self.current = self.top = 0

    def value_of(self, item: str) -> str:
        if item in self.switches:
            return "on" if self.switches[item] else "off"
        if item == "Target":
            return f"[{self.target}°C]" if self.editing else f"{self.target}°C"
        return ""

    def draw(self) -> None:
        lcd = self.lcd
        # Scroll just far enough to have the current item in view.
        self.top = min(max(self.top, self.current - lcd.rows + 1),
                       self.current)
        with lcd.frame():
            lcd.clear()
            for row, item in enumerate(ITEMS[self.top:][:lcd.rows]):
                mark = ">" if item == ITEMS[self.current] else " "
                lcd.print(self.value_of(item), row, align="right")
                lcd.print(mark + item, row, 0)

    def select(self, item: str) -> None:
        if item in self.switches:
            self.switches[item] = not self.switches[item]
            self.lcd.light = self.switches["Light"]
        elif item == "Target":
            self.editing = not self.editing
        elif item == "About":
            self.lcd.notice("A gpiolcd menu", seconds=2, align="center")
        else:
            self.lcd.clear()
            raise SystemExit

    def handle(self, key: str) -> None:
        if key == "select":
            self.select(ITEMS[self.current])
        elif self.editing:
            self.target = min(max(self.target + STEPS.get(key, 0), 5), 35)
        else:
            self.current = min(max(self.current + MOVES.get(key, 0), 0),
                               len(ITEMS) - 1)


with Display() as display:
    menu, last = Menu(display), None
    menu.draw()
    for event in display.key_events(repeat=True):
        # Holding an arrow repeats it, but holding Select must not.
        if event.pressed and not event.key == last == "select":
            menu.handle(event.key)
            menu.draw()
        last = event.key if event.pressed else None
