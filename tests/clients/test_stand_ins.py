# SPDX-License-Identifier: GPL-2.0-only
"""What gpiolcd.run passes on to the real modules, and what it does without."""

import pytest

from .boards import PYTHON, UNCHANGED, bus_number
from .test_run import HELLO, advice, opening, run, with_recorders

WITHOUT_SMBUS = """import sys
sys.path.remove("/usr/lib/python3/dist-packages")
"""
A_REAL_BUS = """
class SMBus:
    def __init__(self, bus=None): print("open", bus)
    def close(self): print("close")
    def i2c_rdwr(self, *messages): print("rdwr", [m.addr for m in messages])
    def read_byte_data(self, *args): raise OSError(6, "nobody")
    write_quick = write_byte = read_byte_data
    def __enter__(self): pass
"""


def with_modules(clients, **modules):
    clients.guest.shell("rm -rf /tmp/own; mkdir -p /tmp/own/RPi")
    for name, text in modules.items():
        clients.guest.put(f"/tmp/own/{name.replace('__', '/')}.py", text)
    return "PYTHONPATH=/tmp/own"


def test_the_real_bus_is_opened_only_for_other_chips(clients):
    clients.use("backpack")
    assert run(clients, opening(clients, "smbus2") + """
from smbus2 import SMBus, i2c_msg
bus.read_byte(address); print("ours")
bus.i2c_rdwr(i2c_msg.write(0x48, "a"), i2c_msg.write(address, [8]))
bus.open(0x7f); bus.read_byte(address)
with SMBus(3):
    print("inside")
assert not hasattr(bus, "__wrapped__")
for call in lambda: bus.read_byte_data(0x3f, 0), lambda: bus.write_quick(0x3f):
    try: call()
    except OSError: pass
""", with_modules(clients, smbus2=A_REAL_BUS)) == (
        0, f"ours\nopen {bus_number(clients.guest, 'backpack')}\nrdwr [72]\n"
        "close\nopen 3\ninside\nclose\nopen 127\n")


def test_smbus_falls_back_on_smbus2(clients):
    clients.use("backpack")
    assert run(clients, WITHOUT_SMBUS + """import smbus
smbus.SMBus(3)
import Adafruit_PureIO.smbus as pure
bus = pure.SMBus(3)
assert not hasattr(bus, "funcs") and not hasattr(smbus, "i2c_msg")
for module in smbus, pure:
    print(module.SMBus(99).read_i2c_block_data(0x27, 8, 1),
          repr(module.SMBus(99).read_byte(0x27)))
""", with_modules(clients, smbus2=A_REAL_BUS)) == (
        0, "open 3\n[8] 8\nbytearray(b'\\x08') 8\n")


def test_threads_and_forks_take_turns_on_a_chip(clients):
    clients.use("backpack")
    assert run(clients, opening(clients) + """
import os, threading, time
chip = bus._chips[address]
chip.write = lambda data, write=chip.write: (write(data), time.sleep(0.2))
thread = threading.Thread(target=lambda: print(
    bus.read_byte_data(address, 0x08), flush=True))
thread.start(); time.sleep(0.1)
if not os.fork():
    bus.write_byte(address, 8); os._exit(0)
bus.write_byte(address, 0x09); os.wait()
""") == (0, "8\n")


def test_without_a_display_a_missing_module_stays_missing(clients):
    _, output = clients.guest.run(
        "cd /tmp; echo import lgpio > program.py; unshare -m sh -c 'mount -t "
        "tmpfs none /sys/class; /usr/bin/python3 -m gpiolcd.run program.py'")
    assert "No module named 'lgpio'" in output


@pytest.mark.parametrize("modules, first, found", [
    ({"RPi__GPIO": ""}, "gpiozero", False), ({"RPi__GPIO": ""}, "os", True),
    ({}, "gpiozero", True)])
def test_gpiozero_goes_on_to_a_real_module(clients, modules, first, found):
    clients.use("plain")
    before = with_modules(clients, gpiozero="", **modules)
    clients.guest.run("rmdir /tmp/own/RPi")
    status, _ = run(clients, f"import {first}, RPi.GPIO, lgpio", before)
    assert status == (not found)


def test_a_module_that_refuses_the_board(clients):
    clients.use("plain")
    assert run(clients, "import RPi.GPIO as GPIO; print(GPIO.BCM)",
               with_modules(clients, RPi__GPIO="raise RuntimeError")
               ) == (0, "11\n")


def test_calls_for_other_pins_alone(clients):
    clients.use("plain")
    clients.guest.put("/tmp/program.py", """
import RPi.GPIO as GPIO, lgpio, glob, warnings
GPIO.setwarnings(False); GPIO.setmode(GPIO.BCM)
GPIO.output([17, -1], 1); GPIO.output("name", 0)
chip, = glob.glob("/sys/devices/platform/panel0/gpiochip*")
handle = lgpio.gpiochip_open(int(chip.rpartition("chip")[2]))
lgpio.group_claim_input(handle, [8, 17]); lgpio.group_free(handle, 8)
GPIO.cleanup()
""")
    before = with_recorders(clients)
    clients.guest.shell("""cd /tmp/real; echo '
setwarnings, gpio_claim_input = map(__record, ("setwarnings", "claim"))
cleanup = lambda: __import__("warnings").warn("none", RuntimeWarning)
' | tee -a lgpio.py RPi/GPIO.py > /dev/null""")
    _, output = clients.guest.run(f"{before} {UNCHANGED} /tmp/program.py")
    assert [line for line in output.splitlines() if "open" not in line] == [
        "setwarnings False", "setmode 11", "output [17, -1] 1",
        "output name 0", "claim 7 17 0", "gpio_free 7 17"]


@pytest.mark.parametrize("start, write", [
    ("import lgpio; chip = lgpio.gpiochip_open(0)\n"
     "for pin in pins: lgpio.gpio_claim_output(chip, pin)",
     "lgpio.gpio_write(chip, pin, level)"),
    ("import RPi.GPIO as GPIO; GPIO.setmode(11); GPIO.setup(pins, GPIO.OUT)",
     "GPIO.output(pin, level)")], ids=["lgpio", "RPi.GPIO"])
def test_a_pin_that_is_only_set_up_counts_as_a_wire(clients, start, write):
    clients.use("plain")
    line, = advice(clients, f"""pins = [21, 22, 23, 24, 25, 0]\n{start}
for value in 3, 3, 3, 2, 2:
    for pin, level in (22, value & 1), (23, 1), (21, 1), (21, 0):
        {write}
""", with_recorders(clients))
    assert "with E on GPIO 21" in line and "(RS 8, RW 9, E 10, D4 4," in line


def test_a_chip_that_answers_is_named_only_for_a_start(clients):
    clients.use("backpack").set(sink=0x3f)
    assert not advice(clients, opening(clients) + "bus.write_byte(0x3f, 1)")


def test_pigpio_that_was_imported_before(clients):
    clients.guest.put("/tmp/program.py", "import sys\n"
                      "sys.modules['pigpio'] = sys\nimport gpiolcd.run")
    assert "uses pigpio" in clients.guest.shell(f"{PYTHON} /tmp/program.py")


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
