# SPDX-License-Identifier: GPL-2.0-only
"""1,000 random faults in random traffic; each is repaired in one interval."""

from random import Random

import pytest

from emulator.harness.glass import CGRAM_OFFSET
from tests.driver.support import (BUS8, DUAL, define, expect_only_absence,
                                  node, shows_now)

INTERVAL_MS = 1000
PIECES = ["Hello", " ", "\n", "\f", "åæø", "Привет", "▁▃▅", "\x1b[2;5H", "\0",
          "\x1b[LC", "\x1b[Lc", "\x1b[LL", "\b", "0123456789"]


def twins(*size, **properties):
    """The second gets the same text but no faults, and is the reference."""
    wiring = {name: type(value)(value.replace("panel0", "panel1"))
              for name, value in properties.items() if name.endswith("gpios")}
    return (node(*size, **properties),
            node(*size, panel="panel1", **properties | wiring))


def fault(random, chips):
    chip = random.randrange(chips)
    return random.choice([
        [f"stray_after {random.randrange(1, 40)}"],
        [f"pulse {chip} {random.randrange(512)}"],
        [f"instruction {chip} {random.randrange(256)}"],
        [f"instruction {chip} {random.randrange(64)}"],
        [f"poke {chip} {random.randrange(CGRAM_OFFSET + 64)} "
         f"{random.randrange(256)}" for _ in range(random.randrange(1, 60))],
        [f"power 10000 {random.randrange(2)}"],
        ["unplugged 1"],
    ])


@pytest.mark.parametrize("seed, wirings, faults", [
    (0, twins(20, 4), 400), (1, twins(16, 2, **BUS8), 200),
    (2, twins(16, 2, read_back=True), 300), (3, twins(40, 4, **DUAL), 100)])
def test_campaign(rig, seed, wirings, faults):
    random = Random(seed)
    victim, reference = (rig.plug(wiring) for wiring in wirings)
    victim.set(refresh_interval_ms=INTERVAL_MS)
    reference.set(refresh_interval_ms=0)

    def traffic():
        text = "".join(random.choices(PIECES, k=random.randrange(8)))
        if random.random() < 0.1:
            text += define(0, random.randbytes(8))
        # Which glyph gets a slot depends on the frames that were shown.
        reference.show(text)
        victim.show(text)

    for number in range(faults):
        # Up to an interval, so that faults fall in every phase of a repair.
        rig.guest.sleep(random.uniform(0, INTERVAL_MS))
        traffic()
        commands = fault(random, 1 + (wirings[0].columns == 40))
        victim.panel.command(*commands)
        began = rig.guest.now_ms()
        traffic()
        victim.panel.set(stray_after=0)
        if commands == ["unplugged 1"]:
            victim.panel.command("unplugged 0", "power 10000 0")
        if commands[0].startswith(("stray", "unplugged")):
            began = rig.guest.now_ms()

        rig.guest.sleep(began + INTERVAL_MS - rig.guest.now_ms())
        assert shows_now(victim, reference.glass()), (number, commands)
        victim.panel.forgive()
    expect_only_absence(rig.guest)
