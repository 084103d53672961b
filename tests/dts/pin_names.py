# SPDX-License-Identifier: GPL-2.0-only
"""The names of the pins of a Raspberry Pi's header."""

# The header as Raspberry Pi documents it, from pin 1 to pin 40.
HEADER = """3.3 5 2 5 3 G 4 14 G 15 17 18 27 G 22 23 3.3 24 10 G
    9 25 11 8 G 7 0 1 5 G 6 12 13 G 19 16 26 20 G 21""".split()


def name_of(position):
    kind = HEADER[position - 1]
    if position in (1, 2, 4, 17):
        return f"{kind} V"
    return "Ground" if kind == "G" else f"GPIO {kind}"
