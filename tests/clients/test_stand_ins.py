# SPDX-License-Identifier: GPL-2.0-only
"""What gpiolcd.run passes on to the real modules, and what it does without."""

import pytest

from .boards import bus_number
from .test_run import HELLO, advice, opening, run, with_recorder

WITHOUT_SMBUS = """import sys
sys.path.remove("/usr/lib/python3/dist-packages")
"""


def test_a_missing_bus_module_serves_the_display(clients):
    clients.use("backpack")
    status, output = run(clients, WITHOUT_SMBUS + """import smbus, smbus2
import Adafruit_PureIO.smbus as pure
assert not hasattr(pure.SMBus(99), "funcs") and not hasattr(smbus, "i2c_msg")
for module in smbus, pure:
    print(module.SMBus(99).read_i2c_block_data(0x27, 8, 1),
          repr(module.SMBus(99).read_byte(0x27)))
with smbus2.SMBus(99) as bus:
    answer = smbus2.i2c_msg.read(0x27, 1)
    bus.i2c_rdwr(smbus2.i2c_msg.write(0x27, "\\t"), answer)
    print(list(answer), flush=True); bus.read_byte(0x48)
""")
    assert output.startswith("[8] 8\nbytearray(b'\\x08') 8\n[9]\n")
    assert status and "needs the module smbus2" in output


def test_a_missing_smbus_reaches_other_chips_through_smbus2(clients):
    clients.use("backpack").set(sink=0x48)
    assert run(clients, "import smbus2\n" + WITHOUT_SMBUS + opening(clients)
               + "print(bus.read_byte(0x48))") == (0, "72\n")


def test_threads_and_forks_take_turns_on_a_chip(clients):
    clients.use("backpack")
    assert run(clients, opening(clients) + """
import os, threading, time
chip = bus._gpiolcd_chips[address]
chip.write = lambda data, write=chip.write: (write(data), time.sleep(0.2))
thread = threading.Thread(target=lambda: print(
    bus.read_byte_data(address, 0x08), flush=True))
thread.start(); time.sleep(0.1)
if not os.fork():
    bus.write_byte(address, 8); os._exit(0)
bus.write_byte(address, 0x09); os.wait()
""") == (0, "8\n")


@pytest.mark.slow
def test_without_a_display_a_missing_module_stays_missing(clients):
    _, output = clients.guest.run(
        "cd /tmp; echo import lgpio > program.py; unshare -m sh -c 'mount -t "
        "tmpfs none /sys/class; /usr/bin/python3 -m gpiolcd.run program.py'")
    assert "No module named 'lgpio'" in output


@pytest.mark.parametrize("board, statement, found", [
    ("plain", "import lgpio", False), ("plain", "import RPi.GPIO", True),
    ("backpack", "import RPi.GPIO", False)])
def test_an_import_that_is_only_tried(clients, board, statement, found):
    """This guest has an RPi.GPIO, which refuses the board."""
    clients.use(board)
    assert run(clients, f"""def plainly(): {statement}
try: {statement}
except (ImportError, RuntimeError): print("missing"); plainly()
""") == (0, "missing\n" * (not found))


def test_lgpio_for_a_display_on_other_pins(clients):
    clients.use("plain")
    line, = advice(clients, """import lgpio; chip = lgpio.gpiochip_open(0)
lgpio.group_claim_output(chip, [22, 23, 24, 25])
for pin in 21, 0: lgpio.gpio_claim_output(chip, pin)
""", with_recorder(clients))
    assert "GPIOs 0, 21, 22, 23, 24, 25" in line
    assert "(RS 8, RW 9, E 10, D4 4," in line


def test_a_chip_that_answers_is_named_only_for_a_start(clients):
    clients.use("backpack").set(sink=0x3f)
    assert not advice(clients, opening(clients) + "bus.write_byte(0x3f, 1)")


def test_a_program_that_starts_in_four_bit_mode(clients):
    clients.use("backpack")
    program = opening(clients) + """
def nibble(value, rs):
    for enable in 4, 4, 0:
        bus.write_byte(address, value << 4 | 8 | enable | rs)
""" + HELLO + "look()"
    for first in "2, 2, 8, ", "0, 2, ":
        glass, = clients.run_unchanged(
            program.replace("3, 3, 3, 2, 2, 8, ", first))
        assert glass.text == ["Hello", ""]


def test_a_light_that_is_active_low(clients):
    clients.use("backpack")
    number = bus_number(clients.guest, "backpack")
    clients.guest.shell(f"lcdctl detach; lcdctl attach --bus {number} "
                        "bl_active_low")
    glass, = clients.run_unchanged(opening(clients) + """
def nibble(value, rs):
    for enable in 4, 0:
        bus.write_byte(address, value << 4 | 8 | enable | rs)
""" + HELLO + "look()")
    assert glass.text == ["Hello", ""] and glass.light
    assert clients.guest.get("/sys/class/misc/lcd/backlight") == "0"
