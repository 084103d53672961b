# SPDX-License-Identifier: GPL-2.0-only
"""The light, the chart and the overlays under real systemd and udev."""

import re
import shutil

import pytest

from emulator.harness.glass import Module
from emulator.harness.guest import GuestGone
from emulator.harness.host import run
from emulator.harness.panel import DIMMER, Panel, duty
from emulator.harness.tree import Cells, Node, gpio_node
from .users import as_user

NODES = [Node(name="stock", compatible="hit,hd44780", alias="lcd0"),
         Node(name="dimmed", panel="panel1", alias="lcd1",
              backlight_gpios=None, backlight=Cells("&dimmer"))]
SAVER = "systemd-backlight@backlight:dimmer.service"
SAVED = "var/lib/systemd/backlight"
BY_IDLING = "echo 1 > /sys/class/misc/lcd1/idle_timeout_sec; sleep 3"
BY_SWITCHING = "lcdctl -d /dev/lcd1 backlight off"
# The guest has no disk. systemd runs this last, when all units have stopped.
PRINT_SAVED = f"""#!/bin/sh
for file in /{SAVED}/*; do
    echo "<2>saved $file $(cat "$file")" > /dev/kmsg
done
"""


@pytest.fixture
def start(clone, root, boot_installed):
    run("make", "install", f"DESTDIR={root}", cwd=clone)
    for directory in ("etc/gpiolcd", "etc/modprobe.d", SAVED,
                      "lib/systemd/system-shutdown"):
        (root / directory).mkdir(parents=True)
    (root / "etc/gpiolcd/lcd1.chart").write_text("B1 Ж\n", "utf-8")
    (root / "usr/share/gpiolcd/takeover.conf").rename(
        root / "etc/modprobe.d/gpiolcd.conf")
    (root / "lib/systemd/system-shutdown/print-saved").write_text(PRINT_SAVED)

    def with_dimmer():
        guest = boot_installed(NODES)
        guest.shell("load pwm_bl; sleep 1; udevadm settle; sleep 6")
        return guest
    return with_dimmer


def go_dark(guest, level, command):
    guest.put(DIMMER, level)
    guest.shell(command)
    assert duty(guest) == 0


def shut_down(guest, root):
    """Reboots, and keeps in root what systemd-backlight has saved."""
    with pytest.raises(GuestGone):
        guest.shell("systemctl reboot; sleep 1000")
    assert "reboot: Restarting" in guest.console()
    (name, level), = re.findall(r"saved /(\S+) (\d+)", guest.console())
    (root / name).write_text(level)


def test_the_dimmer_keeps_its_level_over_a_reboot(start, root):
    with start() as guest:
        assert duty(guest) == 75
        go_dark(guest, 4, BY_IDLING)
        shut_down(guest, root)
    with start() as guest:
        assert duty(guest) == 100
        go_dark(guest, 2, BY_SWITCHING)
        shut_down(guest, root)
    with start() as guest:
        assert duty(guest) == 50


def test_systemd_leaves_the_light_to_the_driver(start):
    with start() as guest:
        # The driver's flash has ended, and nobody has switched it on again.
        assert not Panel(guest, "panel0").glass().light
        assert guest.shell(
            "systemctl list-units --plain --no-legend 'systemd-backlight@*' | "
            "cut -d ' ' -f 1").split() == [SAVER]

        go_dark(guest, 2, BY_IDLING)
        guest.shell("/sbin/rmmod gpiolcd; /sbin/modprobe gpiolcd\n"
                    "udevadm settle; sleep 1")
        assert duty(guest) == 50

        # A member of the group lcd alone can dim it.
        guest.shell(as_user(990, "lcdctl -d /dev/lcd1 backlight 25%"))
        assert duty(guest) == 25
        guest.shell(as_user(990, "LCD_DEVICE=/dev/lcd1 /usr/bin/python3 -c "
                            '"import gpiolcd; '
                            'gpiolcd.Display().set_brightness(100)"'))
        assert duty(guest) == 100

        # udev has loaded the chart, and has had systemd see to the overlays.
        panel = Panel(guest, "panel1")
        panel.module = Module()
        guest.shell("lcdctl -d /dev/lcd1 print Ж")
        assert panel.glass().code(0, 0) == 0xb1
        guest.shell("""rm /boot/firmware/overlays/gpiolcd.dtbo
            systemctl stop gpiolcd-overlays.service
            test -e /boot/firmware/overlays/gpiolcd.dtbo""")


def test_a_backpack_and_a_clock_start_at_boot(clone, root, boot_installed):
    """The links are those that 'systemctl enable' has made a boot earlier."""
    run("make", "install", f"DESTDIR={root}", cwd=clone)
    units = root / "etc/systemd/system"
    units.mkdir(parents=True)
    for name in "clock", "lcd-attach":
        shutil.copy(root / f"usr/share/doc/gpiolcd/examples/{name}.service",
                    units)
    board = {"extra": '}; / { aliases { i2c1 = "/backpack"; };'}
    with boot_installed([], **board) as guest:
        guest.shell("systemctl enable clock lcd-attach")
        links = {path[1:]: guest.shell(f"readlink {path}").strip() for path in
                 guest.shell("ls /etc/systemd/system/*.wants/[cl]*").split()}

    with boot_installed([], links, **board) as guest:
        guest.shell("date -s '2027-01-02 12:34:00'\n"
                    "systemctl start --no-block multi-user.target; sleep 30")
        panel = Panel(guest, "backpack")
        assert re.fullmatch(r"    12:34:\d\d", panel.glass().text[0])
        assert panel.glass().text[1] == "Sat 02 Jan 2027"

        # The clock follows the display.
        guest.shell("systemctl stop lcd-attach; sleep 1\n"
                    "! systemctl -q is-active clock || false")
        guest.shell("systemctl start lcd-attach; sleep 30")
        assert re.fullmatch(r"    12:35:\d\d", panel.glass().text[0])
        assert not panel.violations()


BOUND = b"""[Unit]
BindsTo=dev-%i.device
After=dev-%i.device
[Service]
ExecStart=/bin/sh -c 'exec sleep 9999 > /dev/%i'
"""


def test_services_outlive_a_loan_and_a_setup(clone, root, boot_installed):
    run("make", "install", f"DESTDIR={root}", cwd=clone)
    (root / SAVED).mkdir(parents=True)
    with boot_installed(
            [], {"etc/systemd/system/bound@.service": BOUND},
            extra=gpio_node("header", "header;"), labels={"gpio": "/header"},
            overlays=["gpiolcd,pin_pwm=12", "gpiolcd-keys,up=22"]) as guest:
        # The kernel cannot make the device file, as a plain one has its name.
        guest.shell("""echo early > /dev/lcd
            load pwm-gpio pwm_bl evdev gpio_keys i2c-dev; sleep 1
            lcdctl attach --bus 0 number=1; udevadm settle
            systemctl start bound@lcd bound@lcd1""")
        assert guest.shell("test -c /dev/lcd; stat -c %G /dev/lcd\n"
                           "lcdctl show").split() == ["lcd", "early"]
        keys = "/dev/input/by-path/platform-lcd-buttons-event"
        guest.shell(as_user(990, f"test -r {keys}"))
        assert "LIBINPUT_IGNORE_DEVICE=1" in guest.shell(
            f"udevadm info {keys}")

        processes = "systemctl show -p MainPID,SubState bound@lcd bound@lcd1"
        before = guest.shell(processes)
        guest.shell("""lcdctl backlight 10%; /lib/systemd/systemd-backlight \\
                save backlight:lcd-backlight; lcdctl backlight 40%
            lcdctl lend systemctl daemon-reload; lcdctl -d /dev/lcd1 lend true
            lcdctl setup --bus 0 --address=27 --yes --save=no
            udevadm settle; sleep 6""")
        assert guest.shell(processes) == before and "dead" not in before
        assert guest.get("/sys/class/backlight/lcd-backlight/brightness") == (
            "40")
        guest.shell("""lcdctl -d /dev/lcd1 detach; udevadm settle; sleep 1
            ! systemctl -q is-active bound@lcd1 || false""")
