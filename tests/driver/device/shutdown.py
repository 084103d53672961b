# SPDX-License-Identifier: GPL-2.0-only
"""Checks what a display shows when the system shuts down."""

import re

import pytest

from emulator.harness.glass import Glass, Module
from emulator.harness.guest import GuestGone
from emulator.harness.panel import Panel
from emulator.harness.tree import Node


def check_shutdown(boot, shut_down):
    nodes = [Node(name="polite", panel="panel1", alias="lcd2",
                  shutdown_message="Tschüß\nå"),
             Node(name="dark", alias="lcd1", shutdown_message="\f\x1b[L-"),
             Node(name="pending", panel="expander", alias="lcd0")]
    with boot(nodes) as guest:
        guest.load("lcdmodel", "gpiolcd")
        Panel(guest, "expander").set(access_us=20000)
        guest.shell("""lcdctl -d /dev/lcd1 print --name alert text
            lcdctl -d /dev/lcd1 backlight on --for 60
            printf 'text\\033[Ld' > /dev/lcd2
            echo Still on its way > /dev/lcd""")
        with pytest.raises(GuestGone):
            shut_down(guest)
        console = guest.console()

    def last(panel):
        glass = Glass(Module(), bytes.fromhex("".join(
            re.findall(f"{panel} at shutdown: ([0-9a-f ]+)", console))))
        return glass.text, glass.light

    assert "Call trace" not in console
    assert last("expander") == (["Still on its way", ""], True)
    assert last("panel0") == (["", ""], False)
    assert last("panel1") == (["Tschüß", "å"], True)
