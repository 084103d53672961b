# SPDX-License-Identifier: GPL-2.0-only
"""Runs in the guest: a program's own code for a module on GPIOs.

Its arguments are the module to use, the number of data lines, and the pins of
E. The GPIOs are numbered as the emulated panel's lines are.
"""

import sys

module, width, *enables = sys.argv[3:]
DATA, RS, RW, LIGHT = list(range(8 - int(width), 8)), 8, 9, 12
enables = list(map(int, enables))

if module == "lgpio":
    import lgpio
    chip = lgpio.gpiochip_open(0)
    for pin in RS, RW, LIGHT, *enables:
        lgpio.gpio_claim_output(chip, pin)
    lgpio.group_claim_output(chip, DATA)

    def output(pin, level):
        lgpio.gpio_write(chip, pin, level)

    def set_data(value):
        lgpio.group_write(chip, DATA[0], value)

    def get_data():
        return lgpio.group_read(chip, DATA[0])[1]

    def turn_around(reading):
        lgpio.group_free(chip, DATA[0])
        (lgpio.group_claim_input if reading
         else lgpio.group_claim_output)(chip, DATA)
else:
    import RPi.GPIO as GPIO
    GPIO.setmode(GPIO.BCM)
    GPIO.setup([RS, RW, LIGHT, *enables, *DATA], GPIO.OUT, initial=GPIO.LOW)
    output = GPIO.output

    def set_data(value):
        GPIO.output(DATA, [value >> bit & 1 for bit in range(len(DATA))])

    def get_data():
        return sum(GPIO.input(pin) << bit for bit, pin in enumerate(DATA))

    def turn_around(reading):
        GPIO.setup(DATA, GPIO.IN if reading else GPIO.OUT)


def send(enable, *items):
    for item in items:
        output(RS, isinstance(item, bytes))
        for byte in item if isinstance(item, bytes) else [item]:
            for part in [byte] if len(DATA) == 8 else [byte >> 4, byte & 15]:
                set_data(part)
                output(enable, 1)
                output(enable, 0)


def status(enable):
    turn_around(True)
    output(RS, 0)
    output(RW, 1)
    value = 0
    for _ in range(8 // len(DATA)):
        output(enable, 1)
        value = value << 4 | get_data()
        output(enable, 0)
    output(RW, 0)
    turn_around(False)
    return value


for half, enable in enumerate(enables):
    start = [0x30, 0x30, 0x30, 0x38] if len(DATA) == 8 else [0x33, 0x32, 0x28]
    send(enable, *start, 0x0c, 0x01, 0x06, b"half %d" % half, 0xc2, b"at ")
    send(enable, b"%02x" % status(enable))
output(LIGHT, 1)
send(enables[-1], 0x0e)
send(enables[0], 0x18)
look()
send(enables[0], 0x01, b"new")
send(enables[-1], 0x08)
output(LIGHT, 0)
look()
