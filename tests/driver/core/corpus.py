# SPDX-License-Identifier: GPL-2.0-only
"""Seeded inputs for the fuzz targets in tests/driver/core."""

from pathlib import Path
from random import Random

from tests.driver.text import case_files

LETTERS = ("aZ   -~\\àáâãåæçèéЖЩПриветЗйдяλξήώệếềộơở▁▂▃▄ガ°€ﬁⅧ語🇩🇪👩"
           "\u0301\u0308\u0323\u200d\u3099\uf003\uf00c")
ACTION = b"\xf8"
GLYPH_ROWS = (b".###.", b"X___X", b"01110", b"0x1f", b"0e", b"4", b"0b10101",
              b"B00100", b"1f00", b"31", b"0b00001010", b"'.#.#.'")
GLYPH_OPENINGS = (b"", b"", b"byte x[8] = {", b"x = bytearray([", b"data:\n- ",
                  b'{"rows": [', b"b'\\x00\\n", b"/* x */ (", b"[[0,1,0,1,0],",
                  b"hd44780_data:\n", b"Bitmap {\nRow2 ", b"x[2][8] = {{1}, {")
CHART_WORDS = ("א", "U+05D1", "none", "Α", "e\u0301", "\u200fג", "A", "#")
GLYPH_GAPS = (b"\n", b"\r\n", b"\r", b", ", b" ; note\n", b"}// note\n")


def _piece(random: Random, written: list[bytes]) -> bytes:
    kind = random.randrange(10)
    if kind < 3:
        return ACTION + random.randbytes(2)
    if kind < 5:
        return "".join(random.choices(LETTERS,
                                      k=random.randrange(50))).encode()
    if kind < 7:
        return random.choice(written)
    if kind == 7:
        return b"\x1b[L" + random.choice("DdCcBbFfNnlrLRkI+-*").encode()
    if kind == 8:
        return (f"\x1b[LG{random.randrange(8)}{random.randbytes(8).hex()};"
                .encode())
    return random.randbytes(random.randrange(4))


def write(target: str, directory: Path, seed: int, count: int) -> list[Path]:
    random = Random(seed)
    written = [case_files.unescape(rest)[:300] for case in case_files.load()
               for word, rest in case.lines if word == ">"]
    paths = [directory / f"seed-{seed}-{number}" for number in range(count)]
    for path in paths:
        if target == "glyph":
            pieces = [random.choice(GLYPH_ROWS) + random.choice(GLYPH_GAPS)
                      for _ in range(random.randrange(5, 18))]
            pieces.insert(random.randrange(5),
                          random.randbytes(random.randrange(2)))
            pieces.insert(0, random.choice(GLYPH_OPENINGS))
        elif target == "chart":
            pieces = [f"{code:X} {' '.join(random.choices(CHART_WORDS, k=4))}"
                      .encode() + random.choice(GLYPH_GAPS[:3])
                      for code in random.sample(range(8, 260, 4), 5)]
            pieces.append(random.randbytes(random.randrange(2)))
        else:
            pieces = [random.randbytes(2),
                      *(_piece(random, written) for _ in range(60))]
        path.write_bytes(b"".join(pieces))
    return paths
