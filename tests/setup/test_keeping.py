# SPDX-License-Identifier: GPL-2.0-only
"""Setup starts from what a display has, and changes only what it is told."""

import os
import random

import pytest

from ..harness.tree import E, RS
from .conftest import CONFIG, overlay_lines

KEPT = "idle_sec=600,exec_us=100,overflow=clip,exclusive"
SYSFS = "/sys/class/misc/lcd"
# The line that boots, the flags that name it, and the panel that it is on.
BOARDS = {
    "backpack": ("gpiolcd-i2c", "--address=0x27"),
    "header": ("gpiolcd,pin_red=17,pin_rw=16", "--pins=rs=20"),
    "plate": ("gpiolcd-mcp23017,i2c-path=/plate", "--bus 2 --address=0x20"),
}


def parameters(pi):
    line, = overlay_lines(pi.config)
    return set(line.split(",")[1:])


def state(pi):
    """All that a restart of the display would lose."""
    return pi.guest.shell(f"""lcdctl info; lcdctl show; lcdctl glyph 3
        cd {SYSFS}; cat marquee_step_ms backlight
        ls /sys/class/leds; cat /sys/class/leds/*/brightness || true""")


def test_enter_keeps_the_display_s_own_answers(start):
    line = ("gpiolcd,pin_rs=7,pin_en=8,pin_d4=25,pin_d5=24,pin_d6=23,pin_d7=18"
            f"\ndtparam=rom=a02,display_width=8,{KEPT}\n")
    pi = start(f"dtoverlay={line}", modules=("i2c-dev",))
    header = pi.panels["header"]
    header.wire({7: RS, 8: E, 25: 4, 24: 5, 23: 6, 18: 7})
    header.set(execution_ns=90000)
    pi.guest.load("gpiolcd")
    pi.guest.sleep(1000)
    pi.setup("", ("up again", "y"), ("still wired", "y"),
             *((f"[{pin}]", "") for pin in (7, 8, 25, 24, 23, 18)),
             ("others", ""), ("[ground]", ""), ("Hello?", "y"),
             ("last cell", "n"), ("[8x2]", ""), ("last cell", "y"),
             ("[2]", ""))
    assert "has it already" in pi.said and pi.names() == {"header": "lcd"}


@pytest.mark.parametrize("how, expected", [
    ("lcdctl attach rom=a02 pin_bl=3 'boot_msg=a b' linear display_height=1",
     {"addr=0x27", "rom=a02", r"boot_msg=a\x20b", "linear", "display_width=8",
      "display_height=1"}),
    ("dtoverlay gpiolcd pin_pwm=12 bl_active_low idle_sec=9 boot_msg=a",
     {"pin_rs=20", "pin_en=21", "pin_d4=6", "pin_d5=13", "pin_d6=19",
      "pin_d7=26", "pin_pwm=12", "bl_active_low", "idle_sec=9", "boot_msg=a",
      "display_width=8", "display_height=1"})], ids=["attached", "by hand"])
def test_a_display_that_has_no_line(start, how, expected):
    pi = start()
    # The kernel's pwm-gpio leaks its node, also without our driver.
    pi.expected = r"memory leak, .* /lcd_1-pwm"
    assert pi.run(how) == 0, pi.said
    pi.guest.sleep(1000)
    pi.setup("--yes --size=8x1 " + ("--address=27" if "attach" in how
                                    else "--board=gpio"))
    assert parameters(pi) == expected


def test_open_programs_are_named_first(start):
    pi = start("dtoverlay=gpiolcd-i2c\n")
    with pi.guest.open("/dev/lcd", os.O_WRONLY) as file:
        pi.refuses("setup --address=0x27", "nothing was changed",
                   ("The program agent (process", "n"))
        file.write("still open")


@pytest.mark.parametrize("seed, panel", enumerate(BOARDS))
def test_any_series_of_setups(start, seed, panel):
    """Nine runs are more than there are numbers for displays."""
    chance = random.Random(seed)
    line, flags = BOARDS[panel]
    pi = start(f"dtoverlay={line}\ndtparam={KEPT}\n")
    pi.guest.shell(f"""echo dtparam=future=1 >> {CONFIG}
        lcdctl glyph 3 1 2 3 4 5 6 7 8; echo 123 > {SYSFS}/marquee_step_ms
        lcdctl backlight cyan 2> /dev/null || lcdctl backlight off""")
    saved = parameters(pi)
    now = {"display_width": 16, "rom": "a00"}

    for _ in range(9):
        pi.guest.shell(r"""lcdctl print -e '\fä\3b\nlow'
            lcdctl print --name a -r 1 -c 1 -w 4 top""")
        before = state(pi)
        change = chance.choice([{"display_width": chance.choice([8, 12, 16])},
                                {"rom": chance.choice(["a00", "a02"])}])
        new = {**now, **change}
        words = f"{flags} " + (f"--rom={new['rom']}" if "rom" in change
                               else f"--size={new['display_width']}x2")
        answers = [*[("light on?", "y")] * (panel != "plate"),
                   ("Hello?", "y"), ("last cell", "y"),
                   *[("Which", "")] * ("rom" not in change)]
        ending = chance.choice(["interrupt", "yes", "no"])
        if ending == "interrupt":
            at = chance.randrange(len(answers))
            pi.refuses(f"setup {words}", "runs as before", *answers[:at],
                       (answers[at][0], "SIGTERM"))
            assert state(pi) == before
        else:
            pi.setup(f"{words} --save={ending}", *answers)
            now = new
            assert not any(pi.panels[panel].glass().text)
            assert state(pi).split("lcd:")[1:] == before.split("lcd:")[1:]
        if ending == "yes":
            saved = {word for word in saved if word.split("=")[0] not in now}
            saved |= {f"{name}={value}" for name, value in now.items()
                      if value not in (16, "a00")}
        assert parameters(pi) - {"pin_rs=20"} == saved
        assert pi.guest.shell(f"""cd {SYSFS}; cat columns character_rom \\
            idle_timeout_sec execution_time_us overflow exclusive \\
            marquee_step_ms""").split() == [
            *map(str, now.values()), "600", "100", "clip", "1", "123"]
