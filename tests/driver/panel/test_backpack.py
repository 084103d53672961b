# SPDX-License-Identifier: GPL-2.0-only
"""The streaming bus on every kind of adapter, and attaching at run time."""

from itertools import cycle

import pytest

from emulator.harness.glass import Module
from emulator.harness.rig import PLATFORM
from emulator.harness.tree import E, E2, LIGHT, RS
from tests.driver.expanders import BACKPACK
from tests.driver.support import (SELF_TEST, call, expect_log, fails_with,
                                  pattern)
from .adapters import CLOCKS

# The I2C_FUNC_* of an adapter that knows only SMBus.
BYTES, BLOCKS = 0x00060000, 0x08000000
ADAPTERS = {"plain": {}, "16 bytes": {"max_length": 16},
            "26 bytes, undeclared": {"hidden_length": 26},
            "2 bytes, undeclared": {"hidden_length": 2},
            "3 bytes": {"max_length": 3}, "SMBus bytes": {"smbus_only": BYTES},
            "SMBus blocks": {"smbus_only": BYTES | BLOCKS}}


@pytest.mark.parametrize("adapter", ADAPTERS)
@pytest.mark.parametrize("hz, stated", [
    pytest.param(hz, stated, marks=[pytest.mark.slow] * (
        (hz, stated) not in ((400000, True), (CLOCKS[-1], False))))
    for hz in CLOCKS for stated in (True, False)])
def test_no_violation(rig, bus, hz, stated, adapter):
    bus = bus(f"at{hz}" if stated else "unstated")
    bus.panel.set(clock_hz=hz, **ADAPTERS[adapter])
    device = bus.attach("read_back" * stated)
    rows = ["Grüße å" + "x" * 13, *pattern(20, 3)]
    with rig.guest.open(device) as file:
        file.write("\n".join(rows))
        file.sync()
        assert bus.panel.glass().text == rows
        rig.guest.sleep(5500)
    assert bus.panel.glass().text == rows
    assert bus.panel.counters()["longest_transfer_ns"] <= 5000000


@pytest.mark.parametrize("stated_hz, hz", [
    (100000, 200000), (100000, 400000), (100000, 1000000), (3400000, 3400000)])
def test_a_bus_that_is_faster_than_usual(rig, bus, stated_hz, hz):
    bus = bus(f"at{stated_hz}")
    bus.panel.set(clock_hz=hz)
    rig.guest.shell(f"lcdctl -d {bus.attach()} print Hello")
    assert bus.panel.glass().text[0] == "Hello"


@pytest.mark.slow
@pytest.mark.parametrize("hz", [100000, 400000])
def test_a_passing_failure_leaves_the_bus_as_fast_as_it_was(rig, bus, hz):
    def cost(**failure):
        """The traffic of the third frame after a start."""
        bus.panel.set(**failure)
        with rig.guest.open(bus.attach("refresh_ms=0")) as file:
            for _ in range(3):
                bus.panel.forgive()
                file.write("\f" + next(letters) * 80)
                file.sync()
            counters = bus.panel.counters()
        rig.guest.shell("lcdctl detach")
        return counters["transfers"], counters["bytes_written"]

    bus, letters = bus(), cycle("xy")
    bus.panel.set(clock_hz=hz)
    # Other work can disturb the driver's measurement, so each gets two tries.
    tries = range(2)
    # fsync() may come late enough to need a transfer of its own.
    usual = pytest.approx(min(cost(failing=0) for _ in tries), abs=1)
    # From the first transfer of a start to those of the frames.
    for transfer in range(1, 25):
        assert any(cost(failing=1, fail_after=transfer) == usual
                   for _ in tries), transfer


def test_the_self_test_tells_a_shorted_db7_from_sda(rig):
    display = rig.plug(BACKPACK)
    display.set(backlight=0)
    display.panel.set(stuck_low=0x80)
    assert call(display.file, SELF_TEST)[:2] == (0, 0x80)
    display.unbind()
    display.panel.forgive()
    expect_log(rig.guest, "panel does not answer")


def test_the_overlay_s_backpack_needs_no_gpio_chip(rig):
    display = rig.plug(BACKPACK)
    glass = display.show("Grüße å\nI2C")
    assert glass.text == ["Grüße å", "I2C"] and glass.light
    assert display.get("state") == "ok"
    assert call(display.file, SELF_TEST)[0] == 1
    assert "gpio" not in rig.guest.shell(
        "ls /sys/bus/platform/devices/backpack/i2c-*/*-0027")
    with rig.guest.open("/sys/devices/platform/auxdisplay/of_node/"
                        "display-width-chars", 0) as width:
        assert width.read(4) == b"\0\0\0\x10"

    display.set(backlight=0)
    display.panel.watch()
    display.show("!")
    rig.guest.sleep(6000)
    assert display.glass().text == ["Grüße å", "I2C!"]
    assert not display.panel.counters()["light_rises"]


def test_attach_takes_the_overlay_s_parameters(rig, bus):
    bus = bus()
    bus.panel.wire(dict(enumerate((4, 5, 6, 7, E, E2, RS, LIGHT))))
    bus.panel.set(inverted=1 << LIGHT)
    bus.panel.command("dip", "zero")
    bus.panel.module = Module(40, 4, "a02")
    device = bus.attach(
        "pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3 pin_en=4 pin_en2=5 pin_rs=6 "
        "pin_bl=7 bl_active_low display_width=40 rom=a02 "
        r"'boot_msg=É\n\n\n1 2'")
    glass = bus.panel.glass()
    assert glass.text == ["É", "", "", "1 2"] and glass.light

    with rig.guest.open(device) as file:
        rig.guest.shell(f"lcdctl -d {device} detach; test ! -e {device}")
        with fails_with("ENODEV"):
            file.write("x")
    assert not bus.clients() and not bus.panel.glass().light


@pytest.mark.parametrize("parameters, status, message, logged", [
    ("addr=3f", 2, "in hex starts with 0x", ""),
    ("addr=0x80", 2, "not an I2C address", ""),
    ("colour=red", 2, "'colour=red' is not a parameter", ""),
    ("--bus 99", 1, "no I2C bus 99", ""),
    ("addr=0x27", 1, "no backpack answers at addr=0x27", ""),
    ("pin_rs=2", 1, "refuses", "enable-ports: port 2"),
    ("pin_d7=8", 1, "refuses", "data-ports: port 8"),
    ("display_width=41", 1, "refuses", "display-width-chars"),
    ("rom=a01", 1, "refuses", "character-rom"),
])
def test_a_failed_attach_leaves_nothing(rig, bus, parameters, status, message,
                                        logged):
    bus = bus()
    found, output = rig.guest.run(
        f"lcdctl attach --bus {bus.number} addr=0x3f {parameters}")
    assert (found, message in output) == (status, True), output
    log = "\n".join(rig.guest.warnings())
    assert logged in log and bool(log) == bool(logged)
    assert not bus.clients()


def test_the_display_attribute(rig, bus):
    bus = bus()
    rig.guest.put(f"{bus.path}/new_device", "gpio-lcd-backpack 0x3f")
    attribute = f"{bus.path}/{bus.number}-003f/display"
    good = ("display-width-chars=20 display-height-chars=4 rs-ports=0 "
            "rw-ports=1 enable-ports=2\ndata-ports=4,5,6,7 boot-message=12\n")
    for word in ("colour=3", "read-back=1", "rs-ports=1", "idle-timeout-sec",
                 "idle-timeout-sec=x", "backlight-ports=1,2,3,4,5",
                 "display-width-chars=16"):
        with fails_with("EINVAL"):
            rig.guest.put(attribute, good + word)
        expect_log(rig.guest, word.split("=")[0])
    assert rig.guest.get(attribute) == ""
    rig.guest.put(attribute, good)
    assert rig.guest.get(attribute) == good.strip()
    with fails_with("EBUSY"):
        rig.guest.put(attribute, good)
    assert bus.panel.glass().text[0] == "12"


def test_attaching_under_a_given_number(rig, bus):
    assert bus().attach("number=1") == "/dev/lcd1"


def test_a_display_of_the_device_tree_is_not_detached(rig):
    display = rig.plug(BACKPACK)
    status, output = rig.guest.run(f"lcdctl -d /dev/{display.name} detach")
    assert status == 1 and "device tree" in output
    assert display.show("still").text[0] == "still"


@pytest.mark.parametrize("ports, words", [
    ("data-ports=4,5,6", "needs 4 to 4 ports, has 3"),
    ("data-ports=4,5,6,7 rs-ports=0,1", "needs 1 to 1 ports, has 2")])
def test_too_few_and_too_many_ports(rig, bus, ports, words):
    bus = bus()
    rig.guest.put(f"{bus.path}/new_device", "gpio-lcd-backpack 0x3f")
    with fails_with("EINVAL"):
        rig.guest.put(f"{bus.path}/{bus.number}-003f/display", ports)
    expect_log(rig.guest, words, "failed")


def test_a_chip_that_a_node_uses_takes_no_other_display(rig):
    rig.plug(BACKPACK)
    assert "busy" in rig.guest.run(
        f"echo rs-ports=0 > $(echo {PLATFORM}/devices/backpack/i2c-*/*-0027)"
        "/display")[1]


def test_a_chip_whose_ports_are_all_low_is_there(rig, bus):
    bus = bus()
    rig.guest.load("i2c-dev")
    rig.guest.shell(f"i2cset -y {bus.number} 0x3f 0 c")
    bus.panel.forgive()
    assert bus.attach() == "/dev/lcd"


@pytest.mark.parametrize("name, hz, knobs, traffic", [
    ("at100000", 100000, {}, (9, 327)), ("at200000", 200000, {}, (10, 403)),
    ("at400000", 400000, {}, (12, 473)), ("at1000000", 1000000, {}, (17, 770)),
    ("unstated", 200000, {}, (12, 473)), ("unstated", 400000, {}, (12, 473)),
    ("at400000", 400000, ADAPTERS["SMBus blocks"], (17, 472)),
    ("at400000", 400000, ADAPTERS["26 bytes, undeclared"], (21, 470)),
    ("unstated", 100000, {"failing": 1, "fail_after": 6}, (9, 327))])
def test_the_transfers_and_bytes_of_a_frame(rig, bus, name, hz, knobs,
                                            traffic):
    """They follow from the clock and the limit that the driver has found."""
    bus = bus(name)
    bus.panel.set(clock_hz=hz, **knobs)
    with rig.guest.open(bus.attach("refresh_ms=0")) as file:
        bus.panel.watch()
        file.write("x" * 80)
        rig.guest.sleep(200)
    counters = bus.panel.counters()
    assert (counters["transfers"], counters["bytes_written"]) == traffic
