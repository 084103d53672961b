# SPDX-License-Identifier: GPL-2.0-only
"""Setup starts from what a display has, and changes only what it is told."""

import random

import pytest

from emulator.harness.tree import E, LIGHT, RS, RW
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


def test_an_attached_display_that_has_no_line(edited):
    pi = edited()
    pi.panels["backpack"].command(f"wire 1 {1 << LIGHT}", f"wire 3 {1 << RW}")
    pi.guest.shell("lcdctl attach rom=a02 pin_bl=1 pin_rw=3 'boot_msg=a b' "
                   "linear display_height=1 idle_sec=9 number=0")
    pi.setup("--yes --size=8x1 --address=27")
    assert parameters(pi) == {
        "addr=0x27", "rom=a02", "boot_msg=a b", "linear", "idle_sec=9",
        "display_width=8", "display_height=1", "pin_bl=1", "pin_rw=3"}


def test_an_overlay_that_was_applied_by_hand(start):
    pi = start()
    # The kernel's pwm-gpio leaks its node, also without our driver.
    pi.expected = r"memory leak, .* /lcd_1-pwm"
    kept = "pin_pwm=12 bl_active_low idle_sec=9 boot_msg=a"
    assert pi.run(f"dtoverlay gpiolcd {kept}") == 0, pi.said
    pi.guest.sleep(1000)
    pi.setup("--yes --size=8x1 --board=gpio")
    assert parameters(pi) == {
        "pin_rs=20", "pin_en=21", "pin_d4=6", "pin_d5=13", "pin_d6=19",
        "pin_d7=26", "display_width=8", "display_height=1", *kept.split()}


def test_the_questions_offer_what_the_line_has(edited):
    line = "gpiolcd,pin_rs=7,pin_d7=18,pin_bl=4,display_width=8,rom=a02"
    pi = edited(f"dtoverlay={line}\n")
    pi.setup("--board=gpio", ("up again", "y"),
             *((f"[{pin}]", "") for pin in (7, 21, 6, 13, 19, 18)),
             ("others", ""), ("[ground]", ""), ("[8x2]", ""))
    assert "has it already" in pi.said

    for flags, gone, new in (
            ("--pins=pwm=4 --board=gpio", "pin_bl=4", "pin_pwm=4"),
            ("--pins=pwm=none,rw=16", "pin_pwm=4", "pin_rw=16"),
            ("--board=gpio --light=low --rom=a00", "rom=a02", "bl_active_low"),
            ("--board=gpio --light=high --controller=rw1063", "bl_active_low",
             "controller=rw1063")):
        before = parameters(pi)
        pi.setup(f"{flags} --yes")
        assert (before - parameters(pi), parameters(pi) - before) == (
            {gone}, {new})


@pytest.mark.parametrize("old, size, new", [
    ("display_height=1,linear,font_5x10", "16x2", set()),
    ("display_width=40,display_height=4,pin_en2=1", "40x2",
     {"display_width=40"}),
    ("display_width=40", "40x4",
     {"display_width=40", "display_height=4", "pin_en2=1"})])
def test_another_size_takes_what_belongs_to_it(edited, old, size, new):
    pi = edited(f"dtoverlay=gpiolcd-i2c,{old}\n")
    pi.setup(f"--yes --size={size}")
    assert parameters(pi) == new
    pi.panels["backpack"].forgive()     # its second E is on R/W


def test_a_16x1_is_tried_both_ways(edited):
    pi = edited()
    pi.setup("--address=27 --light=high --rom=a00 --save=yes", ("Hello?", "y"),
             ("columns", "16"), ("as in 16x2", "16x1"), ("last cell", "n"),
             ("last cell", "n"), ("[16x1]", ""), ("last cell", "n"),
             ("last cell", "y"))
    assert parameters(pi) == {"addr=0x27", "display_height=1", "linear"}


def test_an_interruption_restores_what_was_set_since_the_start(edited):
    pi = edited()
    pi.guest.shell(rf"""lcdctl attach exclusive; cd {SYSFS}
        echo 'A0 א' | lcdctl chart -; echo 90 > execution_time_us
        lcdctl glyph 3 1 2 3 4 5 6 7 8; lcdctl print -e 'א\3ä\ncovered'
        lcdctl print -r 1 -c 2 --height 1 -w 3 mid; lcdctl backlight off
        lcdctl print --name a -r 1 top; lcdctl cursor -r 0 -c 5 blink""")
    panel = pi.panels["backpack"]
    before = panel.glass(), state(pi)
    pi.refuses("setup --address=27", "runs as before", ("on?", "SIGTERM"))
    glass = panel.glass()
    assert (glass.codes, glass.cursors, glass.light, state(pi)) == (
        before[0].codes, [(0, 5, "blink")], False, before[1])
    pi.guest.shell("lcdctl clear --name a")
    assert panel.glass().text[1] == "comided"

    pi.setup("--address=27 --yes")
    assert not panel.glass().light
    info = pi.guest.shell("lcdctl info")
    assert "chart: loaded" in info and "execution_time_us: 90" in info
    assert pi.guest.shell("lcdctl glyph 3").count("#") == 13
    pi.setup("--address=27 --yes --rom=a00 --controller=hd44780")
    info = pi.guest.shell("lcdctl info")
    assert "chart: loaded" not in info and "execution_time_us: 62" in info


def test_a_standing_alert_stays(edited):
    pi = edited()
    pi.guest.shell("lcdctl attach; lcdctl print --name raid RAID")
    with pi.guest.open("/dev/lcd") as file:
        pi.setup("--address=0x27 --rom=a02 --yes")
        assert pi.panels["backpack"].glass().text == ["RAID", ""]
        file.write("\x1b]clear;raid\astill open")
        file.sync()
    assert pi.panels["backpack"].glass().text == ["still open", ""]


def test_new_pins_and_a_new_board_keep_the_open_files(start):
    pi = start("dtoverlay=gpiolcd,pin_red=17\n")
    with pi.guest.open("/dev/lcd") as file:
        file.write("one ")
        pi.setup("--pins=rs=20,rw=16 --yes")
        file.write("two")
        file.sync()
        assert pi.panels["header"].glass().text == ["one two", ""]
        pi.setup("--address=27 --size=16x2 --rom=a00 --save=yes --light=high",
                 ("up again", "y"), ("Hello?", "y"), ("last cell", "y"))
        file.sync()
    assert pi.panels["backpack"].glass().text == ["one two", ""]


def test_a_long_message_with_many_blanks(edited):
    pi = edited()
    message = "a b " * 29 + "end."
    pi.guest.shell(f"lcdctl attach 'boot_msg={message}'")
    before = pi.panels["backpack"].glass().text
    for command in "info", "doctor --report", "lend true":
        assert pi.run(f"lcdctl {command}") == 0, pi.said
    pi.setup("--address=27 --yes --save=no")
    assert f"boot_msg={message}" in pi.said
    assert pi.panels["backpack"].glass().text == before
    pi.guest.shell("echo new > /dev/lcd; sync /dev/lcd")
    assert pi.panels["backpack"].glass().text == ["new", ""]


@pytest.mark.parametrize("seed, panel", enumerate(BOARDS))
def test_any_series_of_setups(start, seed, panel):
    check_a_series(start(f"dtoverlay={BOARDS[panel][0]}\ndtparam={KEPT}\n"),
                   seed, panel)


@pytest.mark.slow
def test_any_series_on_an_attached_backpack(edited):
    pi = edited(f"dtoverlay=gpiolcd-i2c\ndtparam={KEPT}\n")
    pi.guest.shell(f"lcdctl attach {KEPT}")
    check_a_series(pi, 3, "backpack")


def check_a_series(pi, seed, panel):
    """Nine runs are more than there are numbers for displays."""
    chance, flags = random.Random(seed), BOARDS[panel][1]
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
            assert pi.panels[panel].glass().text[1] == "ltop"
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
