# SPDX-License-Identifier: GPL-2.0-only
"""Deferred probe, the doctor before a display runs, and shutting down."""

import re

import pytest

from ..harness import build, machine
from ..harness.glass import Glass, Module
from ..harness.guest import GuestGone
from ..harness.panel import Panel
from ..harness.rig import warnings_after_loading
from ..harness.tree import RS, Cells, Node, pins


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
@pytest.mark.parametrize("option, lit", [("ON", [True, True]),
                                         ("OFF", [False, False])])
def test_the_kernel_s_choice_for_mainline_s_light(boot, kernel, tmp_path,
                                                  option, lit):
    build.build_driver(kernel, tmp_path,
                       f"KCFLAGS=-DCONFIG_CHARLCD_BL_{option}")
    with boot([Node(name="stock", compatible="hit,hd44780")], files={
            **machine.base_files(kernel),
            "modules/gpiolcd.ko": tmp_path / "gpiolcd.ko"}) as guest:
        guest.load("lcdmodel", "gpiolcd")
        for expected in lit:
            guest.sleep(3000)
            assert Panel(guest, "panel0").glass().light == expected


@pytest.mark.slow
def test_the_doctor_misses_the_node(boot):
    with boot([]) as guest:
        guest.shell("echo Hello > /dev/lcd")
        report = doctor(guest)
        assert "is a plain file" in report and "add a node" in report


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


@pytest.mark.slow
@pytest.mark.parametrize("command", ["poweroff", "reboot"])
def test_shutdown(boot, command):
    check_shutdown(boot, lambda guest: guest.shell(f"{command} -nf"))
