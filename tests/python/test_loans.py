# SPDX-License-Identifier: GPL-2.0-only
"""Programs that run go on during a loan, and after it."""

import pytest

from emulator.harness.tree import RED
from tests.lcdctl.setup.boards import Boards

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def pi(boot, kernel):
    with Boards(boot, kernel, python=True) as pi:
        yield pi


def test_a_program_keeps_its_keys(pi):
    pi.check_that_keys_outlast_loans("""/usr/bin/python3 -uc '
import gpiolcd
lcd = gpiolcd.Display()
while True:
    lcd.print(key := lcd.wait_key(repeat=True))
    lcd.wait()
    print(key)'""")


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
