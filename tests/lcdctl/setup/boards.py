# SPDX-License-Identifier: GPL-2.0-only
"""One guest with a display on each kind of board."""

from emulator.harness import machine, userland
from emulator.harness.expanders import ADAFRUIT_BACKPACK
from emulator.harness.keys import (BUTTON_PINS, KEY_MODULES, KNOB_PINS,
                                   Keypad, keys_line)
from emulator.harness.panel import Panel
from emulator.harness.rig import bus_number
from emulator.harness.tree import BLUE, BUTTONS, GREEN, RED, bus_node
from .conftest import BOARD, FAILING_DTOVERLAY, MODULES, Pi

# The panel of each display, and the flags that name it for setup.
DISPLAYS = {
    "lcd": ("header", "--pins=rs=20"),
    "lcd1": ("plate", "--bus {plate} --address=0x20"),
    "lcd2": ("backpack", "--bus {backpack} --address=0x27"),
    "lcd3": ("small", "--bus {small} --address=0x20"),
    "lcd4": ("second_bus", "--bus {second_bus} --address=0x27")}


class Boards(Pi):
    """Linux 6.1 has no pwm-gpio, so the light on its GPIOs has colours."""

    def __init__(self, boot, kernel, python=False):
        self.dims = kernel.name != "6.1"
        guest = boot(
            [], extra=BOARD + bus_node("small", 'expander = "mcp23008";'),
            labels={"gpio": "/header"}, overlays=[
                "gpiolcd," + ("pin_pwm=12" if self.dims else
                              "pin_red=7,pin_green=8,pin_blue=9"),
                "gpiolcd-mcp23017,i2c-path=/plate,lcd1", "gpiolcd-i2c,lcd2",
                "gpiolcd-mcp23008,i2c-path=/small,lcd3",
                keys_line(BUTTON_PINS | KNOB_PINS)],
            files={**machine.base_files(kernel),
                   **(userland.python() if python else {}),
                   "bin/dtoverlay": FAILING_DTOVERLAY.encode()})
        super().__init__(guest, ())
        if kernel.name == "debug":
            # It is too slow when the timers of the dimmer and the buses meet.
            self.expected = "hrtimer: interrupt took"
        self.panels["small"] = Panel(guest, "small")
        self.panels["small"].wire(ADAFRUIT_BACKPACK)
        self.panels["header"].command(*(f"wire {pin} {1 << line}" for pin, line
                                        in ((7, RED), (8, GREEN), (9, BLUE))))
        self.buses = {name: bus_number(guest, name) for name in (
            "plate", "backpack", "small", "second_bus")}
        guest.load("i2c-dev", *KEY_MODULES, *(
            name for name in MODULES if self.dims or name != "pwm-gpio"))
        self._attach()

    def _attach(self):
        self.guest.sleep(1000)
        self.guest.shell(
            f"lcdctl attach --bus {self.buses['second_bus']} number=4")

    def restart(self):
        """Every display starts anew, without its text and its settings."""
        self.guest.shell("lcdctl -d /dev/lcd4 detach; rmmod gpiolcd")
        self.guest.load("gpiolcd")
        self._attach()

    def __enter__(self):
        return self

    def __exit__(self, error, *_):
        with self.guest:
            faults = [] if error else self.faults()
            assert not faults, faults

    def setup_command(self, name):
        return f"lcdctl setup {DISPLAYS[name][1].format(**self.buses)}"

    def look(self, name):
        """The glass, the cursor, the light and what lcdctl says."""
        said = self.guest.shell(
            f"cd /sys/class/misc/{name}; sync /dev/{name}; sleep 0.02\n"
            f"cat device/*/brightness 2> /dev/null || true; sync /dev/{name}\n"
            f"lcdctl -d /dev/{name} info | sed 's/--for [0-9.]*//'")
        panel = self.panels[DISPLAYS[name][0]]
        while panel.is_busy() and not (self.dims and name == "lcd"):
            self.guest.sleep(10)
        glass = panel.glass()
        pulsed = self.dims and name == "lcd"
        return (glass.shapes, glass.cursors, pulsed or glass.light,
                glass.levels >> RED & 7, said)

    def check_that_keys_outlast_loans(self, follower):
        """The follower is a command that prints each key of its display."""
        keypad, guest = Keypad(self.guest, "header"), self.guest
        for name in "lcd", "lcd1":
            guest.shell(f"LCD_DEVICE=/dev/{name} {follower} "
                        f"> /tmp/{name} 2>&1 & echo $! > /tmp/{name}.pid\n"
                        "until ls -l /proc/$!/fd | grep -q event; do\n"
                        "kill -0 $!; sleep 0.2; done; sleep 0.2")
        # The release of this button comes while no driver has it.
        keypad.close("up", then_ms=100)
        self.take_bus("lcd", "lend", lambda: keypad.close(then_ms=1000))
        guest.shell("lcdctl -d /dev/lcd1 lend true; sleep 1")
        keypad.tap("down")
        keypad.turn(2)
        for pressed in 1 << BUTTONS[3], 0:
            self.panels["plate"].set(pressed=pressed)
            guest.sleep(100)
        guest.shell("sleep 1; kill $(cat /tmp/lcd*.pid)")
        assert guest.get("/tmp/lcd").split() == [
            "up", "down", "clockwise", "clockwise"]
        assert guest.get("/tmp/lcd1").split() == ["up"]

    def take_bus(self, name, way, meanwhile):
        """Calls meanwhile() while the display is away."""
        def answer(question):
            if not done and self.guest.get(state).startswith("away"):
                done.append(meanwhile())
            if done and way in ("SIGINT", "SIGKILL"):
                return way
            return "y" if "(y/n)" in question.splitlines()[-1] else ""

        done, state = [], f"/sys/class/misc/{name}/state"
        self.converse(
            f"lcdctl -d /dev/{name} lend sh -c 'printf \"Go on? \"; read x'"
            if way == "lend" else f"{self.setup_command(name)} --save=no",
            answer)
        assert done, self.said
        if way == "SIGKILL":
            assert self.guest.get(state) == "away"
            self.guest.shell(f"lcdctl -d /dev/{name} lend true")
