# SPDX-License-Identifier: GPL-2.0-only
"""The driver's own tracepoints tell what the module has got."""

import re

from tests.driver.support import (PLAIN, READ_BACK, READ_RAM, REINIT, call,
                                  define)
from tools.bench.meters import traced


def events(lines, display):
    return re.findall(rf"gpiolcd_(\w+): {display.node.name}: ([^,\n]*)",
                      "\n".join(lines))


def test_each_instruction_and_byte_has_its_name(rig):
    display = rig.plug(PLAIN)
    display.set(refresh_interval_ms=0)
    display.glass()
    with traced(rig.guest, "gpiolcd") as lines:
        display.show("\nHi")
    assert events(lines, display) == [
        ("pass", "send changes"), ("instruction", "set DDRAM address 0x40"),
        ("data", "data 0x48"), ("data", "data 0x69")]

    display.show(define(1) + "\1")
    display.panel.watch()
    with traced(rig.guest, "gpiolcd") as lines:
        display.file.ioctl(REINIT)
        display.glass()
    found = events(lines, display)
    assert {text for _, text in found} >= {
        "initialise", "single pulse 0x38", "set function 0x28",
        "set entry mode 0x06", "control display 0x08", "clear display 0x01",
        "set CGRAM address 0x08"}
    assert sum(event == "data" for event, _ in found) == (
        display.panel.counters()["data_writes"])


def test_reads_and_the_stages_of_a_repair(rig):
    display = rig.plug(READ_BACK)
    display.show("Z")
    with traced(rig.guest, "gpiolcd") as lines:
        call(display.file, READ_RAM)
        rig.guest.sleep(5000)
    assert set(events(lines, display)) >= {
        ("read", "data 0x5a"), ("read", "busy flag and address 0x01"),
        ("repair", "resynchronise"), ("repair", "undo a shift"),
        ("instruction", "return home 0x02"), ("repair", "refresh memory")}
