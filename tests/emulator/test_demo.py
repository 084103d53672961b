# SPDX-License-Identifier: GPL-2.0-only
"""The demo, with and without a terminal."""

import os
import pty
import re
import select
import subprocess
import sys

import pytest

from emulator.harness import build, userland
from emulator.harness.host import ROOT, run
from tests.python.bare_programs import ON_A_BACKPACK

DEMO = [sys.executable, "-m", "emulator.demo"]


@pytest.mark.slow
def test_without_a_terminal_it_plays_a_script():
    output = run(*DEMO)
    for row in "|Hello  ", "|CPU ▂▄▆█▆▄▂", "|A long row", "|ng row scrolls":
        assert row in output
    # The player: the notice has gone, and all but the title stands still.
    during, after = output.split("now-playing")[1].split("$ sleep")
    assert "Volume 60%" in during and "Volume" not in after
    for picture in during, after:
        assert re.search(r"^\|♫ .{12} 20:15\|\n\|████████", picture, re.M)
    assert "Dvořák" in during and "Dvořák" not in after


def make_demo(folder, *variables, commands="", **environment):
    """The usual line about the light and the cursor is left out."""
    done = subprocess.run(
        ["make", "-s", "-C", ROOT, "demo", *variables], input=commands,
        env={**os.environ, "PWD": str(folder), "MAKEFLAGS": "", **environment},
        text=True, capture_output=True, timeout=600)
    return done.returncode, [line for line in done.stdout.splitlines()
                             if line != "light on, no cursor"], done.stderr


@pytest.mark.slow
def test_an_old_program_that_loops_for_ever(tmp_path):
    folder = tmp_path / "my programs"
    (folder / "lib").mkdir(parents=True)
    (folder / "lib/lcd.py").write_text(
        "import smbus\nbus, address = smbus.SMBus(1), 0x3f" + ON_A_BACKPACK)
    (folder / "old.py").write_text(
        "import sys, time, lib.lcd\nprint(sys.argv)\nwhile 1: time.sleep(1)")
    assert make_demo(
        tmp_path, "RUN=my programs/old.py", "ARGS=a 'b c'", "SIZE=8x2",
        "PARAMS=addr=0x3f", "LIMIT=3", "PNG=last.png")[:2] == (
            0, ["['old.py', 'a', 'b c']", "|Hello   |", "|        |"])
    assert (tmp_path / "last.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.slow
def test_piped_commands_and_their_failure(tmp_path):
    status, rows, _ = make_demo(
        tmp_path, "BOARD=plate", "ROM=cyrillic",
        commands="echo Привет > /dev/lcd; printf said; exit 3")
    assert status and rows == ["said", f"|{'Пpивeт':16}|", f"|{'':16}|"]


@pytest.mark.slow
@pytest.mark.parametrize("board", ["gpio", "mcp23008"])
def test_a_c_file_and_a_static_program(tmp_path, board):
    example = ROOT / "userspace/examples/battery.c"
    program = example if board == "gpio" else build.program("battery", example)
    status, rows, errors = make_demo(tmp_path, f"RUN={program}", "ARGS=50",
                                     f"BOARD={board}")
    assert not status and "50" in "".join(rows), errors


@pytest.mark.slow
@pytest.mark.parametrize("variable, words", [
    ("RUN=missing.py", "there is no file"), ("SIZE=big", "as in 16x2"),
    ("SIZE=50x2", "display-width-chars"), ("RUN=/bin/true", "no static arm64"),
    ("KEYS=down dwon", "'dwon' is none of"), ("KEYS=up", "needs a program"),
    ("PARAMS=colour=1", "no parameter 'colour=1'")])
def test_wrong_variables(tmp_path, variable, words):
    status, _, errors = make_demo(tmp_path, variable)
    assert status and words in errors


@pytest.mark.slow
@pytest.mark.parametrize("board", ["gpio", "pcf8574", "mcp23008", "plate"])
def test_the_menu(tmp_path, board):
    assert len((ROOT / "userspace/examples/menu.py").read_text()
               .splitlines()) <= 35
    screens = {"down": (" Light on ", ">Fan off "),
               "select": (" Light on ", ">Fan on "),
               "clockwise": (" Fan on ", ">Target 20.0°C "),
               "select:0.2": ("°C ", ">20.0 "), "up:0.85": ("°C ", ">22.5 "),
               "anticlockwise": ("°C ", ">22.0 "),
               "select:0.3": (" Fan on ", ">Target 22.0°C ")}
    status, lines, errors = make_demo(
        tmp_path, "RUN=menu.py", f"BOARD={board}", "SIZE=16x2",
        f"KEYS={' '.join(screens)}")
    assert not status, errors
    assert [re.sub(" +", " ", line) for line in lines] == [
        line for word, rows in screens.items()
        for line in (f"> {word}", *(f"|{row}|" for row in rows))]


@pytest.mark.slow
def test_a_menu_in_the_shell_and_the_exact_text(tmp_path):
    status, lines, errors = make_demo(
        tmp_path, "SIZE=20x1", "KEYS=left up", "EXACT=1",
        commands='lcdctl print -r 0 "▶ Привет $(lcdctl key)" $(hostname -I)'
        " 2> /dev/null")
    assert lines == ["> left", "|▶ Привет left 192.0.|"]
    assert status and "'up' was not pressed" in errors


@pytest.mark.slow
def test_other_pins_and_an_address(tmp_path):
    (tmp_path / "extras.py").write_text("""import subprocess, gpiolcd
import RPi.GPIO as GPIO
GPIO.setmode(GPIO.BCM)
GPIO.setup(18, GPIO.OUT, initial=1)
GPIO.setup(4, GPIO.IN, GPIO.PUD_UP)
GPIO.setup(17, GPIO.IN, GPIO.PUD_DOWN)
GPIO.add_event_detect(4, GPIO.FALLING, print)
lcd = gpiolcd.Display()
lcd.print([GPIO.input(pin) for pin in (18, 4, 17)])
lcd.print(subprocess.getoutput("hostname -I"), 1)
GPIO.cleanup()""")
    for board in "pcf8574", "gpio":
        assert make_demo(tmp_path, "RUN=extras.py", "SIZE=16x2",
                         f"BOARD={board}")[:2] == (
            0, [f"|{'[1, 1, 0]':16}|", f"|{'192.0.2.10':16}|"])


@pytest.mark.slow
def test_a_display_on_other_gpios_gets_its_variables(tmp_path):
    (tmp_path / "pins.py").write_text("""import time, RPi.GPIO as GPIO
RS, E, DATA = 7, 8, (25, 24, 23, 18)
GPIO.setmode(GPIO.BCM)
GPIO.setup([RS, E, *DATA], GPIO.OUT)
for rs, codes in (0, b"\\x33\\x32\\x06\\x0c\\x28\\x01"), (1, b"Found"):
    for nibble in (code >> shift for code in codes for shift in (4, 0)):
        GPIO.output([RS, *DATA], [rs, *(nibble >> i & 1 for i in range(4))])
        for level in 1, 0:
            GPIO.output(E, level)
            time.sleep(0.002)""")
    advice = re.search("add: (.*)", make_demo(tmp_path, "RUN=pins.py")[2])[1]
    assert make_demo(tmp_path, "RUN=pins.py", *advice.split())[1][0] == (
        f"|{'Found':20}|")


@pytest.mark.slow
def test_an_endless_program_on_eight_other_gpios(tmp_path):
    (tmp_path / "pins.py").write_text("""import time, RPi.GPIO as GPIO
RS, E, DATA = 7, 8, (9, 4, 17, 27, 25, 24, 23, 18)
GPIO.setmode(GPIO.BCM)
GPIO.setup([RS, E, *DATA], GPIO.OUT)
for rs, codes in (0, b"\\x38\\x0c\\x06\\x01"), (1, b"Room 21, door open"):
    for code in codes:
        GPIO.output([RS, *DATA], [rs, *(code >> i & 1 for i in range(8))])
        for level in 1, 0:
            GPIO.output(E, level)
            time.sleep(0.002)
time.sleep(99)""")
    advice = re.search("add: (.*)", make_demo(tmp_path, "RUN=pins.py")[2])[1]
    assert make_demo(tmp_path, "RUN=pins.py", *advice.split())[1][0] == (
        "|Room 21, door open  |")


OWN_KEYS = {"RPi.GPIO": """import RPi.GPIO as GPIO
GPIO.setmode(GPIO.BCM)
GPIO.setup([17, 5, 6], GPIO.IN, GPIO.PUD_UP)
GPIO.setup(4, GPIO.IN, GPIO.PUD_DOWN)
GPIO.add_event_detect(4, GPIO.RISING, lambda _: lcd.print("tap", 0))
GPIO.add_event_detect(5, GPIO.FALLING, lambda _: lcd.print(
    "forth" if GPIO.input(6) else "back", 0))
low = 0
while not time.sleep(0.05):
    low = 0 if GPIO.input(17) else low + 1
    if low == 20:
        lcd.print("held", 0)
""", "gpiozero": """from gpiozero import Button, RotaryEncoder
tapped, held, knob = Button(4, pull_up=False), Button(17), RotaryEncoder(5, 6)
tapped.when_pressed = lambda: lcd.print("tap", 0)
held.when_held = lambda: lcd.print("held", 0)
knob.when_rotated_clockwise = lambda: lcd.print("forth", 0)
knob.when_rotated_counter_clockwise = lambda: lcd.print("back", 0)
time.sleep(99)
"""}


@pytest.mark.slow
@pytest.mark.parametrize("library", OWN_KEYS)
def test_a_program_s_own_buttons_and_knob(tmp_path, library):
    (tmp_path / "own.py").write_text(
        "import time, gpiolcd\nlcd = gpiolcd.Display()\n" + OWN_KEYS[library])
    status, lines, errors = make_demo(
        tmp_path, "RUN=own.py", "SIZE=8x1",
        "KEYS=gpio4 gpio17 gpio17:2 gpio5-6 gpio6-5",
        PYTHONPATH=f"{userland.large_root()}/{userland.PYTHON_PATH}")
    assert not status, errors
    assert [line.strip("| ") for line in lines if line.startswith("|")] == [
        "tap", "tap", "held", "forth", "back"], lines


@pytest.mark.slow
def test_a_package_with_a_library_a_queue_and_a_sensor(tmp_path):
    for name, text in {
            "libs/words.py": "HELLO = 'Hello'", "src/app/__init__.py": "",
            "src/app/parts/__init__.py": "", "src/app/names.py":
            "from words import HELLO", "src/app/parts/main.py": """
import gpiolcd, multiprocessing, smbus
from ..names import HELLO
queue = multiprocessing.Queue()
queue.put(HELLO)
bus = smbus.SMBus(1)
try:
    bus.read_byte(0x23)
except OSError:
    gpiolcd.Display().print(queue.get())"""}.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert make_demo(tmp_path, "RUN=src/app/parts/main.py", "BOARD=gpio",
                     "SIZE=8x1", PYTHONPATH="libs")[:2] == (0, ["|Hello   |"])


@pytest.mark.slow
def test_an_editable_install_whose_folder_has_another_name(tmp_path):
    """For such a layout, setuptools installs an import hook and no path."""
    for name, text in {
            "words/pyproject.toml": "[project]\nname = 'words'\nversion = '1'"
            "\n[tool.setuptools]\npackage-dir = {words = 'source'}",
            "words/source/__init__.py": "from .english import HELLO",
            "words/source/english.py": "HELLO = 'Hello'",
            "app/main.py": "import gpiolcd, words\n"
            "gpiolcd.Display().print(words.HELLO)"}.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    run(sys.executable, "-m", "venv", tmp_path / "venv")
    run(tmp_path / "venv/bin/pip", "install", "--no-index", "--find-links",
        "/usr/share/python-wheels", "-e", tmp_path / "words")
    assert make_demo(
        tmp_path, "RUN=app/main.py", "SIZE=8x1",
        PATH=f"{tmp_path}/venv/bin:{os.environ['PATH']}")[:2] == (
            0, ["|Hello   |"])


@pytest.mark.slow
@pytest.mark.parametrize("variable, commands, more", [
    ("PARAMS=controller=rw1063", "", []),
    ("BOARD=plate", "lcdctl backlight off; sleep 1", ["light off, no cursor"]),
    ("EXACT=1", "rmmod gpiolcd", ["light off, no cursor"]),
    *(("LIMIT=3", f"lcdctl print -r 0 --blink Hello; sleep {seconds}", [])
      for seconds in (0.1, 0.6)),
    ("LIMIT=3", r"printf '\033[LC\033[L-' > /dev/lcd",
     ["light off, underline cursor at row 0, column 5"])])
def test_the_last_screen(tmp_path, variable, commands, more):
    assert make_demo(
        tmp_path, variable, "SIZE=8x1", commands="printf Hello > /dev/lcd\n"
        f"sync /dev/lcd; {commands}")[:2] == (0, ["|Hello   |", *more])


@pytest.mark.slow
def test_the_limit_comes_during_a_loan(tmp_path):
    assert make_demo(tmp_path, "LIMIT=3", "SIZE=8x1",
                     commands="lcdctl lend sleep 99")[:2] == (
        0, ["|        |", "light off, no cursor"])


def strobes(waveform):
    """RS, R/W and the nibble at each fall of E, as sigrok reads the file."""
    samples = run("sigrok-cli", "-I", "vcd:compress=20", "-i", waveform,
                  "-C", "RS,RW,E,DB4,DB5,DB6,DB7", "-O", "csv:header=false")
    rows = [list(map(int, line.split(","))) for line in samples.splitlines()
            if re.fullmatch("[01](,[01]){6}", line)]
    return [(rs, rw, sum(bit << i for i, bit in enumerate(data)))
            for (rs, rw, e, *data), after in zip(rows, rows[1:])
            if e and not after[2]]


def nibbles(text, rw=0):
    return "".join(str((1, rw, code >> shift & 15)) for code in text
                   for shift in (4, 0))


@pytest.mark.slow
@pytest.mark.parametrize("board", ["gpio", "pcf8574"])
def test_the_waveform(tmp_path, board):
    status, _, errors = make_demo(
        tmp_path, f"BOARD={board}", "VCD=pins.vcd", "SIZE=16x2",
        "PARAMS=" + "pin_rw=16,read_back" * (board == "gpio"),
        commands="lcdctl print Wave; sleep 5")
    assert not status, errors
    found = "".join(str(strobe) for strobe in strobes(tmp_path / "pins.vcd")
                    if strobe[0])
    assert nibbles(b"Wave") in found
    assert (nibbles(b"Wave", rw=1) in found) == (board == "gpio")


@pytest.mark.slow
@pytest.mark.parametrize("variables", [
    "BOARD=pcf8574 SIZE=20x4 ROM=a02 PARAMS=addr=0x3f,pin_d4=0,pin_d5=1,"
    "pin_d6=2,pin_d7=3,pin_en=4,pin_rw=5,pin_rs=6,pin_bl=7,bl_active_low",
    "BOARD=gpio SIZE=16x1 PARAMS=bus8,pin_pwm=4,linear,exec_us=90",
    "BOARD=plate PARAMS=addr=0x21,pin_bl=5,idle_sec=60", "BOARD=mcp23008"],
    ids=lambda variables: variables.split()[0])
def test_the_report_s_line_builds_the_same_display(tmp_path, variables):
    def words_of(line):
        return set(re.split("[ ,]|PARAMS=", line))

    def report(words):
        status, lines, errors = make_demo(
            tmp_path, *words, commands="lcdctl print Hé\nlcdctl doctor "
            "--report\nls /sys/class/backlight")
        assert not status, errors
        # The order of the parameters is not the same.
        return [words_of(line) for line in lines], next(
            line for line in lines if line.startswith("make demo "))

    first, command = report(variables.split())
    assert report(command.split()[2:])[0] == first
    assert words_of(variables) - {"bus8"} <= words_of(command)


def on_a_terminal(arguments, *steps):
    """Each step is a text to wait for, and what to type then."""
    master, slave = pty.openpty()
    with subprocess.Popen([*DEMO, *arguments], cwd=ROOT, stdin=slave,
                          stdout=slave,
                          env={**os.environ, "COLUMNS": "130", "LINES": "40"}
                          ) as demo:
        try:
            seen = b""
            for text, typed in *steps, ("\x1b[r", ""):
                while text.encode() not in seen:
                    assert select.select([master], [], [], 180)[0], seen
                    seen += os.read(master, 4096)
                # The next step's text may have come in the same read.
                seen = seen.partition(text.encode())[2]
                os.write(master, typed.encode())
            return demo.wait(60)
        finally:
            demo.terminate()


@pytest.mark.slow
def test_keys_press_the_plate_s_buttons(tmp_path):
    (tmp_path / "keys.py").write_text("""from gpiolcd import Display
lcd = Display(); lcd.wait_key(0); print("ready")
key = lcd.wait_key(); lcd.set_colour("blue"); lcd.bar(100); lcd.wait_key()
lcd.light = False; lcd.wait_key(); print("got", key)""")
    lit, dark = "48;5;148m", "48;5;64m"
    assert on_a_terminal([f"--run={tmp_path}/keys.py", "--board=plate"],
                         ("ready", "\x1b[A"), (lit, ""),
                         (" █████" * 16, "\r"), (dark, "\r"),
                         ("got up", "")) == 0


@pytest.mark.slow
def test_a_command_in_the_shell_changes_the_picture(tmp_path):
    assert on_a_terminal([f"--vcd={tmp_path}/pins.vcd"],
                         ("guest# ", f"echo {'█' * 20} > /dev/lcd\n"),
                         (" █████" * 20, "exit\n")) == 0
    assert nibbles(b"\xff" * 10) in "".join(
        map(str, strobes(tmp_path / "pins.vcd")))
