# SPDX-License-Identifier: GPL-2.0-only
"""What gpiolcd.run passes on to the real modules."""

from .bare_programs import HELLO, advice, opening, run, with_recorder
from .boards import bus_number


def test_a_missing_module_stays_missing(clients):
    clients.use("backpack")
    status, output = run(clients, """import sys
sys.path.remove("/usr/lib/python3/dist-packages")
import Adafruit_PureIO.smbus""")
    assert status and "No module named 'Adafruit_PureIO'" in output


def test_a_missing_bus_is_named(clients):
    clients.use("backpack")
    line, = advice(clients, "import smbus; smbus.SMBus(99)")
    assert "display on I2C bus 99" in line and "/dev/lcd at 0x27" in line


def test_a_bus_that_is_opened_later(clients):
    clients.use("backpack")
    assert run(clients, f"""import smbus
bus = smbus.SMBus(-1)
try: bus.read_byte(0x27)
except OSError as error: print(error.strerror)
bus.open({bus_number(clients.guest, "backpack")})
bus.write_byte(0x27, 0x08)
print(bus.read_byte(0x27))""") == (0, "Bad file descriptor\n8\n")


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
