# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl and Python read the same pins from the driver."""

import pytest

from emulator.harness import machine, userland
from emulator.harness.keys import KEY_MODULES, Keypad
from emulator.harness.panel import Panel
from emulator.harness.tree import Cells, Node, gpio_node

pytestmark = pytest.mark.slow


def test_a_chip_with_three_cells(boot, kernel):
    pins = {f"{name}_gpios": Cells(" ".join(
        f"&banks 1 {pin} 0" for pin in numbers)) for name, numbers in (
            ("rs", [8]), ("enable", [10]), ("data", range(4, 8)))}
    with boot([Node(name="display", rw_gpios=None, backlight_gpios=None,
                    **pins)],
              extra=gpio_node("banks", "banked;").replace("<2>", "<3>"),
              files={**machine.base_files(kernel), **userland.python()}
              ) as guest:
        guest.load("lcdmodel", "gpiolcd")
        assert "pins: d4=36,d5=37,d6=38,d7=39,en=42,rs=40\n" in guest.shell(
            "lcdctl info")
        assert "RS 40, E 42, D4 36" in guest.shell(
            "/usr/bin/python3 -c 'from gpiolcd._run.board import board; "
            "print(board().where())'")


def test_keys_that_are_there_before_the_display_wake_it(boot):
    with boot([Node(name="display", idle_timeout_sec=2)],
              extra=gpio_node("header", "header;"), labels={"gpio": "/header"},
              overlays=["gpiolcd-keys,up=22"]) as guest:
        guest.load("lcdmodel", *KEY_MODULES, "gpiolcd")
        guest.shell("echo awake > /dev/lcd; sleep 3")
        panel = Panel(guest, "panel0")
        assert panel.glass().text == ["", ""]
        Keypad(guest, "header").tap("up")
        assert panel.glass().text == ["awake", ""]
