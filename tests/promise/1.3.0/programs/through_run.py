# On: backpack 16x2 a00
import gpiolcd.run  # noqa: F401
import glob
from smbus2 import SMBus

path, = glob.glob("/sys/bus/platform/devices/backpack/i2c-*")
bus = SMBus(int(path.rpartition("-")[2]))
nibbles = [0x30, 0x30, 0x30, 0x20]
for rs, values in (0, b"\x28\x0c\x01\x06"), (1, b"own code"):
    nibbles += [value << shift & 0xf0 | rs for value in values
                for shift in (0, 4)]
for nibble in nibbles:
    bus.write_byte(0x27, nibble | 0x0c)
    bus.write_byte(0x27, nibble | 0x08)
look()
