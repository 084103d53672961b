# SPDX-License-Identifier: GPL-2.0-only
"""Deferred probe, the doctor before a display runs, and shutting down."""

import re

import pytest

from emulator.harness.panel import Panel
from emulator.harness.rig import warnings_after_loading
from emulator.harness.tree import RS, Cells, Node, pins
from .shutdown import check_shutdown


def doctor(guest, options=""):
    status, output = guest.run(f"lcdctl {options} doctor")
    assert status == ("PROBLEM" in output)
    return output


def test_from_nothing_to_text(boot):
    nodes = [Node(name="first"),
             Node(name="dimmed", panel="panel1", alias="lcd1",
                  backlight=Cells("&dimmer")),
             Node(name="clash", panel="panel2", rs_gpios=pins("panel0", RS)),
             Node(name="wide", panel="panel3", display_width_chars=41),
             Node(name="stock", panel="panel4", compatible="hit,hd44780")]
    # Without this, the kernel would defer the probe for the driver.
    with boot(nodes, arguments="fw_devlink=off") as guest:
        assert "module is not loaded" in doctor(guest)
        guest.load("gpiolcd")
        assert "first waits for /panel0" in doctor(guest)
        guest.load("lcdmodel")
        guest.sleep(2000)
        guest.shell("echo Hello > /dev/lcd; sync /dev/lcd")
        guest.shell("test ! -e /dev/lcd1")
        assert Panel(guest, "panel0").glass().text == ["Hello", ""]

        report = doctor(guest, "-d /dev/lcd1")
        assert re.search("pin is in use.*clash.*rs-gpios.* for RS", report)
        assert re.search("refused the node.*display-width-chars", report)
        assert "dimmed waits for /dimmer" in report
        assert all(re.search("clash|wide", line)
                   for line in warnings_after_loading(guest))

        guest.load("pwm_bl")
        guest.sleep(2000)
        assert "PROBLEM" not in doctor(guest, "-d /dev/lcd1")

        guest.shell("rmmod gpiolcd")
        guest.load("charlcd", "hd44780_common", "hd44780")
        assert "takeover.conf" in doctor(guest)
        assert not Panel(guest, "panel0").violations()


@pytest.mark.slow
def test_numbers_are_kept_for_the_nodes_that_ask_for_them(boot):
    nodes = [Node(name="any"),
             Node(name="zero", panel="panel1", device_number=0),
             Node(name="late", panel="panel2", device_number=0)]
    with boot(nodes, extra='backpack { chip@27 { reg = <0x27>; '
              'compatible = "gpio-lcd-backpack"; '
              'display-width-chars = <16>; }; };') as guest:
        guest.load("lcdmodel", "gpiolcd")
        guest.sleep(1000)
        assert [guest.shell(f"ls /sys/bus/platform/devices/{node}/misc")
                for node in nodes] == ["lcd1\n", "lcd\n", "lcd2\n"]
        warnings = "\n".join(warnings_after_loading(guest))
        assert "late: device-number: 0 is taken" in warnings
        assert "0-0027: the display needs a node of its own" in warnings


@pytest.mark.slow
def test_the_doctor_misses_the_node(boot):
    with boot([]) as guest:
        guest.shell("echo Hello > /dev/lcd")
        report = doctor(guest)
        assert "is a plain file" in report and "add a node" in report


@pytest.mark.slow
@pytest.mark.parametrize("command", ["poweroff", "reboot"])
def test_shutdown(boot, command):
    check_shutdown(boot, lambda guest: guest.shell(f"{command} -nf"))
