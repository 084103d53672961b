# SPDX-License-Identifier: GPL-2.0-only
"""gpiolcd.run changes nothing of a program's but the way to its display."""

import pytest

from emulator.harness.panel import DEBUGFS, Panel
from emulator.harness.tree import BUTTONS
from . import boards
from .bare_programs import HELLO, ON_A_BACKPACK, advice, opening, run

DAEMON = """
import gc, os
os.closerange(3, 1024)
logs = [open(f"/tmp/log{number}", "w") for number in range(12)]
%s
gc.collect()
for log in logs:
    log.write("own"); log.flush()
"""
BYTES = """
def send(rs, *values):
    for value in values:
        nibble(value >> 4, rs); nibble(value & 15, rs)
"""


def test_a_daemon_closes_all_descriptors(clients):
    clients.use("backpack")
    glass, = clients.run_unchanged(
        opening(clients) + ON_A_BACKPACK + BYTES
        + DAEMON % "send(1, *b' again'); look()")
    assert glass.text == ["Hello again", ""]
    assert clients.guest.shell("cat /tmp/log?*") == "own" * 12


def test_a_daemon_keeps_the_plate_s_buttons(clients):
    clients.use("plate")
    assert run(clients, f"""import smbus
bus = smbus.SMBus({boards.bus_number(clients.guest, "plate")})
bus.read_byte_data(0x20, 0x12)""" + DAEMON % f"""
for pressed in {1 << BUTTONS[0]}, 0:
    os.system(f"echo pressed {{pressed}} > {DEBUGFS}/plate/control; sleep 0.1")
    print(bus.read_byte_data(0x20, 0x12) & 1)""") == (0, "0\n1\n")
    assert clients.guest.shell("cat /tmp/log?*") == "own" * 12


def test_a_project_s_own_rpi_gpio(clients):
    clients.use("plain")
    clients.guest.shell("mkdir -p /tmp/small/RPi; cd /tmp/small/RPi\n"
                        ": > __init__.py")
    clients.guest.put("/tmp/small/RPi/GPIO.py", """import lgpio
chip = lgpio.gpiochip_open(0)
def setup(pin, direction): lgpio.gpio_claim_output(chip, pin)
def output(pin, level): lgpio.gpio_write(chip, pin, level)
""")
    glass, = clients.run_unchanged(f"""import sys
sys.path.insert(0, "/tmp/small")
import RPi.GPIO as GPIO
def nibble(value, rs):
    for pin, level in (8, rs), *((4 + at, value >> at & 1) for at in range(4)):
        GPIO.output(pin, level)
    GPIO.output(10, 1); GPIO.output(10, 0)
for pin in 4, 5, 6, 7, 8, 10: GPIO.setup(pin, 0)
{HELLO}look()""")
    assert glass.text == ["Hello", ""]


@pytest.mark.slow
def test_a_loop_that_only_the_bus_has_paced(clients):
    """The guest's clock counts instructions, so this is no race."""
    def seconds(name, python):
        clients.guest.put("/tmp/program.py", f"""import smbus, time
bus, address = smbus.SMBus({boards.bus_number(clients.guest, name)}), 0x27
{ON_A_BACKPACK}{BYTES}
began = time.monotonic()
for step in range(100):
    send(0, 0x80); send(1, *(b"scrolling text  " * 2)[step % 16:][:16])
print(time.monotonic() - began)""")
        return float(clients.guest.shell(f"{python} /tmp/program.py"))

    clients.use("backpack")
    Panel(clients.guest, "bare_backpack").command("reset", "dip")
    bare = seconds("bare_backpack", boards.PYTHON)
    assert seconds("backpack", boards.UNCHANGED) == pytest.approx(bare, 0.2)


@pytest.mark.parametrize("script", [
    "echo 'try (i2cdetect -y 1) first'", 'echo "a; i2cdetect -y $0"',
    r"echo \(i2cdetect -y", "cat <<END\ni2cdetect -y 1\nEND",
    "echo a # ; sudo i2cdetect -y 1\necho 'b; sudo i2cdetect -y'"])
def test_text_in_a_shell_command_stays_text(clients, script):
    clients.use("backpack")
    program = f"import os; os.system({script!r})"
    assert run(clients, program) == clients.guest.run(
        f"{boards.PYTHON} /tmp/program.py")


@pytest.mark.parametrize("child, parent", [
    ("send(0, 0xc2); send(1, *b'child')", "send(0, 0x1c)"),
    ("send(0, 0x1c)", "send(0, 0xc2); send(1, *b'child')")])
def test_a_forked_child_shares_the_module(clients, child, parent):
    clients.use("backpack")
    glass, = clients.run_unchanged(
        opening(clients) + ON_A_BACKPACK + BYTES + f"""import os
if not os.fork():
    {child}; os._exit(0)
os.wait(); {parent}; look()""")
    assert glass.text == [" Hello", "   child"]


def test_a_library_for_another_chip(clients):
    panel = clients.use("backpack")
    clients.guest.shell("lcdctl print before")
    line, = advice(clients, opening(clients) + """
bus.write_byte_data(address, 0, 0)
def nibble(value, rs):
    for enable in 0, 4, 0:
        bus.write_byte_data(address, 9, 0x80 | value << 3 | enable | rs << 1)
""" + HELLO)
    assert "library is for another chip" in line
    assert panel.glass().text == ["before", ""]
