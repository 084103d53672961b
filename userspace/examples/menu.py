#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""A menu for buttons or a knob: a list, a toggle and a number to edit.

Try it with: make demo RUN=menu.py KEYS='down down select clockwise'
"""

from gpiolcd import Display

with Display() as lcd:
    light, fan, target, chosen = True, False, 20.0, 0
    while True:
        items = [f"Light {'on' if light else 'off'}",
                 f"Fan {'on' if fan else 'off'}", f"Target {target}°C", "Quit"]
        item = lcd.choose(items, start=items[chosen]) or "Quit"
        chosen = items.index(item)
        if item.startswith("Light"):
            lcd.light = light = not light
        elif item.startswith("Fan"):
            fan = not fan
        elif item.startswith("Target"):
            target = lcd.ask_number(target, 5, 35, 0.5, title="°C") or target
        elif lcd.confirm("Quit the menu?"):
            break
