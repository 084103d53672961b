# SPDX-License-Identifier: GPL-2.0-only
"""Runs i2cdetect, and puts each display's address in the place of its UU.

Usage: i2cdetect.py BUS:ADDRESS,... COMMAND [ARGUMENT]...

The table then looks as it does on the bare bus, which kits rely on to find
their display. This runs as a program of its own, outside the package.
"""

import subprocess
import sys

LABEL, CELL = len("20: "), len("UU ")


def _revealed(line: bytes, addresses: list[int]) -> bytes:
    for address in addresses:
        start = LABEL + CELL * (address % 16)
        if (line.startswith(b"%02x:" % (address // 16 * 16))
                and line[start:start + 2] == b"UU"):
            line = line[:start] + b"%02x" % address + line[start + 2:]
    return line


def _main() -> None:
    places, *command = sys.argv[1:]
    bus = next((word for word in command if word.isdigit()), None)
    addresses = [int(place.partition(":")[2]) for place in places.split(",")
                 if place.partition(":")[0] == bus]
    with subprocess.Popen(command, stdout=subprocess.PIPE, bufsize=0) as child:
        for line in child.stdout or ():
            sys.stdout.buffer.write(_revealed(line, addresses))
    sys.exit(child.returncode)


if __name__ == "__main__":
    _main()
