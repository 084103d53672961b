# SPDX-License-Identifier: GPL-2.0-only
"""Each recipe of the manual, as it stands there."""

import re

import pytest

from emulator.harness import machine, userland
from emulator.harness.host import ROOT
from emulator.harness.keys import BUTTON_PINS, KEY_MODULES, Keypad, keys_line
from emulator.harness.panel import Panel
from emulator.harness.rig import warnings_after_loading
from emulator.harness.tree import gpio_node

pytestmark = pytest.mark.slow
MQTT, LOG, PLAYER, LIGHT = re.findall(r"```sh\n([^`]*)```", (
    ROOT / "Documentation/choosing.md").read_text("utf-8"))
# The real one needs a desktop's message bus and a player.
PLAYERCTL = b"#!/bin/sh\ntail -f /tmp/titles\n"


@pytest.fixture
def guest(boot, kernel):
    root = userland.unpacked("mqtt", ["mosquitto", "mosquitto-clients", "jq"])
    files = {name: content
             for name, content in userland.files_below(root).items()
             if re.search(r"bin/(mosquitto|jq)|lib/[^/]*/[^/]*\.so|^lib/ld-",
                          name)}
    with boot([], extra=gpio_node("header", "header;"),
              labels={"gpio": "/header"}, overlays=[keys_line(BUTTON_PINS)],
              files={**files, **machine.base_files(kernel),
                     "bin/playerctl": PLAYERCTL}) as guest:
        guest.load("lcdmodel", *KEY_MODULES, "i2c-dev", "gpiolcd")
        guest.shell("lcdctl attach --bus 0")
        yield guest
        assert not warnings_after_loading(guest)


def start(guest, recipe):
    guest.put("/tmp/recipe", recipe)
    guest.shell("PATH=/bin:/usr/bin sh /tmp/recipe > /tmp/said 2>&1 & sleep 2")


def glass_after(guest, command):
    guest.shell(f"{command}\nsleep 2")
    assert guest.get("/tmp/said") == ""
    return Panel(guest, "backpack").glass()


def test_values_from_mqtt(guest):
    guest.put("/tmp/broker", "user root\nlistener 1883 127.0.0.1\n"
              "allow_anonymous true\n")
    guest.shell("""mkdir -p /etc; echo root:x:0:0::/:/bin/sh > /etc/passwd
        echo 127.0.0.1 localhost > /etc/hosts; ip link set lo up
        /usr/sbin/mosquitto -c /tmp/broker > /dev/null 2>&1 & sleep 2""")
    start(guest, MQTT)
    for degrees in 21.5, 9:
        assert glass_after(guest, f"""/usr/bin/mosquitto_pub -t home/room \
            -m '{{"temperature": {degrees}, "humidity": 40}}'""").text == [
            f"Room {degrees}°C", "Air 40%"]


def test_the_end_of_a_log(guest):
    guest.shell("mkdir -p /var/log; seq 30 > /var/log/backup.log")
    start(guest, LOG)
    assert glass_after(guest, ":").text == ["29", "30"]
    assert glass_after(guest, r"printf '\033[32mdone\033[m\n' "
                       ">> /var/log/backup.log").text == ["30", "done"]


def test_a_player_s_title(guest):
    guest.shell("lcdctl print -r 1 below; : > /tmp/titles")
    start(guest, PLAYER)
    title = "Dvorak: Symphony From the New World"
    moved, below = glass_after(guest,
                               f"echo {title} >> /tmp/titles; sleep 2").text
    assert title.index(moved) > 0 and below == "below"
    assert glass_after(guest, "echo Bach: Air >> /tmp/titles").text == [
        "Bach: Air", "below"]


def test_a_light_for_a_key(guest):
    start(guest, LIGHT)
    assert not glass_after(guest, ":").light
    Keypad(guest, "header").tap("up")
    assert glass_after(guest, "sleep 10").light
    assert not glass_after(guest, "sleep 2").light
