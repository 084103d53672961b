# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl lend gives a program the bare bus, and then takes it back."""

import re

import pytest

from emulator.harness.expanders import ADAFRUIT_BACKPACK
from emulator.harness.glass import Glass, Module
from emulator.harness.keys import events, open_events
from emulator.harness.panel import DEBUGFS, Panel
from emulator.harness.tree import BLUE, BUTTONS, GREEN, RED, RW, bus_node

FURNISH = """lcdctl glyph 0 1f 11 15 11 1b 0a 04 1f; lcdctl print -e 'Hi \\0'
    lcdctl print -r 1 below; lcdctl cursor underline -r 0 -c 5
    lcdctl print --name raid -r 1 -c 6 RAID
    echo 7777 > /sys/class/misc/${LCD_DEVICE#/dev/}/refresh_interval_ms"""
TIDY = """lcdctl clear --name raid; lcdctl cursor off
    lcdctl glyph 0 --release"""
# Leaves the controller in 8-bit mode, shifted, and with other glyphs.
SPOIL = ("printf 'instruction 0 48\\ninstruction 0 24\\npoke 0 80 9\\n"
         f"poke 0 0 35' > {DEBUGFS}/%s/control")
# Sends a backpack a 1, which is half of an instruction, and leaves E high.
ON_A_BACKPACK = "for port in 28 24 28; do i2cset -y 0 0x27 $port; done"
# Swaps the registers' order, as the old files for the plate do.
ON_A_PLATE = "i2cset -y 2 0x20 10 0xa0; i2cset -y 2 0x20 0x10 0"
# The pins of E, RS and the red light stay exported, and E stays high.
ON_GPIOS = """cd /sys/class/gpio
    base=$(cat /sys/devices/platform/header/gpio/gpiochip*/base)
    for pin in 21 20 17; do echo $((base + pin)) > export; done
    echo high > gpio$((base + 21))/direction"""


def state(pi, device, panel):
    glass = pi.panels[panel].glass()
    return (glass.dots, glass.cursors, glass.light, glass.levels >> RED & 7,
            pi.guest.shell(f"lcdctl -d {device} info"))


def lends_and_restores(pi, device, panel, script):
    pi.guest.shell(f"export LCD_DEVICE={device}\n{FURNISH}")
    before = state(pi, device, panel)
    for _ in range(2):
        pi.guest.put("/tmp/lesson", f"set -e; test -c {device}\n{script}\n"
                     f"{SPOIL.replace('%s', panel)}; kill -SEGV $$")
        assert pi.run(f"lcdctl -d {device} lend -- sh lesson") == 139, pi.said
        assert state(pi, device, panel) == before
        pi.panels[panel].forgive()      # what the lesson has done
    pi.guest.shell(f"export LCD_DEVICE={device}\n{TIDY}")
    assert not pi.guest.shell("ls /run | grep journal || true")


def test_an_attached_backpack(edited):
    pi = edited()
    pi.guest.shell("lcdctl attach")
    lends_and_restores(pi, "/dev/lcd", "backpack", ON_A_BACKPACK)


def test_a_backpack_from_the_boot_beside_other_displays(booted):
    others = booted.panels["header"], booted.panels["plate"]
    with booted.guest.open("/dev/lcd1") as other:
        lends_and_restores(booted, "/dev/lcd3", "backpack", ON_A_BACKPACK)
        other.write("still open")
        other.sync()
    assert [panel.glass().text[0] for panel in others] == ["still open", ""]


def test_gpios_that_stay_exported(booted, kernel):
    """Only Debian's kernels have /sys/class/gpio."""
    has_sysfs = kernel.name.startswith("6.")
    booted.panels["header"].command(
        f"wire 16 {1 << RW}", *(f"wire {pin} {1 << line}" for pin, line in (
            (17, RED), (18, GREEN), (27, BLUE))))
    booted.guest.shell("lcdctl -d /dev/lcd1 backlight yellow")
    lends_and_restores(booted, "/dev/lcd1", "header", ON_GPIOS if has_sysfs
                       else "test ! -e /sys/class/leds/lcd1:red:backlight")
    booted.guest.shell("lcdctl -d /dev/lcd1 backlight white")
    booted.panels["header"].command(*(f"wire {pin} 0" for pin in (17, 18, 27)))


def test_a_plate_with_its_colour_and_buttons(booted):
    booted.guest.shell("load evdev; lcdctl -d /dev/lcd2 backlight magenta")
    lends_and_restores(booted, "/dev/lcd2", "plate", ON_A_PLATE)
    with open_events(booted.guest, "lcd2-keys") as keys:
        for pressed in 0, 1 << BUTTONS[3], 0:
            booted.panels["plate"].set(pressed=pressed)
            booted.guest.sleep(100)
        assert events(keys) == [(103, 1), (103, 0)]
    booted.guest.shell("lcdctl -d /dev/lcd2 backlight white")


def test_adafruit_s_backpack(start):
    pi = start("dtoverlay=gpiolcd-mcp23008,i2c-path=/small\n", modules=(),
               extra=bus_node("small", 'expander = "mcp23008";'))
    pi.panels["small"] = Panel(pi.guest, "small")
    pi.panels["small"].wire(ADAFRUIT_BACKPACK)
    pi.guest.shell("load gpiolcd pinctrl-mcp23s08_i2c; sleep 1")
    lends_and_restores(pi, "/dev/lcd", "small", """bus=$(basename \\
        /sys/devices/platform/small/i2c-*); i2cset -y ${bus#i2c-} 0x20 1 255
        i2cset -y ${bus#i2c-} 0x20 5 0x20""")


@pytest.fixture
def pi(edited):
    pi = edited()
    pi.guest.shell("lcdctl attach; lcdctl print text")
    yield pi
    assert pi.panels["backpack"].glass().text == ["text", ""]


def test_status_and_output_are_the_command_s(pi):
    assert pi.guest.run("lcdctl lend -- sh -c 'echo $0; exit 7' --help "
                        "2> /dev/null") == (7, "--help\n")
    assert pi.run("lcdctl lend -- missing") == 127
    assert "cannot run missing" in pi.said
    assert pi.run("lcdctl lend /etc") == 126
    assert pi.run("lcdctl lend") == 2


@pytest.mark.parametrize("signal", ["INT", "TERM", "HUP"])
def test_a_signal_is_passed_on(pi, signal):
    assert pi.guest.run(f"""lcdctl lend -- sh -c 'trap "exit 5" {signal}
        kill -{signal} $PPID; while :; do sleep 0.1; done'""")[0] == 5


def test_under_sudo_it_runs_as_the_caller(pi):
    pi.guest.shell("echo i2c:x:998:pi >> /etc/group")
    assert pi.guest.shell("SUDO_UID=1000 SUDO_GID=1000 lcdctl lend -- sh -c "
                          "'id -u; id -G; echo $USER' 2> /dev/null") == (
        "1000\n1000 998\npi\n")
    assert "with sudo" in pi.guest.run("su pi -c 'lcdctl lend true'")[1]


def test_if_lcdctl_is_killed_the_doctor_says_what_to_do(pi):
    assert pi.guest.run("lcdctl lend -- sh -c 'lcdctl lend true; kill -9 "
                        "$PPID'")[1].count("has its bus") == 1
    pi.refuses("setup --yes", "/dev/lcd is lent")
    pi.refuses("doctor", "a loan has not been ended")
    pi.follow()
    assert pi.run("lcdctl doctor") == 0


def test_a_chip_that_has_gone_meanwhile(pi):
    pi.refuses(f"lend -- sh -c 'echo address 1 > {DEBUGFS}/backpack/control'",
               "is not back")
    assert "pinctrl set 2,3 a0" in pi.said
    pi.panels["backpack"].set(address=0x27)
    pi.follow()


def test_what_is_refused_during_a_loan(pi):
    said = pi.guest.run("""lcdctl lend sh -c 'lcdctl detach
        lcdctl setup --address=27 --yes; rm /run/gpiolcd-lcd.journal
        lcdctl lend true'""")[1]
    assert re.findall("is away, as|another lcdctl has|cannot be taken now: lc",
                      said) == ["is away, as", "another lcdctl has",
                                "cannot be taken now: lc"], said


def test_a_setup_undoes_the_one_that_was_killed(pi):
    pi.run("lcdctl setup --address=27", ("", "SIGKILL"))
    assert pi.guest.get("/sys/class/misc/lcd/state") == "away"
    pi.setup("--bus 1 --address=27 --yes --save=no")
    assert pi.guest.get("/sys/class/misc/lcd/state") != "away"


def test_it_waits_for_udev_before_the_display_is_back(pi):
    pi.guest.put("/tmp/udevadm", '#!/bin/sh\necho "$@" > /tmp/asked\n'
                 "cut -c 1-4 /sys/class/misc/lcd/state >> /tmp/asked\n")
    assert pi.guest.shell("""chmod +x /tmp/udevadm; mkdir /run/udev
        : > /run/udev/control; PATH=/tmp:/bin lcdctl lend true
        cat /tmp/asked""") == "settle --timeout=5\naway\n"


def test_options_end_at_the_command(pi):
    assert pi.guest.shell("lcdctl lend ls -d /tmp") == "/tmp\n"


def test_a_child_that_is_left_on_the_bus(pi):
    assert pi.run("lcdctl lend sh -c 'sleep 60 > /dev/null & true'") == 0
    pi.refuses("lend sh -c 'sleep 60 < /dev/i2c-0 & sleep 1'",
               "the command has left sleep (process")
    pi.guest.shell("killall sleep")
    pi.follow()


@pytest.mark.parametrize("target", ["-$PPID", "$PPID"],
                         ids=["the group, as sudo does", "lcdctl alone"])
def test_each_signal_arrives_once(pi, target):
    pi.guest.put("/tmp/lesson", f"""trap 'echo caught' USR1
        for round in 1 2; do
            kill -USR1 {target}; for i in 1 2 3 4; do sleep 0.1; done
        done""")
    assert pi.guest.shell("setsid lcdctl lend sh /tmp/lesson") == (
        "caught\n" * 2)


def test_a_greeting_stays_until_enter(pi):
    def answer(question):
        assert "Press Enter" in question
        states.append(pi.guest.get("/sys/class/misc/lcd/state").split()[0])
        return ""

    states = []
    pi.guest.shell("mkdir -p /dev/pts; mount -t devpts devpts /dev/pts")
    status, _ = pi.converse(
        "on-terminal lcdctl lend sh -c 'exit 3' | while read -r -n 56 text\n"
        'do printf "%s? " "$text" | grep Press | tr -d "\\n"; done', answer)
    pi.guest.shell("umount /dev/pts")
    assert (status, states) == (0, ["away"])


def test_a_program_finds_the_module_as_after_power_up(pi):
    nibbles = [(byte << shift & 0xf0 | rs | 8) for rs, text in (
        (0, b"\3\3\3\2\x28\x0c\1\6"), (1, b"Hi")) for byte in text
        for shift in (0, 4)]
    pi.guest.put("/tmp/lesson", "".join(
        f"i2cset -y 0 0x27 {port:#x}; usleep 2000\n" for nibble in nibbles
        for port in (nibble, nibble | 4, nibble))
        + f"cat {DEBUGFS}/backpack/state > /tmp/state")
    pi.guest.shell("lcdctl lend sh /tmp/lesson")
    assert Glass(Module(), pi.guest.read("/tmp/state")).text == ["Hi", ""]


def test_two_attached_displays_return_in_any_order(pi):
    pi.guest.shell("""lcdctl attach --bus 1; lcdctl -d /dev/lcd1 print second
        lcdctl lend lcdctl -d /dev/lcd1 lend true""")
    assert pi.panels["second_bus"].glass().text == ["second", ""]
    assert pi.guest.shell("lcdctl -d /dev/lcd1 info | grep ^bus:") == (
        "bus: 1\n")
