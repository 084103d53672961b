# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl setup, check and doctor, for a user who looks at the glass."""

import os
import re
import struct

import pytest

from emulator.harness import build, firmware, machine
from emulator.harness.glass import Module
from emulator.harness.panel import Panel
from emulator.harness.tree import E, LIGHT, RS, RW, Node, bus_node

TIOCSPTLCK, TIOCGPTN = 0x40045431, 0x80045430
CONFIG = "/boot/firmware/config.txt"
BEFORE = ("dtparam=audio=on\ndtoverlay=gpiolcd-i2c\ndtparam=rom=a00\n"
          "dtparam=spi=on\n[pi5]\narm_freq=2600")
LINES = ("dtoverlay=gpiolcd-i2c,rom=a02,addr=0x3f,pin_d4=0,pin_d5=1,pin_d6=2,"
         "pin_d7=3\ndtparam=pin_rs=4,pin_rw=5,pin_en=6,pin_bl=7,"
         "display_width=20,display_height=4\n")
FLAGS = ("--address=3f --pins=d4=0,d5=1,d6=2,d7=3,rs=4,rw=5,en=6,bl=7 "
         "--light=high --size=20x4 --rom=a02 --yes")


class Session:
    """A command on a pseudo-terminal."""

    def __init__(self, guest, command):
        self.guest, self.transcript = guest, ""
        guest.shell("mkdir -p /dev/pts; test -e /dev/pts/ptmx || "
                    "mount -t devpts pts /dev/pts")
        self.master = guest.open("/dev/ptmx",
                                 os.O_RDWR | os.O_NONBLOCK | os.O_NOCTTY)
        self.master.ioctl(TIOCSPTLCK, bytes(4))
        number, = struct.unpack("I", self.master.ioctl(TIOCGPTN, bytes(4)))
        guest.shell(f"""setsid sh -c 'trap : INT; exec <> /dev/pts/{number}
            exec >&0 2>&0; on-terminal {command}; echo "status $?"; read' &""")

    def next_question(self):
        """What it prints until it waits; it may end with the status."""
        text = ""
        for _ in range(400):
            self.guest.sleep(200)
            try:
                text += self.master.read(65536).decode().replace("\r", "")
            except BlockingIOError:
                if re.search(r"[)\]:?] $|status \d+\n$", text):
                    self.transcript += text
                    return text
        pytest.fail(self.transcript + text)

    def run(self, answer):
        """Returns the exit status."""
        while not (found := re.search(r"status (\d+)\n$",
                                      question := self.next_question())):
            self.master.write(answer(question))
        return int(found[1])


class Owner:
    """Has a 20x4 with ROM A02 on an unusual backpack at 0x3f."""

    def __init__(self, guest):
        self.guest, self.panel = guest, Panel(guest, "backpack")
        self.panel.wire(dict(enumerate((4, 5, 6, 7, RS, RW, E, LIGHT))))
        self.panel.set(address=0x3f)
        self.panel.command("dip", "zero")
        self.panel.module = Module(20, 4, "a02")
        guest.shell(f"""mkdir -p /boot/firmware/overlays
            cd /boot/firmware; touch overlays/gpiolcd-i2c.dtbo
            printf '{BEFORE}' > {CONFIG}""")

    def answer(self, question):
        glass = self.panel.glass()
        if "written to" in question:
            assert "0x3f" in question
            assert not self.panel.counters()["bytes_written"]
        if "Which does it show" in question:
            return re.search(rf"(\d)  {glass.text[0]}\n", question)[1] + "\n"
        if "How many columns" in question:
            rows = sum(map(bool, glass.text))
            assert "40" not in "".join(glass.text)
            return f"{glass.text[0].split('.')[-1]}x{rows}\n"
        if "or press enter" in question.lower():
            return "\n"
        for words, truth in (
                ("on?", glass.light), ("on now?", glass.light),
                ("Hello?", glass.text[0] == "Hello"),
                ("Hello now", glass.text[0].startswith("Hello, ")),
                ("last cell?", glass.text == [f"{row}{'-' * 18}{row}"
                                              for row in "1234"]),
                ("up again?", True), ("written to", True),
                ("Add it", True)):
            if words in question:
                return "ny"[truth] + "\n"
        pytest.fail(question)

    def is_untouched(self):
        return self.guest.get(CONFIG) == BEFORE and self.guest.shell(
            "ls /boot/firmware /sys/bus/i2c/devices /sys/class/misc |"
            " grep -E 'config|-00|lcd'") == "config.txt\n"


@pytest.fixture
def start(boot, kernel):
    """Boots without a display, unless there are nodes."""
    guests = []

    def start(nodes=(), files=None, **options):
        guests.append(boot(nodes, **options, files={
            **machine.base_files(kernel), **(files or {}),
            "sbin/modprobe": b'#!/bin/sh\nexec load "$1"\n',
            # Busybox's own modprobe, in /bin, wants a tree of modules.
            "bin/on-terminal": b'#!/bin/sh\nPATH=/sbin:/bin exec "$@"\n'}))
        guests[-1].load("lcdmodel")
        return guests[-1]

    yield start
    for guest in guests:
        guest.stop()


@pytest.mark.slow
def test_by_questions(start, kernel):
    owner = Owner(start())
    session = Session(owner.guest, "lcdctl setup")
    assert session.run(owner.answer) == 0, session.transcript
    assert LINES in session.transcript
    glass = owner.panel.glass()
    assert not any(glass.text) and glass.light
    owner.guest.shell("echo Grüße > /dev/lcd; sync /dev/lcd")
    assert owner.panel.glass().text[0] == "Grüße"
    owner.guest.shell("lcdctl print -r 3 -a right Éж")
    assert owner.panel.glass().text[3] == "Éж".rjust(20)

    # The old line would have made the same node, so it gives way.
    after = BEFORE.replace("dtoverlay", "#dtoverlay").replace(
        "dtparam=rom", "#dtparam=rom") + "\n[all]\n" + LINES
    assert owner.guest.get(CONFIG) + "\n" == after
    assert owner.guest.get(f"{CONFIG}.bak1") == BEFORE
    tree = firmware.read_tree(kernel.pi3_tree)
    firmware.apply(tree, LINES[10:-1].replace("\ndtparam=", ","))
    assert tree.find("auxdisplay").cells("enable-ports") == [6]

    # The flags name its chip, so they mean again. The line is not added twice.
    owner.panel.forgive()
    assert "has it already" in owner.guest.shell(
        f"lcdctl setup {FLAGS} < /dev/null")
    assert owner.guest.get(CONFIG) + "\n" == after
    assert not owner.panel.violations()


@pytest.mark.slow
def test_an_interruption_at_any_question_leaves_nothing(start):
    owner = Owner(start())
    for patience in range(99):
        asked = []

        def answer(question):
            asked.append(question)
            return (owner.answer(question) if len(asked) <= patience
                    else "\x03\x04"[patience % 2])

        owner.panel.forgive()
        session = Session(owner.guest, "lcdctl setup")
        assert session.run(answer) == 1
        assert owner.is_untouched(), session.transcript
        if "Add it" in asked[-1]:
            break
    assert patience > 4


@pytest.mark.slow
def test_if_nothing_shows_it_goes_on_as_the_doctor(start):
    owner = Owner(start())
    owner.panel.set(unplugged=True)
    session = Session(owner.guest, "lcdctl setup")
    assert session.run(owner.answer) == 1
    assert "turn the contrast trimmer, which feeds pin 3" in session.transcript
    assert owner.is_untouched() and "lcdctl print" not in session.transcript

    assert "run 'sudo lcdctl setup' again" in session.transcript
    owner.panel.set(unplugged=False)
    owner.panel.forgive()
    assert Session(owner.guest, "lcdctl setup").run(owner.answer) == 0


@pytest.mark.slow
def test_flags(start):
    owner = Owner(start(extra=bus_node("plate", 'expander = "mcp23017";')))
    guest = owner.guest
    guest.load("gpiolcd", "i2c-dev")
    for flags, message in (("--size=big", "a size"), ("--pins=x=1", "pins"),
                           ("--rom=a01", "a00 a02"), ("--address=zz", "hex")):
        status, output = guest.run(f"lcdctl setup {flags}")
        assert status == 2 and message in output
    status, output = guest.run("lcdctl setup < /dev/null")
    assert status == 1 and not owner.panel.counters()["bytes_written"]

    assert LINES in guest.shell(f"lcdctl setup {FLAGS} --save=no < /dev/null")
    assert guest.get(CONFIG) == BEFORE
    assert owner.panel.glass().light

    Panel(guest, "plate").set(address=0x20)
    assert "dtoverlay=gpiolcd-mcp23017,addr=0x20,i2c-path=/plate,lcd1\n" in (
        guest.shell(r"printf 'n\ny\n2\n\n' | lcdctl setup --bus 1 --save=no"))
    assert not Panel(guest, "plate").counters()["bytes_written"]

    guest.shell("lcdctl detach; rm -r /boot")
    assert "lcdctl attach --bus 0 addr=0x3f pin_d4=0" in guest.shell(
        f"lcdctl setup {FLAGS}")


@pytest.mark.slow
def test_the_doctor_on_a_32_bit_system(start):
    guest = start(files={"bin/lcdctl32": build.lcdctl("armel")})
    status, output = guest.run("lcdctl32 doctor")
    assert status == 1 and "arm_64bit=0" in output and "64-bit image" in output
    assert "arm_64bit" not in guest.run("lcdctl doctor")[1]


@pytest.mark.slow
def test_the_first_owner_s_check(start):
    guest = start([Node(name="auxdisplay", execution_time_us=500)])
    guest.load("gpiolcd")
    panel = Panel(guest, "panel0")

    def answer(question):
        glass = panel.glass()
        interval = guest.get("/sys/class/misc/lcd/refresh_interval_ms")
        if "steady" in question:
            assert interval == "100" and glass.text[0] == "ABCDEFGHIJKLMNOP"
            return "n\n"
        if "agree" in question:
            codes = re.findall(r"^([0-9A-F]0) ", question, re.M)
            assert [int(code, 16) for code in codes] == [
                row[0] for row in glass.codes[:len(codes)]]
        elif "just that" in question:
            assert interval == "0" and "\n".join(glass.text) in question
        else:
            return "C1602A\n" if "module" in question else "a flicker\n"
        return "y\n"

    session = Session(guest, "lcdctl check")
    assert session.run(answer) == 0
    report = session.transcript.split("into a report.")[1]
    for line in ("module: C1602A", "repair: BAD", "  seen: a flicker",
                 "codes F0 to FF: good", "timing: good",
                 "refresh_interval_ms: 5000"):
        assert f"\n{line}\n" in report
