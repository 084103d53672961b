# SPDX-License-Identifier: GPL-2.0-only
"""The light, the chart and the overlays under real systemd and udev."""

import pytest

from ..harness.glass import Module
from ..harness.host import run
from ..harness.panel import DEBUGFS, Panel
from ..harness.tree import Cells, Node

NODES = [Node(name="stock", compatible="hit,hd44780", alias="lcd0"),
         Node(name="dimmed", panel="panel1", alias="lcd1",
              backlight_gpios=None, backlight=Cells("&dimmer"))]
DIMMER = "/sys/class/backlight/dimmer/brightness"
SAVER = "systemd-backlight@backlight:dimmer.service"


@pytest.fixture
def guest(clone, root, boot_installed):
    run("make", "install", f"DESTDIR={root}", cwd=clone)
    (root / "etc/gpiolcd").mkdir()
    (root / "etc/gpiolcd/lcd1.chart").write_text("B1 Ж\n", "utf-8")
    (root / "etc/modprobe.d").mkdir()
    (root / "usr/share/gpiolcd/takeover.conf").rename(
        root / "etc/modprobe.d/gpiolcd.conf")
    with boot_installed(NODES) as guest:
        guest.shell("load pwm_bl; sleep 1; udevadm settle; sleep 6")
        yield guest


def test_systemd_leaves_the_light_to_the_driver(guest):
    def duty():
        return int(guest.get(f"{DEBUGFS}/duty_percent"))

    # The driver's flash has ended, and nobody has switched the light on again.
    assert not Panel(guest, "panel0").glass().light
    assert guest.shell("systemctl list-units --plain --no-legend 'systemd-back"
                       "light@*' | cut -d ' ' -f 1").split() == [SAVER]

    for going_dark in ("echo 1 > /sys/class/misc/lcd1/idle_timeout_sec",
                       "lcdctl -d /dev/lcd1 backlight off"):
        guest.put(DIMMER, 2)
        guest.shell(f"{going_dark}; sleep 3")
        assert duty() == 0
        # A shutdown stops them in this order, and a boot starts afresh.
        guest.shell(f"""
            systemctl show -p After gpiolcd-dimmer@lcd1 | grep -q sysinit
            systemctl show -p Before {SAVER} | grep -q sysinit
            systemctl stop gpiolcd-dimmer@lcd1; systemctl stop {SAVER}
            /sbin/rmmod gpiolcd; echo 4 > {DIMMER}
            systemctl start {SAVER}; /sbin/modprobe gpiolcd
            udevadm settle; sleep 1""")
        assert duty() == 50, going_dark

    # udev has loaded the chart, and has had systemd look after the overlays.
    panel = Panel(guest, "panel1")
    panel.module = Module()
    guest.shell("lcdctl -d /dev/lcd1 print Ж")
    assert panel.glass().code(0, 0) == 0xb1
    guest.shell("""rm /boot/firmware/overlays/gpiolcd.dtbo
        systemctl stop gpiolcd-overlays.service
        test -e /boot/firmware/overlays/gpiolcd.dtbo""")
