# SPDX-License-Identifier: GPL-2.0-only
"""Programs that run go on during a loan, and after it."""

import pytest

from emulator.harness.keys import Keypad
from emulator.harness.tree import BUTTONS, RED
from tests.lcdctl.setup.boards import Boards


@pytest.fixture(scope="module")
def pi(boot, kernel):
    with Boards(boot, kernel, python=True) as pi:
        yield pi


FOLLOWERS = {"lcdctl": "lcdctl key --follow --repeat",
             "Python": """/usr/bin/python3 -uc '
import gpiolcd
lcd = gpiolcd.Display()
while True:
    lcd.print(key := lcd.wait_key(repeat=True))
    lcd.wait()
    print(key)'"""}


@pytest.mark.parametrize("command", [
    "lcdctl", pytest.param("Python", marks=pytest.mark.slow)])
def test_a_program_keeps_its_keys(pi, command):
    keypad, guest = Keypad(pi.guest, "header"), pi.guest

    def press_on_plate(pressed):
        pi.panels["plate"].set(pressed=pressed)
        guest.sleep(100)

    for name in "lcd", "lcd1":
        guest.shell(f"LCD_DEVICE=/dev/{name} {FOLLOWERS[command]} "
                    f"> /tmp/{name} 2>&1 & echo $! > /tmp/{name}.pid\n"
                    "until ls -l /proc/$!/fd | grep -q event; do\n"
                    "kill -0 $!; sleep 0.2; done; sleep 0.2")
    # The release of this button comes while no driver has it.
    keypad.close("up", then_ms=100)
    pi.take_bus("lcd", "lend", lambda: keypad.close(then_ms=1000))
    guest.shell("lcdctl -d /dev/lcd1 lend true; sleep 1")
    keypad.tap("down")
    keypad.turn(2)
    press_on_plate(1 << BUTTONS[3])
    press_on_plate(0)
    guest.shell("sleep 1; kill $(cat /tmp/lcd*.pid)")
    assert guest.get("/tmp/lcd").split() == ["up", "down", *["clockwise"] * 2]
    assert guest.get("/tmp/lcd1").split() == ["up"]


@pytest.mark.slow
def test_programs_go_on(pi):
    pi.guest.put("/tmp/thermostat.py", """import gpiolcd, subprocess
from gpiolcd.rplcd import CharLCD
new, old = gpiolcd.Display("/dev/lcd"), CharLCD("PCF8574", 0x20, port=%d)
away = subprocess.Popen("lcdctl lend lcdctl -d /dev/lcd1 lend sh -c "
    "'echo; read x'", shell=True, stdin=-1, stdout=-1)
away.stdout.readline()
new.print("21.5")
new.wait()
CharLCD("PCF8574", 0x20, port=%d).write_string("a")
old.write_string("b")
gpiolcd.Display("/dev/lcd1").set_colour("green")
away.communicate(b"\\n")
assert not away.returncode""" % ((pi.buses["plate"],) * 2))
    pi.guest.shell("printf '\\f' | tee /dev/lcd > /dev/lcd1\n"
                   "/usr/bin/python3 /tmp/thermostat.py; sleep 0.1")
    assert pi.panels["header"].glass().text == ["21.5", ""]
    plate = pi.panels["plate"].glass()
    assert (plate.text, plate.levels >> RED & 7) == (["ab", ""], 0b101)
