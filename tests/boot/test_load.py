# SPDX-License-Identifier: GPL-2.0-only
"""What the driver does by itself leaves others half of the CPU.

The guest's time is its count of instructions, so the host's load is no part.
"""

import pytest

from ..harness.glass import Module
from ..harness.panel import Panel
from ..harness.rig import warnings_after_loading
from ..harness.tree import Node, gpio_node

ROWS = "".join(f"{letter}bcdefghijklmnopqrstuvwxyz\n" for letter in "ABCD")
MARQUEES = {"marquee_step_ms": 10, "marquee_rest_ms": 0}
REPAIRS = {"marquee_step_ms": 60000, "refresh_interval_ms": 10}


def bit_banged(number):
    """The kernel's i2c-gpio, which spins for a whole transfer."""
    return gpio_node(f"wires{number}", "two-wire;") + f"""
        bus{number} {{ compatible = "i2c-gpio"; i2c-gpio,delay-us = <5>;
            sda-gpios = <&wires{number} 0 6>; scl-gpios = <&wires{number} 1 6>;
            #address-cells = <1>; #size-cells = <0>; }};"""


def loop_ms(guest):
    began = guest.now_ms()
    guest.shell("i=0; while [ $i -lt 60000 ]; do i=$((i + 1)); done")
    return guest.now_ms() - began


def check_share(guest, panels, alone_ms, settings):
    names = guest.shell("cd /dev; ls lcd*").split()
    assert len(names) == len(panels)
    for name in names:
        for attribute, value in {"overflow": "marquee", **settings}.items():
            guest.put(f"/sys/class/misc/{name}/{attribute}", value)
        guest.put(f"/dev/{name}", f"\f{ROWS}")
    guest.sleep(500)
    before = [panel.counters()["data_writes"] for panel in panels]
    # Displays take turns by whole frames, and one loop lasts for too few.
    for _ in range(3):
        assert loop_ms(guest) <= 2 * alone_ms
    # Nor does one display starve another: each gets its part of six frames,
    # and half as much as the luckiest.
    writes = [panel.counters()["data_writes"] - earlier
              for panel, earlier in zip(panels, before)]
    assert min(writes) >= max(480 / len(panels), max(writes) / 2)


def check_a_tight_writer(guest, panel, alone_ms):
    def frames_per_second(action):
        before, began = panel.counters()["data_writes"], guest.now_ms()
        action()
        return ((panel.counters()["data_writes"] - before) / 80
                / (guest.now_ms() - began) * 1000)

    def shares_the_cpu():
        assert loop_ms(guest) <= 2 * alone_ms

    guest.shell("lcdctl clear; cd /sys/class/misc/lcd; echo wrap > overflow\n"
                "echo 0 > refresh_interval_ms\n"
                "frames > /dev/lcd 2> /dev/null &")
    # The bus itself takes about 35 ms for a frame.
    assert frames_per_second(lambda: guest.sleep(400)) > 22
    assert frames_per_second(shares_the_cpu) > 5
    guest.shell("killall frames")


@pytest.mark.slow
@pytest.mark.parametrize("count, tight_writer",
                         [(1, True), (1, False), (4, False)])
def test_on_i2c_gpio(boot, count, tight_writer):
    with boot([], extra="".join(map(bit_banged, range(count))), overlays=[
            f"gpiolcd-i2c,i2c-path=/bus{n},display_width=20,display_height=4"
            + f",lcd{n}" * bool(n) for n in range(count)]) as guest:
        guest.load("lcdmodel", "i2c-gpio")
        alone_ms = loop_ms(guest)
        guest.load("gpiolcd")
        guest.sleep(1000)
        panels = [Panel(guest, f"wires{n}") for n in range(count)]
        panels[0].module = Module(20, 4)
        guest.shell("lcdctl print 'Grüße å'")
        assert panels[0].glass().text[0] == "Grüße å"
        if tight_writer:
            check_a_tight_writer(guest, panels[0], alone_ms)
        else:
            for settings in MARQUEES, REPAIRS:
                check_share(guest, panels, alone_ms, settings)
        assert not any(panel.violations() for panel in panels)
        assert not warnings_after_loading(guest)

        panels[0].set(sda_low=True)
        assert "does not answer" in guest.run("lcdctl print x")[1]


@pytest.mark.slow
def test_ten_fast_displays_on_gpios(boot):
    with boot([Node(20, 4, name=f"fast{n}", panel=f"panel{n}",
                    execution_time_us=10) for n in range(10)]) as guest:
        guest.load("lcdmodel")
        alone_ms = loop_ms(guest)
        panels = [Panel(guest, f"panel{n}") for n in range(10)]
        for panel in panels:
            panel.set(execution_ns=10000)
        guest.load("gpiolcd")
        check_share(guest, panels, alone_ms, REPAIRS | MARQUEES)
