# SPDX-License-Identifier: GPL-2.0-only
"""Doctor and setup read a backpack or a plate, and name each faulty line."""

from random import Random

import pytest

from emulator.harness.expanders import PLATE
from emulator.harness.tree import E, LIGHT, RS, RW
from .faulty_boards import BACKPACK, Board, problems, slow_down

NAMES = {4: "DB4 (module pin 11", 5: "DB5 (module pin 12",
         6: "DB6 (module pin 13", 7: "DB7 (module pin 14",
         RS: "RS (module pin 4", RW: "R/W (module pin 5", E: "E (module pin 6"}
WORDS = {"open": "is open", "stuck_low": "is shorted to ground",
         "stuck_high": "is shorted to the supply"}
# With these two, nothing can be read.
SILENT = (("open", E), ("stuck_low", RW))
FAULTS = [(fault, line) for fault in WORDS for line in NAMES
          if (fault, line) not in SILENT]
# Lines that are next to each other on the module or on the chip.
PAIRS = [(4, 5), (5, 6), (6, 7), (RS, RW), (RW, E), (E, 4), (4, 7)]
ANSWERS = "--address=27 --light=high --size=16x2 --rom=a00 --save=yes"


def swapped(wires, one, other):
    return {pin: {one: other, other: one}.get(line, line)
            for pin, line in wires.items()}


@pytest.fixture(params=["backpack",
                        pytest.param("plate", marks=pytest.mark.slow)])
def board(request):
    if request.param == "plate":
        found = Board(request.getfixturevalue("booted"), "plate", "/dev/lcd2",
                      PLATE)
    else:
        found = Board(request.getfixturevalue("edited")(), "backpack",
                      "/dev/lcd", BACKPACK)
        found.pi.guest.shell("lcdctl attach")
        found.panel.set(light_reads_low=1)
    found.pi.guest.shell(f"{found.lcdctl} print text")
    yield found
    found.mend()


def quick_for(*quick):
    """The other cases take the same paths with other lines."""
    return lambda cases: [case if case in quick else pytest.param(
        *case, marks=pytest.mark.slow) for case in cases]


@pytest.mark.parametrize("fault, line", quick_for(
    ("open", 5), ("open", RW), ("stuck_low", 7))(FAULTS))
def test_the_doctor_names_the_line(board, fault, line):
    board.panel.set(**{fault: 1 << line})
    assert board.doctor() == 1
    port, = (pin for pin in board.wires if board.wires[pin] == line)
    assert problems(board.pi) == [
        f"{NAMES[line]}, port {port}) {WORDS[fault]}."], board.pi.said


@pytest.mark.parametrize("one, other", quick_for((5, 6))(PAIRS))
def test_lines_that_touch(board, one, other):
    board.panel.set(bridged=1 << one | 1 << other)
    assert board.doctor() == 1
    found, = problems(board.pi)
    assert found.endswith(" touch.") and found.count(" and ") == 1
    assert NAMES[one] in found and NAMES[other] in found


@pytest.mark.parametrize("one, other", quick_for((4, 5))(
    [pair for pair in PAIRS if pair != (E, 4)]))
def test_lines_that_are_swapped(board, one, other):
    """A plate drives the pin of E high, so a data line there is not heard."""
    board.panel.wire(swapped(board.wires, one, other))
    assert board.doctor() == 1
    assert {found.partition(") is swapped")[0] for found in problems(
        board.pi)} == {NAMES[one], NAMES[other]}, board.pi.said


@pytest.mark.parametrize("fault, line", quick_for(SILENT[1])(SILENT))
def test_a_module_that_cannot_be_read(board, fault, line):
    board.panel.set(**{fault: 1 << line})
    assert board.doctor() == 0
    assert "The module does not answer" in board.pi.said
    assert "tied to ground" in board.pi.said
    assert "can see no fault" not in board.pi.said
    assert board.panel.glass().text == ["text", ""]


def test_a_plate_that_works(booted):
    """The other tests take the plate only in 'make test-all'."""
    board = Board(booted, "plate", "/dev/lcd2", PLATE)
    assert board.doctor() == 0 and "all its lines work" in booted.said


def test_text_alerts_and_open_programs_are_as_before(board):
    guest, lcdctl = board.pi.guest, board.lcdctl
    guest.shell(f"""{lcdctl} glyph 0 1f 11 15 11 1b 0a 04 1f
        {lcdctl} print -e -r 0 'x \\0'; {lcdctl} cursor blink -r 0 -c 5
        {lcdctl} print --name raid -r 1 RAID""")
    before = board.panel.glass()
    with guest.open(lcdctl.split()[-1]) as program:
        board.panel.watch()
        assert board.doctor() == 0 and "all its lines work" in board.pi.said
        after = board.panel.glass()
        assert (after.dots, after.levels >> LIGHT) == (
            before.dots, before.levels >> LIGHT)
        assert not board.panel.violations()
        assert not board.panel.counters()["light_rises"]
        program.write("!")
        program.sync()
    assert board.panel.glass().text == ["x \0  !", "RAID"]
    guest.shell(f"{lcdctl} clear --name raid; {lcdctl} cursor off\n"
                f"{lcdctl} glyph 0 --release")


def test_a_boot_message_stays_and_a_dark_light_too(edited):
    pi = edited()
    pi.guest.shell("lcdctl attach boot_msg=Booting exclusive\n"
                   "echo 0 > /sys/class/misc/lcd/backlight")
    pi.panels["backpack"].watch()
    assert pi.run("lcdctl doctor") == 0 and "all its lines work" in pi.said
    assert pi.panels["backpack"].glass().text == ["Booting", ""]
    assert not pi.panels["backpack"].counters()["light_rises"]


def test_nothing_reads_on_gpios(booted):
    """Its R/W is on a pin, and read_back is not set."""
    panel = booted.panels["header"]
    panel.command(f"wire 16 {1 << RW}")
    panel.watch()
    booted.run("lcdctl -d /dev/lcd1 doctor")
    assert "cannot be tested without read-back" in booted.said
    assert panel.counters()["clears"] and not panel.counters()["rw_rises"]


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(12))
def test_setup_finds_any_pin_map(edited, seed):
    pi = edited()
    lines = Random(seed).sample(sorted(BACKPACK.values()), 8)
    panel = pi.panels["backpack"]
    panel.wire(dict(enumerate(lines)))
    panel.command("dip", "power 0 0", "light_reads_low 1")
    pi.setup(ANSWERS, ("Hello?", "y"), ("cell", "y"))
    panel.forgive()     # the search cannot know yet which port is E
    assert pi.names() == {"backpack": "lcd"} and panel.glass().light
    assert pi.run("lcdctl doctor") == 0 and "all its lines work" in pi.said


@pytest.mark.slow
def test_setup_names_a_fault_and_saves_nothing(edited):
    pi = edited()
    pi.panels["backpack"].set(open=1 << 5)
    pi.refuses("setup --address=27 --yes",
               "DB5 (module pin 12, port 5) is open")
    pi.refuses("setup --address=27", "mend that", ("all the same?", "n"))
    pi.refuses("setup --address=27", "interrupted", ("all the same?", "y"),
               ("pin map 1", "SIGINT"))
    pi.panels["backpack"].set(open=0)
    pi.refuses("setup --address=27 --pins=d4=5,d5=4 --yes",
               "DB4 (module pin 11) is swapped: it is on port 4, not 5")
    assert pi.config == "\n" and "lcd" not in pi.guest.shell("ls /dev")
    pi.panels["backpack"].forgive()


def test_setup_reads_a_plate(start):
    pi = start()
    pi.panels["plate"].set(open=1 << 6)
    pi.refuses("setup --bus 2 --board=mcp23017 --address=20 --yes",
               "DB6 (module pin 13, port 10) is open")
    assert pi.config == "\n"
    pi.panels["plate"].forgive()


@pytest.mark.parametrize("fault", [
    f"stuck_low {1 << RW}", pytest.param("wire 1 0", marks=pytest.mark.slow)])
def test_r_w_on_ground_still_sets_up(edited, fault):
    """The port of R/W may be on ground too, or go nowhere."""
    pi = edited()
    pi.panels["backpack"].command(fault)
    pi.setup("--address=27 --yes")
    assert "The module does not answer" in pi.said
    assert pi.config == "dtoverlay=gpiolcd-i2c,addr=0x27\n"
    assert pi.panels["backpack"].glass().text == ["", ""]
    pi.panels["backpack"].forgive()     # it takes each read for a write
    assert pi.names() == {"backpack": "lcd"}


@pytest.mark.parametrize("us, saved", [(200, 270), (300, 405)])
def test_a_slow_module_on_a_backpack_is_measured(edited, us, saved):
    pi = edited()
    panel = pi.panels["backpack"]
    slow_down(panel, us)
    pi.guest.shell("lcdctl attach")
    pi.refuses("doctor", f"too slow for exec_us=62. It needs exec_us={saved}")
    pi.setup("--address=27 --yes")
    assert f"exec_us={saved}" in pi.config
    panel.forgive()
    assert pi.names() == {"backpack": "lcd"} and not panel.violations()


def test_a_slow_module_that_cannot_be_read(edited):
    pi = edited()
    panel = pi.panels["backpack"]
    slow_down(panel, 300)
    panel.set(stuck_low=1 << RW)
    assert pi.converse(f"lcdctl setup {ANSWERS}", owner_of(panel))[0] == 0
    assert pi.config == "dtoverlay=gpiolcd-i2c,addr=0x27,exec_us=450\n"
    panel.forgive()


def owner_of(panel):
    """Answers by what the glass shows."""
    def answer(question):
        rows = panel.glass().text
        if "(y/n)" not in question.splitlines()[-1]:
            return ""
        return "ny"[rows in (["Hello", ""], ["Hello, 012345678", ""], [
            f"{row}{'-' * 14}{row}" for row in (1, 2)])]
    return answer


@pytest.mark.parametrize("us, saved", [(71, 150), (120, 225), (300, 450)])
def test_a_slow_module_on_gpios(start, us, saved):
    pi = start()
    panel = pi.panels["header"]
    slow_down(panel, us)
    assert pi.converse("lcdctl setup --board=gpio --pins=rs=20,rw=16 "
                       "--size=16x2 --rom=a00 --save=yes",
                       owner_of(panel))[0] == 0, pi.said
    assert f"exec_us={saved}" in pi.config
    panel.forgive()
    assert pi.names() == {"header": "lcd"} and not panel.violations()
