# SPDX-License-Identifier: GPL-2.0-only
"""Debian's LCDd with our driver, under its packaged service and user."""

import os
import re

import pytest

from emulator.harness import build, kernels
from emulator.harness.archive import Archive, cached
from emulator.harness.expanders import PLATE
from emulator.harness.glass import Module
from emulator.harness.host import ROOT, run
from emulator.harness.keys import (BUTTON_PINS, KEY_MODULES, KNOB_PINS, Keypad,
                                   keys_line)
from emulator.harness.panel import Panel
from emulator.harness.rig import warnings_after_loading
from emulator.harness.tree import BUTTONS, Node, bus_node, gpio_node
from emulator.harness.userland import files_below
from tests.driver.support import looks, rows_of

DRIVERS = "usr/lib/aarch64-linux-gnu/lcdproc"
SELECT, RIGHT, DOWN, UP, LEFT = BUTTONS
SETTINGS = re.findall(r"```ini\n([^`]*)```",
                      (ROOT / "Documentation/programs.md").read_text())


@pytest.fixture
def start(package, root, boot_installed):
    """The package's configuration, changed as the manual says."""
    debian = cached("lcdproc", lambda into: Archive(
        kernels.STABLE, "arm64").unpack("lcdproc", into))
    run("dpkg-deb", "-x", package, root)
    # The package is for the host, and has the driver where its LCDd looks.
    multiarch = run("gcc", "-print-multiarch").strip()
    assert (root / f"usr/lib/{multiarch}/lcdproc/gpiolcd.so").exists()
    packaged = run("zcat", "-f", *debian.glob("usr/share/**/LCDd.conf*"))

    def start(nodes, settings, **options):
        conf = re.sub(r"^Driver=.*", "", packaged, flags=re.M)
        guest = boot_installed(nodes, {
            **files_below(debian, "usr/share"),
            f"{DRIVERS}/gpiolcd.so": build.lcdproc("arm64"),
            "etc/LCDd.conf": "".join([*settings, conf]).encode()}, **options)
        guest.shell("ip link set lo up; echo 127.0.0.1 localhost > /etc/hosts")
        return guest
    return start


class Client:
    def __init__(self, guest, panel):
        self.guest, self.panel = guest, panel
        guest.shell("mkfifo /tmp/client\n"
                    "nc 127.0.0.1 13666 < /tmp/client > /tmp/replies &")
        self.pipe = guest.open("/tmp/client", os.O_WRONLY)
        self.send("hello")

    def send(self, *lines):
        self.pipe.write("".join(f"{line}\n" for line in lines)
                        .encode("latin-1"))
        self.guest.sleep(700)
        assert "huh?" not in self.guest.get("/tmp/replies")
        return self.panel.glass()

    def show(self, *widgets):
        """Replaces the screen with widgets, each a kind and its settings."""
        self.pipe.write("screen_del s\n" * hasattr(self, "shown"))
        self.shown = widgets
        return self.send(
            "screen_add s", "screen_set s -heartbeat off -priority alert",
            *(line for number, widget in enumerate(widgets)
              for kind, _, settings in [widget.partition(" ")]
              for line in (f"widget_add s w{number} {kind}",
                           f"widget_set s w{number} {settings}")))


def check_widgets(client):
    assert rows_of(client.show(
        'string 1 1 "Gr\xfc\xdfe 23\xb0C"', 'string 15 2 "cut at the edge"',
        'string 1 3 "\x1b[2J\x0c\x07\x9b\xad|"')) == looks(
        "Grüße 23°C", " " * 14 + "cut at", "?[2J???-|", "")
    assert rows_of(client.show(*(f"hbar 1 {row} {dots}" for row, dots in (
        (1, 1), (2, 7), (3, 13), (4, 99))))) == looks(
        "▏", "█▍", "██▋", "█" * 19 + "▉")
    assert rows_of(client.show(*(f"vbar {dots} 4 {dots}"
                                 for dots in range(1, 11)))) == looks(
        "", "", " " * 8 + "▁▂", "▁▂▃▄▅▆▇███")
    assert rows_of(client.show("num 1 0", "num 4 10", "num 19 7")) == looks(
        "█🮂█" + " " * 15 + "🮂🮂", "█ █•", "█ █•", "█▂█")
    assert rows_of(client.show(*(f"icon {x} 1 {name}" for x, name in enumerate(
        "BLOCK_FILLED HEART_OPEN ARROW_UP ARROW_RIGHT CHECKBOX_ON PAUSE NEXT "
        "REC".split(), 1))))[0] == looks("█♡↑→■⏸⏭●")[0]

    for style, seen in ("under", "underline"), ("block", "blink"):
        assert client.send(f"screen_set s -cursor {style} -cursor_x 3 "
                           "-cursor_y 2").cursors == [(1, 2, seen)]
    glass = client.send("screen_set s -cursor off -backlight off")
    assert not glass.cursors and not glass.light
    assert client.send("screen_set s -backlight on").light


def test_widgets_the_real_client_and_a_reload(start):
    with start([Node(20, 4, name="auxdisplay")], SETTINGS[:1]) as guest:
        panel = Panel(guest, "panel0")
        panel.module = Module(20, 4)
        guest.shell("systemctl start lcdproc; sleep 3")
        assert "LCDproc Server" in panel.glass().text[0]
        assert "Uid:\t65534" in guest.shell("cat /proc/$(pidof LCDd)/status")

        client = Client(guest, panel)
        assert "wid 20 hgt 4 cellwid 5 cellhgt 8" in guest.get("/tmp/replies")
        check_widgets(client)

        # Frames that change nothing neither use the bus nor keep it awake.
        guest.put("/sys/class/misc/lcd/light_timeout_sec", 1)
        guest.sleep(1500)
        assert not panel.glass().light
        guest.put("/sys/class/misc/lcd/light_timeout_sec", 0)

        guest.shell("killall nc; sleep 2\n"
                    "lcdproc -f -c /dev/null M > /dev/null 2>&1 & sleep 12")
        assert re.search("Totl.*Free", "".join(panel.glass().text))
        guest.shell("systemctl stop lcdproc; sleep 1")
        assert "Thanks for using" in "".join(panel.glass().text)

        # As a daemon it reloads, and is then no longer root.
        guest.shell("/usr/sbin/LCDd -s 1 > /dev/null 2>&1; sleep 2\n"
                    "killall -HUP LCDd; sleep 2")
        assert "LCDproc Server" in panel.glass().text[0]
        assert not panel.violations()


def test_a_display_that_comes_late_goes_and_returns(start):
    with start([Node(20, 4, name="auxdisplay")], SETTINGS[:1]) as guest:
        panel = Panel(guest, "panel0")
        panel.module = Module(20, 4)
        guest.shell("/sbin/rmmod gpiolcd; systemctl start lcdproc; sleep 3")
        for _ in range(2):
            guest.shell("/sbin/modprobe gpiolcd; udevadm settle; sleep 3")
            text = panel.glass().text
            assert "LCDproc Server" in text[0] and "Screens" in text[2]
            assert "Uid:\t65534" in guest.shell(
                "cat /proc/$(pidof LCDd)/status")
            guest.shell("cd /sys/bus/platform/drivers/gpiolcd\n"
                        "echo auxdisplay > unbind; sleep 1\n"
                        "/sbin/rmmod gpiolcd; sleep 1")
        assert guest.shell("journalctl -t LCDd").count("waiting for it") == 3


def test_the_menu_on_the_plate_s_keys(start):
    with start([], SETTINGS, extra=bus_node("plate", 'expander = "mcp23017";'),
               overlays=["gpiolcd-mcp23017,i2c-path=/plate"]) as guest:
        panel = Panel(guest, "plate")
        panel.wire(PLATE)
        guest.shell("""
            load pinctrl-mcp23s08_i2c leds-gpio evdev
            sleep 3; udevadm settle; systemctl start lcdproc; sleep 3""")
        guest.warnings()

        def press(*buttons):
            for button in buttons:
                for pressed in 1 << button, 0:
                    panel.set(pressed=pressed)
                    guest.sleep(400)
            return panel.glass().text

        assert "Options" in press(LEFT)[1]
        first = press(SELECT)
        assert "Options" in first[0] and "Heartbeat" in first[1]
        assert "Backlight" in "".join(press(DOWN))
        assert "Heartbeat" in "".join(press(UP))
        assert press(LEFT, LEFT)[1].startswith("Cli")
        assert not warnings_after_loading(guest)


def test_the_menu_on_buttons_and_a_knob(start):
    with start([Node(name="auxdisplay")], SETTINGS[:1],
               extra=gpio_node("header", "header;"),
               labels={"gpio": "/header"},
               overlays=[keys_line(BUTTON_PINS | KNOB_PINS)]) as guest:
        panel, keypad = Panel(guest, "panel0"), Keypad(guest, "header")
        guest.shell(f"""load {" ".join(KEY_MODULES)}
            udevadm settle; systemctl start lcdproc; sleep 3""")

        def after(action, *arguments):
            action(*arguments)
            guest.sleep(400)
            return "".join(panel.glass().text)

        assert "Options" in after(keypad.tap, "sw", 900)
        assert "Heartbeat" in after(keypad.tap, "sw")
        assert "⏵Backlight" in after(keypad.turn, 1)
        assert "⏵Heartbeat" in after(keypad.turn, -1)
        assert "⏵Backlight" in after(keypad.tap, "down")
        assert "Backlight" not in after(keypad.tap, "select", 900)
