# SPDX-License-Identifier: GPL-2.0-only
"""Debian's gpiozero, luma.lcd, Flask, gpiod, periphery and pigpio."""

import pytest

from emulator.harness import userland
from .comparing import COLD, GPIO, I2C, message_of, shows
from .side_by_side import Pi

pytestmark = pytest.mark.slow

# Debian has no pigpiod. This answers each command on the guest's loopback.
PIGPIO = """import os, pigpio, socket, threading
def serve(connection):
    while command := connection.recv(16):
        if len(command) == 16: connection.send(bytes(16))
def accept(server):
    while True: threading.Thread(target=serve, args=server.accept()[:1],
                                 daemon=True).start()
os.system("ip link set lo up")
server = socket.create_server(("127.0.0.1", 0))
threading.Thread(target=accept, args=[server], daemon=True).start()
pi = pigpio.pi("127.0.0.1", server.getsockname()[1])
"""
CHIP = """import glob
chip, = glob.glob("/sys/devices/platform/header/gpiochip*")
chip = "/dev/" + chip.rpartition("/")[2]
"""


@pytest.fixture(scope="module")
def pi(kernel, tmp_path_factory):
    pi = Pi(kernel, tmp_path_factory.mktemp("guest"),
            userland.large_libraries())
    with pi.guest:
        yield pi


def test_gpiozero(pi):
    outcome = shows(pi.compare("header", GPIO + """import gpiozero
led, switch = gpiozero.LED(17), gpiozero.InputDevice(22, pull_up=True)
class Pins:
    OUT, devices = 0, {}
    def setup(self, pins, _, initial):
        for pin in pins if isinstance(pins, list) else [pins]:
            self.devices[pin] = gpiozero.OutputDevice(pin, True, initial)
    def output(self, pins, levels):
        if isinstance(pins, int): pins, levels = [pins], [levels]
        for pin, level in zip(pins, levels): self.devices[pin].value = level
kit.on_gpios(Pins()); led.on(); look()
print(type(led.pin_factory).__name__, switch.value, GPIO.input(17))
""", COLD), "Hello")
    assert outcome.output == "RPiGPIOFactory 0 1\n"


@pytest.mark.parametrize("board, interface", [
    ("header", "parallel.bitbang_6800(RS=20, E=21, PINS=[6, 13, 19, 26])"),
    ("backpack", "serial.pcf8574(port=1, address=0x27)")])
def test_luma(pi, board, interface):
    shows(pi.compare(board, f"""from look import look
from luma.core.interface import parallel, serial
from luma.lcd.device import hd44780
bus = {interface}
lcd = hd44780(bus, backlight=getattr(bus, "backlight", None), gpio_LIGHT=12,
              active_low=False, exec_time=0.002)
lcd.text = "Hello luma"; look()
""", COLD), "Hello luma")


def test_flask_s_reloader(pi):
    shows(pi.compare("backpack", I2C + """import flask, logging, smbus
if os.environ.get("WERKZEUG_RUN_MAIN"):
    show(smbus.SMBus(1)); sys.exit()
os.system("ip link set lo up"); logging.disable()
flask.Flask("clock").run("127.0.0.1", 5000, use_reloader=True)
""", COLD), "Hello")


@pytest.mark.parametrize("board, way, program, other, ours", [
    ("header", "gpiod", CHIP + "import gpiod; gpiod.Chip(chip).get_line({})"
     ".request('me', gpiod.LINE_REQ_DIR_OUT)", 17, 20),
    ("header", "gpiod", CHIP + "import gpiod; gpiod.Chip(chip).get_lines("
     "[4, {}]).request('me', gpiod.LINE_REQ_DIR_OUT)", 17, 20),
    ("header", "/dev/gpiochip",
     CHIP + "import periphery; periphery.GPIO(chip, {}, 'high')", 17, 20),
    ("backpack", "/dev/i2c-1", "from periphery import I2C\n"
     "I2C('/dev/i2c-1').transfer({}, [I2C.Message([0x88])])", 0x48, 0x27),
    ("header", "pigpio", PIGPIO + "print(pi.write({}, 1))", 17, 20),
    ("backpack", "pigpio", PIGPIO + "print(pi.i2c_open(1, {}))", 0x48, 0x27)],
    ids=["gpiod", "gpiod's bulk", "periphery", "periphery's I2C", "pigpio",
         "pigpio's I2C"])
def test_what_is_not_served_gets_one_message(pi, board, way, program, other,
                                             ours):
    assert pi.compare(board, program.format(other), COLD).status == 0
    message = message_of(pi.run(board, program.format(ours), True, COLD))
    assert f"through {way}," in message and "lcdctl lend" in message
