# SPDX-License-Identifier: GPL-2.0-only
"""The simulated display and the driver show the same for seeded programs."""

import ast
import sys
from random import Random

import pytest

from emulator.harness.build import host_package
from emulator.harness.glass import Module
from emulator.harness.host import run
from tests.driver.support import looks, rows_of

TEXTS = ["Grüße 23°C", "àâçèêëîïôû", "Привет, мир", "ガ ﬁ 語 🇩🇪", "a\nb", "",
         "Tiếng Việt rất đẹp", "\x1b[31mred\b", "more than any one row holds"]
CALLS = """print({text!r}, {row}, align={align!r})
    print({text!r}, {row}, {column})
    bar({percent}, {row}, {column})
    big("{percent}")
    clear()
    notice({text!r}, 2, row={row}, blink=True)
    notice({text!r}, 1, light=True)
    alert({align!r}, {text!r}, 9, row={row}, align={align!r})
    clear_alert({align!r})
    window({row}, 4, rows=1, overflow="marquee", seconds=2).show({text!r})
    window(1, 9, overflow="wrap").show({text!r})
    close_windows()
    print(lcd.define_glyph(1, [{column}, 31, 1, 21] * 2), {row}, {column})
    release_glyph(1)
    show_cursor({row}, {column})
    hide_cursor()
    light = {row}
    visible = {percent} > 20""".split("\n    ")
# Everything that moves does so at a tenth of a second, so look in between.
IN_THE_GUEST = """import time
from gpiolcd import Display
lcd = Display()
lcd.wait()
start = time.monotonic()
def second():
    global start
    time.sleep(start + 0.65 - time.monotonic())
    look()
    start += 1
    time.sleep(start - time.monotonic())
"""
ON_THE_HOST = """from gpiolcd.testing import SimulatedDisplay
lcd = SimulatedDisplay(20, 4, rom={rom!r})
def second():
    lcd.advance(0.65)
    print(ascii(tuple(lcd.glass())))
    lcd.advance(0.35)
"""


@pytest.mark.slow
@pytest.mark.parametrize("seed, rom", enumerate(
    ["a00", *["a00", "a02", "cyrillic", "western"] * 2]))
def test_they_agree(clients, seed, rom):
    random = Random(seed)
    program = "".join("lcd." + random.choice(CALLS).format(
        text=random.choice(TEXTS), row=random.randrange(2),
        column=random.randrange(12), percent=random.randrange(101),
        align=random.choice(["left", "center", "right"])) + "\nsecond()\n"
        for _ in range(80))
    simulated = list(map(ast.literal_eval, run(
        "env", f"PYTHONPATH={host_package()}", sys.executable, "-B", "-c",
        ON_THE_HOST.format(rom=rom) + program).splitlines()))

    clients.use("backpack", Module(20, 4, rom))
    clients.guest.put("/sys/class/misc/lcd/refresh_interval_ms", 0)
    real = clients.run(IN_THE_GUEST + program)
    assert len(real) == len(simulated) == 80
    for step, (glass, (rows, light, cursor)) in enumerate(
            zip(real, simulated)):
        assert (rows_of(glass), glass.light, glass.cursors) == (
            looks(*rows), light, [cursor] * bool(cursor)), step
