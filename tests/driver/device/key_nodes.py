# SPDX-License-Identifier: GPL-2.0-only
"""Nodes of keys on GPIOs, and the display that they wake."""

import pytest

from emulator.harness.rig import PLATFORM
from emulator.harness.tree import DECLARED_SOURCE, Cells
from tests.driver.support import node

KEYS = f"{PLATFORM}/drivers/gpiolcd-keys"
KEY_MAX = 0x2ff


def declare_keys(name, panel, *codes):
    """Each key is on the next line of the panel, and pulls that low."""
    DECLARED_SOURCE.append(
        f'{name}: {name} {{ compatible = "gpio-lcd-keys"; ' + "".join(
            f"key{line} {{ gpios = <&{panel} {line} 1>; "
            + f"linux,code = <{code}>; " * bool(code) + "};"
            for line, code in enumerate(codes)) + "};")
    return name


declare_keys("keys", "panel8", KEY_MAX)
declare_keys("eight", "panel9", *range(0x160, 0x168))
WOKEN = node(wake_keys=Cells("&keys"))


@pytest.fixture
def bind_keys(rig):
    def bind(name):
        rig.guest.put(f"{KEYS}/bind", name)
        return rig.panel("panel8" if name == "keys" else "panel9")

    rig.guest.load("evdev")
    for panel in "panel8", "panel9":
        rig.panel(panel).set(unplugged=True)
    yield bind
    rig.guest.run(f"for name in keys eight; do echo $name > {KEYS}/unbind\n"
                  "done")


def tap(guest, panel, lines=1):
    for down in lines, 0:
        panel.set(stuck_low=down)
        guest.sleep(40)
