# SPDX-License-Identifier: GPL-2.0-only
"""The package and 'make install', up to text on the glass."""

import re

from emulator.harness.host import run
from emulator.harness.panel import Panel
from emulator.harness.tree import Node
from tests.driver.support import looks, rows_of
from .users import as_user

EXAMPLES = "/usr/share/doc/gpiolcd/examples"
INSTALLED = [
    "boot/firmware/overlays/gpiolcd.dtbo",
    "boot/firmware/overlays/gpiolcd-i2c.dtbo",
    "boot/firmware/overlays/gpiolcd-keys.dtbo",
    "usr/lib/udev/rules.d/60-gpiolcd.rules",
    "usr/bin/lcdctl",
    "usr/lib/*/lcdproc/gpiolcd.so",
    "usr/lib/python3/dist-packages/gpiolcd/py.typed",
    "usr/lib/python3/dist-packages/gpiolcd/_hd44780/controller.py",
    "usr/lib/python3/dist-packages/gpiolcd/_run/smbus.py",
    "usr/share/terminfo/g/gpiolcd",
    "usr/include/gpiolcd.h",
    "usr/share/bash-completion/completions/lcdctl",
    "usr/share/man/man1/lcdctl.1*",
    "usr/share/man/man4/gpiolcd.4*",
]


def check_installed(root, output):
    assert not [name for name in INSTALLED if not list(root.glob(name))]
    assert "sudo lcdctl setup" in output
    assert (root / "boot/firmware/config.txt").read_text() == "dtparam=audio\n"
    version = next(root.glob("usr/src/gpiolcd-*")).name.split("-")[1]
    assert run(root / "usr/bin/lcdctl", "-V") == f"lcdctl {version}\n"
    assert f'MODULE_VERSION("{version}")' in next(
        root.glob("usr/src/*/driver/device/main.c")).read_text()
    return version


def test_lintian_finds_nothing(package):
    output = run("lintian", "--fail-on", "error,warning", package)
    assert not re.search("^[EW]:", output, re.M)
    # From Debian 13 on, lintian refuses the directories that are only links.
    assert not re.search(r" \./(lib|s?bin)/", run("dpkg-deb", "-c", package))


def test_the_package(package, root, boot_installed):
    run("dpkg-deb", "-x", package, root)
    version = check_installed(root, run(
        "env", f"DESTDIR={root}", root / "usr/share/gpiolcd/setup.sh", "add"))
    assert run("dpkg-deb", "-f", package, "Version").strip() == version

    with boot_installed([Node(name="auxdisplay")]) as guest:
        panel = Panel(guest, "panel0")

        def text_after(script):
            guest.shell(script)
            guest.sleep(100)
            return rows_of(panel.glass())

        # udev has loaded the module, and given the display to the group.
        assert text_after(as_user(990, "echo Grüße > /dev/lcd")) == [
            "Grüße", ""]
        guest.shell(as_user(990, "echo 0 > /sys/class/misc/lcd/backlight"))
        assert not panel.glass().light
        status, output = guest.run(as_user(1000, "echo no > /dev/lcd"))
        assert status and "Permission denied" in output
        assert "usermod -aG lcd" in guest.run(
            as_user(1000, "lcdctl doctor"))[1]

        assert text_after(f"""
            mkdir /mnt; mount -t tmpfs -o size=1m disk /mnt
            head -c 520k /dev/zero > /mnt/file
            {EXAMPLES}/disk_usage.py /mnt""") == looks("/mnt 51% full",
                                                       "████████▏")
        assert text_after(f"""
            ip link set lo up; ip address add 192.0.2.7/32 dev lo
            date -s 12:34:00
            cp {EXAMPLES}/ip-clock.service /etc/systemd/system
            systemctl enable --now ip-clock; sleep 3""")[0] == "192.0.2.7"
        assert re.fullmatch(r"12:34:0\d", panel.glass().text[1])
        assert not panel.violations()


def test_a_clone_takes_over_from_mainline(clone, root, boot_installed):
    check_installed(root, run("make", "install", f"DESTDIR={root}", cwd=clone))
    stock = Node(name="auxdisplay", compatible="hit,hd44780")
    with boot_installed([stock]) as guest:
        def driver():
            return guest.shell("basename $(readlink /sys/bus/platform/devices/"
                               "auxdisplay/driver)").strip()

        # Installing alone changes nothing.
        assert driver() == "hd44780"
        assert "gpiolcd" not in guest.get("/proc/modules")

        guest.shell("mkdir -p /etc/modprobe.d\n" + re.search(
            r"sudo (cp \S+takeover.conf \S+)",
            (clone / "Documentation/mainline.md").read_text())[1])
        # What a reboot does to the modules.
        guest.shell("""/sbin/rmmod hd44780; systemctl restart systemd-udevd
            udevadm trigger -c add -s platform --settle""")
        assert driver() == "gpiolcd"
        assert "hd44780 " not in guest.get("/proc/modules")
        guest.shell(r"printf '25\337C' > /dev/lcd; sleep 1")
        assert Panel(guest, "panel0").glass().text == ["25°C", ""]


def test_uninstall_leaves_no_file(clone, root):
    for target in "install", "uninstall":
        run("make", target, f"DESTDIR={root}", cwd=clone)
    assert [path.name for path in root.rglob("*") if not path.is_dir()] == [
        "config.txt"]
