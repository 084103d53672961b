# SPDX-License-Identifier: GPL-2.0-only
import os
import re

import pytest

from emulator.harness import firmware, machine, userland
from emulator.harness.expanders import PLATE
from emulator.harness.glass import Module
from emulator.harness.host import ROOT
from emulator.harness.panel import DEBUGFS, Panel
from emulator.harness.rig import warnings_after_loading
from emulator.harness.tree import E, LIGHT, RS, Node, bus_node, gpio_node
from . import dtoverlay

CONFIG = "/boot/firmware/config.txt"
HEADER = {20: RS, 21: E, 6: 4, 13: 5, 19: 6, 26: 7, 12: LIGHT}
BOARD = (gpio_node("header", "header;") + bus_node("second_bus")
         + bus_node("plate", 'expander = "mcp23017";')
         + '}; / { model = "Raspberry Pi 4 Model B Rev 1.4";'
         + "backpack { clock-frequency = <100000>; };")
SHARE = "usr/share/gpiolcd"
MODULES = ("gpiolcd", "pinctrl-mcp23s08_i2c", "leds-gpio", "pwm-gpio",
           "pwm_bl")
BOOTED_LINES = """\
dtoverlay=gpiolcd,lcd1,pin_red=17,pin_rw=16,bl_active_low,idle_sec=9,exclusive
dtoverlay=gpiolcd-mcp23017,i2c-path=/plate,lcd2,boot_msg=Hi,exclusive,rom=a02
dtoverlay=gpiolcd-i2c,lcd3,pin_bl=3,exec_us=70
dtoverlay=gpiolcd-i2c,i2c-path=/second_bus,lcd4,exec_us=5
"""
FAILING_DTOVERLAY = """#!/bin/sh
[ "$1" != -l ] || exit 0
echo "$@" > /tmp/words; ls /sys/class/leds > /tmp/left; exit 1
"""
KEEP_FILES = """echo pi:x:1000:1000::/:/bin/sh > /etc/passwd
    echo lcd:x:990: > /etc/group; mkdir /kept; cp -a /boot /etc /sbin /kept"""
RESTORE_FILES = """[ ! -e /run/covered ] || umount $(tac /run/covered) || true
    rm -rf /boot /etc /sbin /run/*; cp -a /kept/* /"""


def overlay_lines(config):
    """What the firmware of a Pi 4 makes of the simple files of these tests."""
    lines, applies = [], True
    for line in config.splitlines():
        key, _, value = line.partition("=")
        if line.startswith("["):
            applies = line in ("[all]", "[pi4]")
        elif applies and key == "dtoverlay" and value.startswith("gpiolcd"):
            lines.append(value)
        elif applies and key == "dtparam" and lines and "spi" not in value:
            lines[-1] += f",{value}"
    return lines


class Pi:
    """Its backpack is at 0x27, another on bus 1, and a plate on bus 2."""

    def __init__(self, guest, modules):
        self.guest, self.said = guest, ""
        self.expected = "^$"  # the warnings that a test provokes
        self.overlays = dtoverlay.Overlays(guest)
        guest.load("lcdmodel")
        self.panels = {
            name: Panel(guest, name) for name in guest.names_in(DEBUGFS)
            if name in ("header", "backpack", "second_bus", "plate", "panel0")}
        self.reset_panels()
        guest.load(*modules)
        guest.sleep(1000)

    def reset_panels(self):
        for panel in self.panels.values():
            panel.command("reset")
            panel.module = Module()
        self.panels["header"].wire(HEADER)
        self.panels["plate"].wire(PLATE)
        for name, address in ("backpack", 0x27), ("plate", 0x20):
            if name in self.panels:
                self.panels[name].set(address=address)

    @property
    def config(self):
        return self.guest.get(CONFIG) + "\n"

    def names(self):
        """Which panel each display's text goes to."""
        for device in self.guest.shell("cd /dev; ls | grep ^lcd").split():
            self.guest.shell(f"lcdctl -d /dev/{device} print -r 0 {device}")
        return {name: text for name, panel in self.panels.items()
                if (text := panel.glass().text[0]).startswith("lcd")}

    def converse(self, script, answer):
        """Gives answer() all that was said up to each question.

        That returns the reply, or a signal for lcdctl. This returns the exit
        status, and what was said after the last question.
        """
        self.guest.put("/tmp/script", script)
        self.guest.shell("""cd /tmp; [ -p in ] || mkfifo in; : > said
            (set +e; PATH=/sbin:/bin sh script <> in
             echo "status $?") >> said 2>&1 &""")
        self.said, seen = "", 0
        with self.guest.open("/tmp/said", os.O_RDONLY) as output:
            for _ in range(2000):
                self.guest.sleep(50)
                self.overlays.serve()
                self.said = output.read_from_start().decode()
                new = self.said[seen:]
                if found := re.search(r"status (\d+)$", new):
                    return int(found[1]), new[:found.start()]
                if not re.search(r"([)\]:?] |next page\.)\Z", new):
                    continue
                reply, seen = answer(new), len(self.said)
                if str(reply).startswith("SIG"):
                    self.guest.shell(f"killall -{reply[3:]} lcdctl")
                else:
                    with self.guest.open("/tmp/in", os.O_WRONLY) as file:
                        file.write(f"{reply}\n")
        pytest.fail(self.said)

    def run(self, command, *answers):
        """Each answer is a part of the question and the reply, or a signal."""
        def answer(text):
            assert left and left[0][0] in text, self.said
            return left.pop(0)[1]

        left = list(answers)
        status, _ = self.converse(command, answer)
        assert not left, self.said
        return status

    def setup(self, flags, *answers):
        assert self.run(f"lcdctl setup {flags}", *answers) == 0, self.said

    def refuses(self, command, message, *answers):
        assert self.run(f"lcdctl {command}", *answers) == 1, self.said
        assert message in self.said, self.said

    def follow(self, pattern=r"'sudo ([^']*)'"):
        """Runs the first command that has been advised."""
        command = re.search(pattern, self.said)[1]
        assert self.run(command.replace("modp", "/sbin/modp")) == 0, self.said

    def faults(self):
        # The kernel warns of a leak for any overlay that sets a property.
        return [*(line for line in warnings_after_loading(self.guest)
                  if not re.search(f"memory leak will|{self.expected}", line)),
                *((name, panel.violations())
                  for name, panel in self.panels.items()
                  if panel.violations())]


def boot_pi(boot, kernel, config="", rebooted=True, tools=True, nodes=(),
            extra=""):
    overlays = {f"{folder}/{name}.dtbo": firmware.overlay_file(name)
                for folder in ("boot/firmware/overlays", SHARE)
                for name in (path.name.removesuffix("-overlay.dts")
                             for path in ROOT.glob("dts/*.dts"))}
    return boot(nodes, extra=BOARD + extra, labels={"gpio": "/header"},
                overlays=overlay_lines(config * rebooted), files={
        **machine.base_files(kernel), **userland.gconv(), **overlays,
        **(dtoverlay.FILES if tools else {}), CONFIG[1:]: config.encode(),
        f"{SHARE}/setup.sh": ROOT / "userspace/system/setup.sh",
        "etc/modprobe.d/README": b"",
        "sbin/modprobe": b'#!/bin/sh\nexec load "$1"\n'})


@pytest.fixture
def start(boot, kernel):
    """Boots with a config.txt, or without one that applies if not rebooted."""
    running, pis = [], []

    def start(*args, modules=MODULES, **options):
        running.append(boot_pi(boot, kernel, *args, **options))
        pis.append(Pi(running[-1], modules))
        return pis[-1]

    yield start
    try:
        assert not [fault for pi in pis for fault in pi.faults()]
    finally:
        for guest in running:
            guest.stop()


@pytest.fixture(scope="session")
def pi_without_dtoverlay(boot, kernel):
    with boot_pi(boot, kernel, tools=False) as guest:
        guest.shell(KEEP_FILES)
        yield Pi(guest, ["gpiolcd", "i2c-dev"])


@pytest.fixture
def edited(pi_without_dtoverlay):
    """A shared Pi without a display, which has not read its config.txt."""
    pi = pi_without_dtoverlay

    def with_config(text=""):
        with pi.guest.open(CONFIG, os.O_WRONLY | os.O_TRUNC) as file:
            file.write(text)
        return pi

    yield with_config
    faults, pi.expected = pi.faults(), "^$"
    pi.guest.shell("killall -q -9 lcdctl || true\n" + RESTORE_FILES + """
        for chip in /sys/bus/i2c/devices/*-00*; do
            [ ! -e $chip ] || echo 0x${chip##*-} > $chip/../delete_device
        done
        # This also ends a display whose bus has not come back.
        set -- /sys/class/misc/lcd*; [ ! -e $1 ] || rmmod gpiolcd
        [ -e /sys/module/gpiolcd ] || load gpiolcd
        [ -e /sys/module/i2c_dev ] || load i2c-dev
        for file in /dev/lcd*; do [ ! -e $file ] || rm $file; done""")
    pi.reset_panels()
    assert not faults


@pytest.fixture(scope="session")
def pi_with_displays(boot, kernel):
    with boot_pi(boot, kernel, BOOTED_LINES, tools=False, nodes=[
            Node(name="stock", compatible="hit,hd44780")]) as guest:
        guest.put("/tmp/dtoverlay", FAILING_DTOVERLAY)
        guest.shell("chmod +x /tmp/dtoverlay; cp /tmp/dtoverlay /sbin\n"
                    + KEEP_FILES)
        yield Pi(guest, ("hd44780", "i2c-dev", *MODULES))


@pytest.fixture
def booted(pi_with_displays):
    """A shared Pi with BOOTED_LINES, whose dtoverlay fails."""
    pi = pi_with_displays
    pi.expected = "error -22|-EINVAL"
    pi.guest.shell("""printf '\\f' > /dev/lcd
        for n in 1 2 3; do
            lcdctl -d /dev/lcd$n clear; lcdctl -d /dev/lcd$n backlight on
        done""")
    if pi.panels["panel0"].glass().light:
        pi.guest.sleep(5000)    # until mainline's flash is over
    yield pi
    faults = pi.faults()
    pi.guest.shell(RESTORE_FILES)
    assert not faults


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Those tests need a kernel that takes overlays, which must be built."""
    for item in items:
        if item.path.parent.name == "setup" and "start" in item.fixturenames:
            item.add_marker(pytest.mark.slow)
