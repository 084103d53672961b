# SPDX-License-Identifier: GPL-2.0-only
"""The driver frees all that it allocates, on every path."""

import os
import re
from contextlib import suppress

from emulator.harness.rig import PLATFORM
from tests.driver.expanders import BACKPACK
from tests.driver.panel.adapters import Bus
from tests.driver.support import PLAIN
from tools.bench.meters import traced
from .failing_nodes import FAILS_LATE
from .key_nodes import KEYS, WOKEN

# The driver, and the kernel's functions that allocate only for it here.
OURS = (r"call_site=(\S+ \[gpiolcd\]|_*alloc_workqueue|platform_device_alloc|"
        r"i2c_new_client_device)")


def use_displays_of_the_tree(rig):
    rig.guest.put(f"{KEYS}/bind", "keys")
    for wiring in PLAIN, WOKEN, BACKPACK:
        display = rig.plug(wiring)
        display.set(exclusive=1, idle_timeout_sec=9,
                    character_chart=display.get("character_chart"))
        display.show("text")
        with suppress(OSError):
            display.open(os.O_WRONLY)
        display.unbind()
        display.close()
    rig.guest.put(f"{KEYS}/unbind", "keys")
    with suppress(OSError):
        rig.plug(FAILS_LATE)


def attach_and_detach(guest, bus):
    guest.put(f"{PLATFORM}/drivers_autoprobe", 1)
    guest.put(f"{bus.path}/new_device", "gpio-lcd-backpack 0x3f")
    for text in "colour=3", "rs-ports=0":
        with suppress(OSError):
            guest.put(f"{bus.path}/{bus.number}-003f/display", text)
    guest.put(f"{bus.path}/delete_device", "0x3f")
    guest.shell(f"lcdctl -d {bus.attach()} detach")
    guest.put(f"{PLATFORM}/drivers_autoprobe", 0)


def kept(lines):
    live = {}
    for line in lines:
        live[re.search(r" ptr=(\w+)", line)[1]] = line
    return [line for line in live.values()
            if "kmalloc:" in line and re.search(OURS, line)]


def test_every_path_frees_what_it_takes(rig):
    guest, bus = rig.guest, Bus(rig, "unstated")
    with traced(guest, "kmem/kmalloc", "kmem/kfree") as lines:
        use_displays_of_the_tree(rig)
        attach_and_detach(guest, bus)
        guest.sleep(1000)
    assert sum("[gpiolcd]" in line for line in lines) > 20 and not kept(lines)
    assert "[gpiolcd]" not in guest.shell("cat /proc/vmallocinfo")
    assert len(guest.warnings()) == 5


def test_unloading_frees_the_workqueue(rig):
    rig.guest.shell("rmmod gpiolcd")
    with traced(rig.guest, "kmem/kmalloc", "kmem/kfree") as lines:
        rig.guest.shell("load gpiolcd; rmmod gpiolcd; sleep 1")
    rig.guest.load("gpiolcd")
    assert any("alloc_workqueue" in line for line in lines) and not kept(lines)
