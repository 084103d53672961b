# SPDX-License-Identifier: GPL-2.0-only
"""The panel model is right, and can fail. No driver takes part."""

import pytest

from emulator.harness.glass import Module
from emulator.harness.tree import E as E_LINE, RS as RS_LINE, RW as RW_LINE
from tests.driver.support import fails_with

RS, RW, E = 1 << RS_LINE, 1 << RW_LINE, 1 << E_LINE


def strobe(levels, inputs=0, setup=140, high=450, then=60000):
    return [f"drive {levels} {inputs} {setup}",
            f"drive {levels | E} {inputs} {high}",
            f"drive {levels} {inputs} {then}"]


def read(levels, expected, mask=0xff, then=60000):
    lines = strobe(RW | levels, 0xff, then=then)
    lines.insert(2, f"read {mask} {expected}")
    return lines


class Bus:
    def __init__(self, rig, width):
        self.panel, self.width = rig.panel(), width
        self.panel.module = Module()
        self.panel.set(wired=0xff if width == 8 else 0xf0)

    def send(self, *items):
        for item in items:
            rs, values = ((RS, item.encode()) if isinstance(item, str)
                          else (0, [item]))
            for value in values:
                if self.width == 4:
                    self.panel.command(*strobe(rs | value & 0xf0, then=610))
                    value = value << 4 & 0xf0
                self.panel.command(*strobe(rs | value, then=2200000))
        glass = self.panel.glass()
        return glass.text, [cursor[:2] for cursor in glass.cursors]


def test_example_15_1(rig):
    send = Bus(rig, 8).send
    assert send(0x38, 0x08) == (["", ""], [])
    assert send(0x0e, 0x06) == (["", ""], [(0, 0)])
    assert send("S") == (["S", ""], [(0, 1)])
    assert send("DEC") == (["SDEC", ""], [(0, 4)])
    assert send(0xc0) == (["SDEC", ""], [(1, 0)])
    assert send("CR") == (["SDEC", "CR"], [(1, 2)])
    assert send(0x10) == (["SDEC", "CR"], [(1, 1)])
    assert send("O., LTD.", 0x07) == (["SDEC", "CO., LTD."], [(1, 9)])
    assert send("x") == (["DEC", "O., LTD.x"], [(1, 9)])
    assert send(0x02) == (["SDEC", "CO., LTD.x"], [(0, 0)])


def test_example_15_2(rig):
    bus = Bus(rig, 4)
    bus.panel.command(*strobe(0x20))
    assert bus.send(0x20, 0x0e) == (["", ""], [(0, 0)])
    assert bus.send(0x06, "S") == (["S", ""], [(0, 1)])
    assert not bus.panel.glass().chips[0]["two_lines"]


def test_counter_shift_clear_and_cgram(rig):
    bus = Bus(rig, 8)
    assert bus.send(0x38, 0x0c, 0xa7, "ab", 0xe7, "cd")[0] == ["d", "b"]
    assert bus.send(0x1c)[0] == ["ad", "cb"]
    assert bus.send(0x04, 0x01, "xy")[0] == ["xy", ""]
    assert bus.send(0x04, 0xc0, "pq", 0x1c)[0] == ["qxy", " p"]
    bus.send(0x01, 0x48, "\x01\x02\x03\x04\x05\x06\x07\x08", 0x80, "\x09")
    assert bus.panel.glass().shape(0, 0) == (1, 2, 3, 4, 5, 6, 7, 8)


def test_reads(rig):
    bus = Bus(rig, 8)
    bus.send(0x38, "abc", 0x81)
    bus.panel.command(*read(0, 0x01), *read(RS, ord("b")), *read(RS, ord("c")))
    # Busy, then ready with the old address, then with the new one.
    bus.panel.command(*strobe(0x85, then=1000), *read(0, 0x83, then=53000),
                      *read(0, 0x03, then=8000), *read(0, 0x05))
    # The first read after a write is stale.
    bus.send(0x80, "z")
    bus.panel.command(*read(RS, ord("z")))
    with fails_with("EBADMSG"):
        bus.panel.command("read 255 0")


def waveforms(slip):
    """Each is just legal with a slip of 0, and 1 ns short with a slip of 1."""
    def drive(levels, ns, inputs=0):
        return f"drive {levels} {inputs} {ns}"

    status = [drive(RW, 140, 0xff), drive(RW | E, 450, 0xff)]
    return {
        "bad_pulse": strobe(0x80, high=450 - slip),
        "bad_address_setup": strobe(RS | 0x41, setup=140 - slip),
        "bad_cycle": [*status, drive(RW, 750 - slip, 0xff), *status[1:],
                      drive(RW, 1000, 0xff)],
        "bad_low_pulse": [status[0], drive(RW | E, 1000, 0xff),
                          drive(RW, 230 - slip, 0xff), status[1],
                          drive(RW, 1000, 0xff)],
        "bad_address_hold": [*strobe(0x80, then=20 - slip),
                             drive(RS | 0x80, 1000)],
        "bad_data_hold": [*strobe(0x80, then=10 - slip), drive(0, 1000)],
        "bad_data_setup": [drive(E, 500), drive(E | 0x80, 195 - slip),
                           drive(0x80, 1000)],
        "bad_early_read": [status[0], drive(RW | E, 360 - slip, 0xff),
                           "read 255 0"],
        "bad_while_busy": [*strobe(0x80, then=53000 - 140 - slip),
                           *strobe(0x80)],
        "bad_contention": strobe(RW, inputs=0xff - slip),
        "bad_address": [*strobe(0x80 + 79 + slip), *strobe(RS | 0x41)],
    }


@pytest.mark.parametrize("rule", waveforms(0))
@pytest.mark.parametrize("slip", [0, 1])
def test_each_rule_is_caught(rig, rule, slip):
    panel = Bus(rig, 8).panel
    panel.command(*waveforms(slip)[rule])
    assert set(panel.violations()) == ({rule} if slip else set())
    panel.forgive()


def test_rs_may_not_change_with_e(rig):
    panel = Bus(rig, 8).panel
    panel.command(f"drive {RS | E} 0 500", f"drive {E} 0 500", "drive 0 0 500")
    assert set(panel.violations()) == {"bad_address_setup", "bad_address_hold"}
    panel.forgive()


@pytest.mark.parametrize("strict, between, two_lines", [
    (0, [0x0c], 1), (1, [], 1), (1, [0x0c], 0)])
def test_hitachi_s_rule_for_function_set(rig, strict, between, two_lines):
    bus = Bus(rig, 8)
    bus.panel.set_registers(strict=strict)
    bus.send(0x30, *between, 0x38)
    assert bus.panel.glass().chips[0]["two_lines"] == two_lines
    bus.send(0x0c, 0x28)
    assert bus.panel.glass().chips[0]["two_lines"]


def test_a_write_while_busy_is_lost_and_fails_the_run(rig):
    bus = Bus(rig, 8)
    bus.send(0x0c)
    bus.panel.command(*strobe(0x01, then=2000000), *strobe(RS | 0x41))
    assert bus.panel.glass().text == ["", ""]
    rig.guest.put("/dev/kmsg", "<4>a warning\n")
    assert rig.tidy() == ["panel0: 1 x bad_while_busy", "a warning"]
