# SPDX-License-Identifier: GPL-2.0-only
"""With Debian's RPi.GPIO, smbus, smbus2 and i2cdetect, nothing else changes.

Each program runs with and without gpiolcd.run. The screen, the other pins and
chips, the output and the exit status must be the same.
"""

import pytest

from .comparing import COLD, GPIO, I2C, message_of, shows


def test_a_relay_a_button_and_a_servo_beside_the_display(pi):
    outcome = shows(pi.compare("header", GPIO + """
import os
class Servo(GPIO.PWM):
    def centre(self): self.start(7)
def fails(call, *args):
    try: call(*args)
    except Exception as error: print(repr(error))
kit.on_gpios(GPIO)
GPIO.setup([17, 18, 27], GPIO.OUT); GPIO.setup(22, GPIO.IN, GPIO.PUD_UP)
GPIO.setup(channel=23, direction=GPIO.IN, pull_up_down=GPIO.PUD_DOWN)
GPIO.output(17, 1); GPIO.output((27, 20), (1, 0)); GPIO.output([18], 0)
print(GPIO.input(22), GPIO.input(23), GPIO.input(17), GPIO.gpio_function(27))
servo = Servo(18, 50); servo.ChangeFrequency(60); servo.ChangeDutyCycle(0)
print(isinstance(servo, GPIO.PWM), isinstance(GPIO.PWM, type)); servo.stop()
fails(GPIO.output, 22, 1); fails(GPIO.input, 4); fails(GPIO.setup, 99, 0)
fails(GPIO.output, "x", 1); fails(GPIO.setmode, 10); fails(GPIO.PWM, 4, 1)
GPIO.setup(27, GPIO.IN); GPIO.cleanup(18); fails(GPIO.output, 18, 1); look()
"""), "Hello")
    assert outcome.output.startswith("1 0 1 0\nTrue True\n")
    assert outcome.output.count("Error(") == 7
    assert outcome.high_pins == outcome.driven_pins == 1 << 17


def test_a_warning_names_the_program_s_line(pi):
    outcome = pi.compare("header", GPIO + """
for pin in 2, 3:
    GPIO.setup(pin, GPIO.IN, pull_up_down=GPIO.PUD_UP)
GPIO.cleanup(); GPIO.cleanup()
raise KeyError("its own")
""", COLD)
    assert outcome.output.count("program.py:6: RuntimeWarning") == 1
    assert outcome.status == 1 and "KeyError: 'its own'" in outcome.output


@pytest.mark.parametrize("others", ["", "GPIO.setup(17, 0); GPIO.cleanup(17)"])
def test_cleanup_with_only_the_display_s_pins(pi, others):
    outcome = shows(pi.compare("header", GPIO + f"""
kit.on_gpios(GPIO); look(); {others}
GPIO.cleanup(); print(GPIO.getmode()); GPIO.setmode(GPIO.BOARD)
GPIO.setup(11, GPIO.OUT, initial=1)
"""), "Hello")
    assert (outcome.output, outcome.high_pins) == ("None\n", 1 << 17)


def test_cleanup_in_a_destructor_at_exit(pi):
    outcome = shows(pi.compare("header", GPIO + """
class Machine:
    def __del__(self): GPIO.cleanup()
machine = Machine(); kit.on_gpios(GPIO); look()
GPIO.setup(17, GPIO.OUT, initial=1)
""", COLD), "Hello")
    assert (outcome.output, outcome.driven_pins) == ("", 0)


def test_a_module_that_reaches_no_display_is_not_patched(pi):
    program = """import RPi.GPIO as GPIO, smbus, smbus2
print(type(GPIO.output), GPIO.PWM.__mro__ if {0} else smbus.SMBus.__mro__,
      {0} or smbus2.SMBus.__mro__)"""
    assert "builtin" in pi.compare("backpack", program.format(True)).output
    pi.compare("header", program.format(False).replace("GPIO.output", "0"))


@pytest.mark.parametrize("module", ["smbus", "smbus2"])
def test_a_sensor_beside_the_display(pi, module):
    outcome = shows(pi.compare("backpack", I2C + f"""
from {module} import SMBus
try: bus = SMBus(0)
except OSError: bus = SMBus(1)
show(bus); bus.write_i2c_block_data(0x48, 1, [2, 3])
print(bus.read_byte_data(0x48, 5), bus.pec, isinstance(bus, SMBus))
for call in (lambda: bus.read_byte(0x49), lambda: bus.write_byte(0x3f, 0),
             lambda: SMBus(7).read_byte(0x48), lambda: bus.missing):
    try: call()
    except (OSError, AttributeError) as error: print(type(error))
bus.close()
"""), "Hello")
    assert outcome.sensor_hash and outcome.output.startswith("72 ")


def test_a_class_derived_from_smbus2_s(pi):
    shows(pi.compare("backpack", I2C + """
from smbus2 import SMBus, i2c_msg
class Counting(SMBus):
    def __init__(self): super().__init__(1, True); self.count = self._bus = 0
    def write_byte(self, address, value):
        self.count += 1; super().write_byte(address, value)
with Counting() as bus:
    show(bus); bus.i2c_rdwr(i2c_msg.write(0x48, "a"))
    print(bus.count, bool(bus.funcs), bus.force)
"""), "Hello")


@pytest.mark.slow
def test_a_program_that_tries_one_module_after_another(pi):
    assert shows(pi.compare("header", """import importlib.util, kit
from look import look
print(importlib.util.find_spec("lgpio"))
try:
    import lgpio
except ImportError:
    import RPi.GPIO as GPIO
GPIO.setmode(GPIO.BCM); kit.on_gpios(GPIO); look()
GPIO.setup(17, GPIO.OUT, initial=1)
"""), "Hello").high_pins == 1 << 17

    # The copy of smbus is all that this program's Python has.
    outcome = pi.compare("backpack", I2C + """
def load():
    try: import smbus2 as found
    except ModuleNotFoundError: import smbus as found
    return found
sys.path.remove("/usr/lib/python3/dist-packages")
bus = load().SMBus(1); show(bus); bus.write_byte(0x48, 1)
""", before="cp /usr/lib/python3/dist-packages/smbus.*.so .")
    pi.guest.shell("rm /tmp/smbus.*.so")
    assert shows(outcome, "Hello").sensor_hash


TABLE = I2C + """import smbus
table = {}
found = [int(cell, 16) for line in table.splitlines()[1:]
         for cell in line.split()[1:] if cell not in ("--", "UU")]
print(table); show(smbus.SMBus(1), found[0])
"""


@pytest.mark.parametrize("call", [
    'subprocess.check_output(["/usr/sbin/i2cdetect", "-y", "1"], text=True)',
    *(pytest.param(call, marks=pytest.mark.slow) for call in (
        'subprocess.getoutput("/usr/sbin/i2cdetect -y 1 | cat")',
        'subprocess.check_output(["i2cdetect", "-y", "1"], text=True)',
        'os.popen("true; sudo /usr/sbin/i2cdetect -y -r 1").read()',
        'subprocess.run(["sh", "-c", "/usr/sbin/i2cdetect -y 1"], stdout=-1)'
        '.stdout.decode()',
        'os.system("/usr/sbin/i2cdetect -y 1 > t") or open("t").read()'))])
def test_a_kit_finds_its_display_with_i2cdetect(pi, call):
    """Without a path, BusyBox's shell would take an i2cdetect of its own."""
    outcome = shows(pi.compare("backpack", TABLE.format(call), before=(
        "printf '#!/bin/sh\\n\"$@\"' > /bin/sudo; chmod +x /bin/sudo")),
        "Hello")
    assert " 27 " in outcome.output and not outcome.sensor_hash


@pytest.mark.slow
def test_other_commands_are_as_they_were(pi):
    pi.compare("backpack", I2C + """
print(subprocess.run("echo i2cdetect -y 1; exit 3", shell=True), flush=True)
print(subprocess.run(["i2cdetect", "-y", "9"]), os.system("exit 2"))
try: subprocess.run(["/nowhere/i2cdetect", "-y", "1"])
except OSError as error: print(error)
""")


CHILDREN = {
    "subprocess": "subprocess.run([sys.executable, __file__, 'child'], "
                  "env={'PANEL': os.environ['PANEL']})",
    "shell": "os.system(f'python3 {__file__} child')",
    "execv": "os.execv(sys.executable, [sys.executable, __file__, 'child'])",
    "execve": "os.execve(sys.executable, [sys.executable, __file__, 'child'], "
              "{'PANEL': os.environ['PANEL']})",
    **{method: f"process = multiprocessing.get_context('{method}').Process("
       "target=child); process.start(); process.join()"
       for method in ("spawn", "forkserver")}}


@pytest.mark.parametrize("way", [
    way if way == "subprocess" else pytest.param(way, marks=pytest.mark.slow)
    for way in CHILDREN])
def test_a_python_child(pi, way):
    outcome = shows(pi.compare("backpack", I2C + f"""import smbus2
def child():
    import sitecustomize
    print(sitecustomize.__file__, sys.path[1:], flush=True)
    show(smbus2.SMBus(1), text="Child")
if __name__ == "__main__" and sys.argv[1:]:
    child()
elif __name__ == "__main__":
    if "Process" in {CHILDREN[way]!r}: import multiprocessing
    {CHILDREN[way]}
""", "warm-python" if way == "subprocess" else COLD, before=(
        "cd /usr/lib/python3.11; rm sitecustomize.py; : > sitecustomize.py;"
        "cd /tmp")), "Child")
    assert outcome.output.startswith("/usr/lib/python3.11/sitecustomize.py")


@pytest.mark.slow
def test_a_command_in_the_path(pi):
    """Its first line names the Python that it needs."""
    shows(pi.run("backpack", "", True, "sh -c 'warm-python -m gpiolcd.run "
                 "lcd-tool'", before=f"""cat > /bin/lcd-tool << 'END'
#!{COLD}
{I2C}import smbus; show(smbus.SMBus(1))
END
chmod +x /bin/lcd-tool"""), "Hello")


def test_a_display_that_goes_and_comes_back(pi):
    outcome = shows(pi.run("backpack", I2C + """import smbus
bus = smbus.SMBus(1); show(bus)
for command in "detach", "attach --bus 1 > /dev/null":
    os.system(f"lcdctl {command}")
    try: show(bus, text="Again")
    except OSError as error: print(error.errno)
""", True), "Hello", "Again")
    assert outcome.output == "19\n" and outcome.screens[1].endswith(" lit")


def test_a_bus_that_is_opened_by_hand(pi):
    program = """import fcntl, os
bus = os.open("/dev/i2c-1", os.O_RDWR)
for address in {}:
    try: fcntl.ioctl(bus, 0x703, address); os.write(bus, b"x")
    except OSError as error: print(error.errno)
"""
    assert pi.compare("backpack", program.format([0x48])).sensor_hash
    outcome = pi.run("backpack", program.format([0x27, 0x27]), True)
    assert "through /dev/i2c-1" in message_of(outcome)
    assert "'sudo lcdctl lend -- COMMAND'" in message_of(outcome)
    assert outcome.output.endswith("16\n16\n")


def test_a_display_on_other_gpios_is_named_at_exit(pi):
    outcome = pi.run("header", GPIO + "kit.on_gpios(GPIO, en=24)", True)
    assert "GPIOs 6, 12, 13, 19, 20, 24, 26" in message_of(outcome)
    assert "/dev/lcd on GPIOs (RS 20, E 21," in message_of(outcome)
    # Five relays are too few for a display, and with the display it is clear.
    pi.compare("header", GPIO + "GPIO.setup([4, 5, 7, 8, 9], GPIO.OUT)")
    pi.compare("header", GPIO + "GPIO.setup([4, 5, 7, 8, 9, 10], GPIO.OUT)\n"
               "kit.on_gpios(GPIO)")
