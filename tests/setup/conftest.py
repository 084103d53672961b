# SPDX-License-Identifier: GPL-2.0-only
import os
import re

import pytest

from ..harness import firmware, machine
from ..harness.expanders import PLATE
from ..harness.glass import Module
from ..harness.host import ROOT
from ..harness.panel import Panel
from ..harness.rig import warnings_after_loading
from ..harness.tree import E, LIGHT, RS, bus_node, gpio_node
from . import dtoverlay

CONFIG = "/boot/firmware/config.txt"
HEADER = {20: RS, 21: E, 6: 4, 13: 5, 19: 6, 26: 7, 12: LIGHT}
BOARD = (gpio_node("header", "header;") + bus_node("second_bus")
         + bus_node("plate", 'expander = "mcp23017";')
         + '}; / { model = "Raspberry Pi 4 Model B Rev 1.4";')
SHARE = "usr/share/gpiolcd"
MODULES = ("gpiolcd", "pinctrl-mcp23s08_i2c", "leds-gpio", "pwm-gpio",
           "pwm_bl")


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
            name: Panel(guest, name) for name in guest.shell(
                "ls /sys/kernel/debug/lcdmodel").split()
            if name in ("header", "backpack", "second_bus", "plate", "panel0")}
        self.panels["header"].wire(HEADER)
        self.panels["plate"].wire(PLATE)
        for name, address in ("backpack", 0x27), ("plate", 0x20):
            if name in self.panels:
                self.panels[name].set(address=address)
        guest.load(*modules)
        guest.sleep(1000)

    @property
    def config(self):
        return self.guest.get(CONFIG) + "\n"

    def names(self):
        """Which panel each display's text goes to."""
        for device in self.guest.shell("cd /dev; ls | grep ^lcd").split():
            self.guest.shell(f"lcdctl -d /dev/{device} print -r 0 {device}")
        return {name: text for name, panel in self.panels.items()
                if (text := panel.glass().text[0]).startswith("lcd")}

    def run(self, command, *answers):
        """Each answer is a part of the question and the reply, or a signal."""
        answers, seen = list(answers), 0
        self.guest.shell(f"""cd /tmp; rm -f in said; mkfifo in; touch said
            (set +e; PATH=/sbin:/bin {command} <> in
             echo "status $?") >> said 2>&1 &""")
        for _ in range(2000):
            self.guest.sleep(50)
            self.overlays.serve()
            with self.guest.open("/tmp/said", os.O_RDONLY) as file:
                self.said = file.read(65536).decode()
            if found := re.search(r"status (\d+)$", self.said):
                assert not answers, self.said
                return int(found[1])
            if re.search(r"[)\]:?] \Z", self.said[seen:]):
                assert answers and answers[0][0] in self.said[seen:], self.said
                reply, seen = answers.pop(0)[1], len(self.said)
                if reply == "SIGTERM":
                    self.guest.shell("killall lcdctl")
                else:
                    with self.guest.open("/tmp/in", os.O_WRONLY) as file:
                        file.write(f"{reply}\n")
        pytest.fail(self.said)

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
        **machine.base_files(kernel), **overlays,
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
        guest.shell("cp -a /boot /tmp")
        yield Pi(guest, ["gpiolcd", "i2c-dev"])


@pytest.fixture
def edited(pi_without_dtoverlay):
    """A shared Pi without a display, which has not read its config.txt."""
    pi = pi_without_dtoverlay

    def with_config(text=""):
        pi.guest.put("/tmp/config", text)
        pi.guest.shell(f"cp /tmp/config {CONFIG}")
        return pi

    yield with_config
    faults, pi.expected = pi.faults(), "^$"
    pi.guest.shell("""for device in $(ls /dev | grep ^lcd); do
            lcdctl -d /dev/$device detach; done
        rm -rf /boot /etc/default /run/gpiolcd*; cp -a /tmp/boot /""")
    pi.panels["backpack"].command("reset")
    pi.panels["backpack"].set(address=0x27)
    pi.panels["backpack"].module = Module()
    assert not faults


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Those tests need a kernel that takes overlays, which must be built."""
    for item in items:
        if item.path.parent.name == "setup" and "start" in item.fixturenames:
            item.add_marker(pytest.mark.slow)
