# SPDX-License-Identifier: GPL-2.0-only
"""Needs the debug kernel: races, leaks and failing allocations."""

import functools
import os
import re
import struct
import time

import pytest

from emulator.harness.guest import TIMEOUT_S, GuestGone
from emulator.harness.keys import KEY_MODULES
from emulator.harness.panel import DEBUGFS, Panel
from emulator.harness.rig import PLATFORM
from emulator.harness.tree import Node, gpio_node
from tests.driver.stress_support import OVERLAY, overlay_blob
from tests.driver.support import LEND, SUSPEND

ROUNDS = 20
CALLS = 2
DRIVER = f"{PLATFORM}/drivers/gpiolcd"
KMEMLEAK = "/sys/kernel/debug/kmemleak"


@pytest.fixture
def boot(boot):
    return functools.partial(boot, kmemleak=True)


def leaks(guest):
    """An object is reported once it is 5 s old and has been seen twice."""
    guest.sleep(6000)
    return guest.shell(f"for i in 1 2 3; do echo scan > {KMEMLEAK}; done\n"
                       f"cat {KMEMLEAK}")


def complaints(guest):
    # An emulator in real time can be too slow for the kernel's liking.
    return [line for line in guest.warnings() if not re.search(
        "taint|hrtimer: interrupt took|DL replenish lagged", line)]


class Users:
    """The program stress.c, paced by its progress and not by the clock."""

    COUNTERS = struct.Struct("<5q")

    def __init__(self, guest, mode=""):
        self.guest = guest
        guest.put("/tmp/counters", bytes(self.COUNTERS.size))
        guest.put("/tmp/log", "")
        guest.shell("""{
            stress /tmp/counters %s & echo $! > /tmp/pid
            wait $! && echo ended || echo failed
        } >> /tmp/log 2>&1 &""" % mode)

    def wait_until(self, condition):
        deadline = time.monotonic() + TIMEOUT_S
        while not condition():
            assert time.monotonic() < deadline, self.successes()
            self.guest.sleep(200)

    def log(self):
        """Its whole lines: an error is written in pieces."""
        with self.guest.open("/tmp/log") as log:
            return log.read().decode().split("\n")[:-1]

    def successes(self):
        with self.guest.open("/tmp/counters") as counters:
            return self.COUNTERS.unpack(counters.read())

    def get_busy(self):
        """Returns once each kind of call has succeeded CALLS more times."""
        before = self.successes()
        self.wait_until(lambda: self.log() or all(
            now >= then + CALLS
            for now, then in zip(self.successes(), before)))
        assert self.log() == []

    def stop(self):
        self.guest.shell("kill $(cat /tmp/pid)")
        self.wait_until(self.log)
        assert self.log() == ["ended"]


@pytest.mark.parametrize("read_back", [None, True])
def test_users_race_with_removal(boot, tmp_path, read_back):
    with boot([], real_time=True) as guest:
        guest.load("lcdmodel", "gpiolcd")
        panel = Panel(guest, "panel0")
        blob = overlay_blob(tmp_path, read_back=read_back)
        users = Users(guest)
        for _ in range(ROUNDS):
            with guest.open(OVERLAY, os.O_WRONLY) as overlay:
                overlay.write(blob)
                users.get_busy()
                guest.put(f"{DRIVER}/unbind", "racing")
                guest.put(f"{DRIVER}/bind", "racing")
                users.get_busy()
        users.stop()

        with guest.open(OVERLAY, os.O_WRONLY) as overlay:
            overlay.write(overlay_blob(tmp_path))
            guest.shell("lcdctl print Still here")
            assert panel.glass().text == ["Still here", ""]
        guest.shell("rmmod gpiolcd")
        assert not panel.violations()
        assert not leaks(guest) and not complaints(guest)


def test_loans_race_with_everything(boot):
    with boot([Node(name="racing", read_back=True, shutdown_message="Bye")],
              real_time=True, extra=gpio_node("header", "header;"),
              labels={"gpio": "/header"},
              overlays=["gpiolcd-keys,up=22,clk=17,dt=27"]) as guest:
        guest.load("lcdmodel", *KEY_MODULES, "gpiolcd")
        panel = Panel(guest, "panel0")
        guest.shell(f"""lcdctl print --name raid RAID; touch /tmp/go
            lcdctl key --follow > /tmp/keys 2>&1 &
            while [ -e /tmp/go ]; do for pins in 4194304 131072 0; do
                echo ground $pins > {DEBUGFS}/header/control; sleep 0.05
            done; done > /dev/null 2>&1 &""")
        users = Users(guest, "stays")
        for meanwhile in 2 * [
                "true", SUSPEND, "kill -9 $PPID",
                f"echo refuse_after 3 > {DEBUGFS}/panel0/control",
                f"({SUSPEND}) &"]:
            guest.put("/tmp/lesson", meanwhile)
            guest.run("lcdctl lend sh /tmp/lesson; sleep 0.2")
            guest.shell("lcdctl lend true")
            users.get_busy()
        users.stop()
        guest.shell("rm /tmp/go; sleep 1; killall lcdctl; sleep 1")
        assert "up" in guest.get("/tmp/keys").split()
        assert "--name raid" in guest.shell("lcdctl info")

        # The module goes while a display is away, and then comes again.
        for _ in range(5):
            guest.run("""lcdctl lend sh -c 'kill -9 $PPID' &
                until rmmod gpiolcd; do :; done; wait""")
            guest.shell("test ! -e /dev/lcd; load gpiolcd")
            guest.run("cd /sys/bus/platform; echo > devices/racing/driver_"
                      "override; echo racing > drivers_probe")
        assert not panel.violations()
        assert not leaks(guest)
        assert not [line for line in complaints(guest)
                    if "error -16" not in line and "EBUSY" not in line]

        with pytest.raises(GuestGone):
            guest.shell("while :; do lcdctl lend true; done > /dev/null 2>&1 &"
                        "\nsleep 2; poweroff -nf; sleep 100")
        assert "Power down" in guest.console()


def test_loading_500_times_leaks_nothing(boot):
    with boot([Node(8, 1, name="display", boot_message="Hi")]) as guest:
        guest.load("lcdmodel")
        for _ in range(5):
            guest.shell("""for i in $(seq 100); do
                insmod /modules/gpiolcd.ko
                test -c /dev/lcd
                echo $i > /dev/lcd
                rmmod gpiolcd
            done""")
        assert Panel(guest, "panel0").glass().text[0] == "100"
        assert not leaks(guest) and not complaints(guest)


def test_every_failed_allocation_unwinds(boot):
    with boot([Node(name="display")]) as guest:
        guest.load("lcdmodel")
        guest.put(f"{PLATFORM}/drivers_autoprobe", 0)
        guest.load("gpiolcd")
        guest.shell("cd /sys/kernel/debug/failslab\n"
                    "echo 0 > verbose; echo N > ignore-gfp-wait")
        bind = guest.open(f"{DRIVER}/bind", os.O_WRONLY)
        countdown = guest.open("/proc/self/fail-nth")

        def attempts(action):
            """Fail each allocation in turn. Yield the result, or None."""
            for nth in range(1, 1000):
                countdown.write(str(nth))
                try:
                    result = action()
                except OSError:
                    result = None
                left = int(countdown.read_from_start())
                countdown.write("0")
                yield result
                if left:
                    return
            pytest.fail("no end of allocations")

        failures = 0
        for bound in attempts(lambda: bind.write("display")):
            failures += not bound
            if bound:
                guest.put(f"{DRIVER}/unbind", "display")
        assert bound and failures > 20

        bind.write("display")
        with guest.open("/dev/lcd") as lender:
            lender.write("\x1b]alert;raid\aRAID\x1b[?w")
            lender.ioctl(LEND)
            guest.put(f"{DRIVER}/unbind", "display")
            for bound in attempts(lambda: bind.write("display")):
                lender.write("\f")
                if bound:
                    guest.put(f"{DRIVER}/unbind", "display")
            bind.write("display")
            assert lender.read_from_start().startswith(b"RAID")
            lender.write("\x1b]clear;raid\a")
        files = list(attempts(lambda: guest.open("/dev/lcd")))
        assert files.count(None) >= 2
        files[-1].write("ok")
        files[-1].sync()
        assert Panel(guest, "panel0").glass().text == ["ok", ""]
        for file in filter(None, files):
            file.close()
        guest.shell("rmmod gpiolcd")
        assert not leaks(guest)
        assert not [line for line in complaints(guest) if not re.match(
            "gpiolcd display: |kobject.*: -12|kmemleak: Cannot allocate a sc",
            line)]
