# SPDX-License-Identifier: GPL-2.0-only
"""A program that drives the bus itself runs unchanged through gpiolcd.run."""

import pytest

from emulator.harness.expanders import ADAFRUIT_BACKPACK, PLATE
from emulator.harness.glass import Module
from emulator.harness.panel import DEBUGFS, Panel, wire_commands
from emulator.harness.tree import BUTTONS
from . import boards
from .bare_programs import (HELLO, ON_A_BACKPACK, advice, opening, run,
                            with_recorder)
from .boards import UNCHANGED

ON_EXPANDERS = (boards.HERE / "bare/expanders.py").read_text()
ON_GPIOS = (boards.HERE / "bare/gpios.py").read_text()
ADDRESSES = {"backpack": 0x27, "plate": 0x20, "mcp23008": 0x21}
WIRES = {"plate": PLATE, "mcp23008": ADAFRUIT_BACKPACK}


def on_the_bare_bus(guest, board):
    """What the program shows with the real smbus2, and without the driver."""
    name = f"bare_{board}"
    panel = Panel(guest, name)
    panel.command("reset", *(wire_commands(WIRES[board]) if board in WIRES
                             else ["dip"]))
    return [boards.screen(glass, board) for glass in boards.looks_of(
        guest, ON_EXPANDERS, name, Module(), arguments=(
            f"{board} {boards.bus_number(guest, name)} {ADDRESSES[board]} "
            "smbus2"))]


@pytest.mark.parametrize("board, module", [
    ("backpack", "smbus"), ("mcp23008", "Adafruit_PureIO.smbus"),
    pytest.param("plate", "smbus2", marks=pytest.mark.slow)])
def test_as_on_the_bare_bus(clients, board, module):
    clients.use(board)
    bus = boards.bus_number(clients.guest, board)
    bare = on_the_bare_bus(clients.guest, board)
    assert "One" in bare[0]
    assert [boards.screen(glass, board) for glass in clients.run_unchanged(
        ON_EXPANDERS, f"{board} {bus} {ADDRESSES[board]} {module}")
    ] == bare


def test_each_transfer_moves_an_expander_s_pointer_as_the_chip_does(clients):
    """Registers 1 to 4 do not touch the module's lines."""
    def answers(name, python):
        clients.guest.put("/tmp/program.py", f"""import smbus2
bus = smbus2.SMBus({boards.bus_number(clients.guest, name)})
for call, *arguments in (
        ("write_byte", 2), ("write_byte_data", 2, 9),
        ("write_word_data", 1, 0x0807), ("write_i2c_block_data", 2, [7, 8]),
        ("write_block_data", 1, [7]), ("read_byte_data", 2),
        ("read_word_data", 1), ("read_i2c_block_data", 1, 3)):
    bus.write_i2c_block_data(0x21, 1, [1, 2, 3, 4])
    print(getattr(bus, call)(0x21, *arguments), bus.read_byte(0x21),
          bus.read_i2c_block_data(0x21, 1, 4))
""")
        return clients.guest.shell(f"{python} /tmp/program.py")

    clients.use("mcp23008")
    Panel(clients.guest, "bare_mcp23008").command("reset", "dip")
    bare = answers("bare_mcp23008", boards.PYTHON)
    assert "None 3 [1, 9, 3, 4]" in bare
    assert answers("mcp23008", UNCHANGED) == bare


@pytest.mark.parametrize("board, arguments", [
    ("plain", "RPi.GPIO 4 10"), ("wide", "lgpio 8 10")])
def test_four_and_eight_lines(clients, board, arguments):
    clients.use(board)
    shown, hidden = clients.run_unchanged(ON_GPIOS, arguments)
    assert (shown.text, shown.cursors, shown.light) == (
        ["alf 0", " at 45"], [(1, 6, "underline")], True)
    assert (hidden.text, hidden.cursors, hidden.light) == (["", ""], [], False)


def test_both_halves_of_a_40x4(clients):
    clients.use("dual", Module(40, 4))
    both, upper = clients.run_unchanged(ON_GPIOS, "RPi.GPIO 4 10 11")
    assert both.text == ["alf 0".ljust(39) + "h", " at 45", "half 1",
                         "  at 45"]
    assert both.cursors == [(3, 7, "underline")]
    assert (upper.text, upper.cursors) == (["new", "", "", ""], [])


def test_a_notice_lies_on_top_and_a_fault_heals(clients):
    panel = clients.use("backpack")
    assert [glass.text for glass in clients.run_unchanged(
        "import os, time; os.system('lcdctl print --for 3 -r 0 -c 3 notice')\n"
        + opening(clients) + ON_A_BACKPACK + f"""
look()
os.system("echo power 10000 0 > {DEBUGFS}/backpack/control")
time.sleep(5)
look()
""")] == [["Helnotice", ""], ["Hello", ""]]
    panel.forgive()


def test_several_displays_and_the_old_plate_file_s_banks(clients):
    clients.use("backpack")
    plate = boards.bus_number(clients.guest, "plate")
    clients.run_unchanged(opening(clients, "smbus2") + ON_A_BACKPACK + f"""
import time
plate = smbus2.SMBus(bus={plate})
plate.write_byte_data(i2c_addr=0x20, register=0x0a, value=0xa0, force=True)
plate.write_byte_data(0x20, 0x10, 0)
plate.write_byte_data(0x20, 0x01, 0x1f)
def nibble(value, rs):
    port = rs << 7 | int(f"{{value:04b}}"[::-1], 2) << 1
    plate.i2c_rdwr(smbus2.i2c_msg.write(0x20, [0x19, port | 0x20, port]))
    if value == 1 and not rs:
        # After a Clear it polls the busy flag, through no register at all.
        plate.write_byte_data(0x20, 0x10, 0x02)
        plate.write_byte_data(0x20, 0x19, 0x40)
        plate.write_byte(0x20, 0x60)
        assert plate.read_byte(0x20) == 0
        plate.write_i2c_block_data(0x20, 0x19, [0x40, 0x60, 0x40])
        plate.write_byte_data(0x20, 0x10, 0)
{HELLO}
for button, line in enumerate([*{list(BUTTONS)}, 31]):
    with open("{DEBUGFS}/plate/control", "w") as control:
        control.write(f"pressed {{1 << line}}")
    time.sleep(0.06)
    answer = smbus2.i2c_msg.read(0x20, 1)
    plate.i2c_rdwr(smbus2.i2c_msg.write(0x20, [0x09]), answer)
    assert list(answer)[0] & 0x1f == 1 << button & 0x1f, list(answer)
look()
""")
    for name in "backpack", "plate":
        assert clients.panels[name].glass().text == ["Hello", ""]


def test_another_address_goes_to_the_real_bus(clients):
    panel = clients.use("backpack")
    panel.set(sink=0x48)
    assert run(clients, opening(clients, "smbus2") + """
bus.write_byte_data(0x48, 1, 2)
bus.i2c_rdwr(smbus2.i2c_msg.write(0x48, [1]))
assert bus.funcs and bus.read_byte(0x27) == 8
for call in bus.read_byte, lambda address: bus.write_byte(address, 0):
    try:
        call(0x3f)
    except OSError as error:
        print(error.errno)
""" + ON_A_BACKPACK) == (0, "6\n6\n")


def test_other_pins_go_to_the_real_lgpio(clients):
    clients.use("plain")
    status, output = run(clients, """import lgpio, glob
chip, = glob.glob("/sys/devices/platform/panel0/gpiochip*")
handle = lgpio.gpiochip_open(int(chip.rpartition("chip")[2]))
lgpio.group_claim_output(handle, [8, 17], [1, 1])
lgpio.group_write(handle, 8, 1)
assert lgpio.gpio_read(handle, 8) == 1
lgpio.group_free(handle, 8); lgpio.group_claim_input(handle, [8, 17])
lgpio.gpio_write(lgpio.gpiochip_open(99), 8, 1)
""", with_recorder(clients))
    assert [line for line in output.splitlines() if "open" not in line] == [
        "gpio_claim_output 7 17 1 0", "gpio_write 7 17 0", "gpio_free 7 17",
        "gpio_claim_input 7 17 0", "gpio_write 7 8 1"] and not status


def test_lgpio_s_calls_for_i2c(clients):
    panel = clients.use("backpack")
    bus, plate = (boards.bus_number(clients.guest, name)
                  for name in ("backpack", "plate"))
    status, output = run(clients, f"""import lgpio
lcd, sensor = lgpio.i2c_open({bus}, 0x27), lgpio.i2c_open({bus}, 0x48)
def nibble(value, rs):
    port = value << 4 | 8 | rs
    assert lgpio.i2c_write_byte(lcd, byte_val=port | 4) == 0
    lgpio.i2c_write_device(lcd, chr(port))
{HELLO}
lgpio.i2c_write_byte(sensor, 1); lgpio.i2c_close(sensor)
plate = lgpio.i2c_open({plate}, 0x20)
lgpio.i2c_write_word_data(plate, 6, 513)
print(lgpio.i2c_read_i2c_block_data(plate, 6, 2), lgpio.i2c_read_byte(lcd),
      flush=True)
try: lgpio.i2c_zip(lcd, [0])
finally: print(lgpio.i2c_close(lcd)); lgpio.i2c_write_byte(lcd, 0)
""", with_recorder(clients))
    assert output.splitlines()[:4] == [
        f"i2c_open {bus} 72 0", "i2c_write_byte 7 1", "i2c_close 7",
        r"[2, bytearray(b'\x01\x02')] 249"]
    assert "through lgpio.i2c_zip" in output and status
    assert f"\n0\ni2c_write_byte {(1 << 24) + 1} 0\n" in output
    clients.guest.shell("sync /dev/lcd")
    assert panel.glass().text == ["Hello", ""]


def test_pwm_and_cleanup_reach_the_light(clients):
    clients.use("plain")
    assert [glass.light for glass in clients.run_unchanged("""
import RPi.GPIO as GPIO, lgpio
GPIO.setmode(GPIO.BCM); GPIO.setup(12, GPIO.OUT); look()
GPIO.PWM(12, 100).start(40); look()
GPIO.cleanup(); look()
lgpio.tx_pwm(lgpio.gpiochip_open(0), 12, 100, 40); look()
""")] == [False, True, False, True]


def test_the_other_calls_for_a_display_s_pins(clients):
    """Pin 12 is the light, 8 is RS, and 17 is not the display's."""
    clients.use("plain")
    assert [glass.light for glass in clients.run_unchanged("""
import lgpio as lg, RPi.GPIO as GPIO
def fails(error, call, *args):
    try: call(*args)
    except error: return
    raise SystemExit(f"{call} takes {args}")
chip = lg.gpiochip_open(0)
assert lg.gpio_get_mode(chip, 12) == 0
lg.gpio_claim_output(chip, 12, 1, lg.SET_ACTIVE_LOW); look()
assert (lg.gpio_read(chip, 12), lg.gpio_get_mode(chip, 12)) == (1, 0x202)
lg.gpio_claim_output(chip, 12, 1); look()
lg.tx_pwm(chip, 12, 0, 50); look()
lg.group_claim_output(chip, [8, 12], [1]); lg.group_write(chip, 8, 2, 2)
look()
assert lg.group_read(chip, 8) == [2, 3]
assert lg.group_free(chip, 8) == lg.gpio_free(chip, 12) == 0
lg.group_claim_input(chip, [8]); assert lg.gpio_get_mode(chip, 8) == 0x100
for call, *args in ((lg.gpio_read, 17), (lg.gpio_free, 17),
        (lg.gpio_claim_input, 17), (lg.gpio_get_mode, 17), (lg.group_read, 17),
        (lg.tx_pwm, 17, 1, 1), (lg.group_claim_output, [17]),
        (lg.group_claim_input, [17]), (lg.group_write, 17, 0),
        (lg.group_free, 17), (lg.callback, 12)):
    fails(Exception, call, chip, *args)

fails(RuntimeError, GPIO.setup, 12, GPIO.OUT)
GPIO.setmode(GPIO.BCM); fails(RuntimeError, GPIO.output, 12, 1)
GPIO.setup([8, 12], GPIO.OUT, initial=0); look()
fails(RuntimeError, GPIO.output, [8, 12], [1, 1, 1])
GPIO.output([8, 12], 1); GPIO.setup(12, GPIO.OUT); GPIO.cleanup(8); look()
assert [GPIO.gpio_function(8), GPIO.gpio_function(12), GPIO.input(12)] == [
    GPIO.IN, GPIO.OUT, 1]
GPIO.PWM(12, 100).stop(); look()
""")] == [False, True, False, True, False, True, False]


def test_the_display_s_pins_in_another_order_are_named_once(clients):
    clients.use("plain")
    line, = advice(clients, f"""import RPi.GPIO as GPIO
GPIO.setmode(GPIO.BCM); GPIO.setup([8, 10, 7, 6, 5, 4], GPIO.OUT)
def nibble(value, rs):
    GPIO.output([8, 7, 6, 5, 4], [rs, *(value >> bit & 1 for bit in range(4))])
    GPIO.output(10, 1); GPIO.output(10, 0)
{HELLO * 2}""")
    assert "with E on GPIO 10" in line and "lcdctl setup" in line


def test_text_is_not_taken_for_a_start_on_other_pins(clients):
    clients.use("backpack")
    program = """
start = bytes([0x33, 0x32, 6, 12, 0x28, 1, 0x80])
for rs, text in (0, start), (1, b"     Hello      "):
    for port in (half & 0xf0 | 8 | rs for byte in text
                 for half in (byte, byte << 4)):
        for enable in 0, 4, 0:
            bus.write_byte(address, port | enable)
"""
    assert not advice(clients, opening(clients) + program)
    clients.panels["backpack"].set(sink=0x3f)
    line, = advice(clients, opening(clients, address=0x3f)
                   + program.replace("     Hello      ", ""))
    assert "display at 0x3f" in line


@pytest.mark.parametrize("sink", [0, 0x3f], ids=["nothing", "a chip"])
def test_a_display_at_another_address_is_named(clients, sink):
    clients.use("backpack").set(sink=sink)
    line, = advice(clients, opening(clients, address=0x3f) + ON_A_BACKPACK)
    assert "display at 0x3f" in line and "/dev/lcd at 0x27" in line


def test_one_import_does_it_for_a_plug_in(clients):
    clients.use("backpack")
    glass, = clients.run("import smbus\nimport gpiolcd.run\n"
                         + opening(clients) + ON_A_BACKPACK + "look()")
    assert glass.text == ["Hello", ""]
