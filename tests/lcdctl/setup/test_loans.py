# SPDX-License-Identifier: GPL-2.0-only
"""A loan or a setup takes the bus and nothing else, on every board."""

from random import Random

import pytest

from .boards import DISPLAYS, Boards

TEXTS = ["Grüße", "å ж\n", "a full row of 16", "\f", "\n", "\x1b[2;3H", "\1",
         "more than a row holds", "\x1b[LC", "\x1b[Lc", "\x1b[LB", "\x1b[LL",
         "\x1b[LG1041f041f041f041f;", "\x1b[5mon\x1b[m", "\x1b[L-", "\x1b[L+",
         "\x1b[?900000y", "\x1b[?0y", "\x1b[?1;9;1;5wside\x1b[?w", "\x1b[?w",
         "\x1b]alert;raid;2;;1;9;;;1\aRAID\x1b[?w", "\x1b]clear;raid\a",
         "\x1b]alert;door;1;5;1;4;3;900000\aDoor open", "\x1b]clear;door\a"]
SETTINGS = ["overflow wrap", "overflow word", "overflow marquee", "scroll 0",
            "scroll 1", "backlight 0", "backlight 1", "capitals 0"]


def play(pi, name, seed, with_loans):
    """Returns all that can be seen after each group of edits."""
    random, ways = Random(seed), ["lend", "setup", "SIGINT", "SIGKILL", "lend"]
    Random(seed).shuffle(ways)
    lights = {"lcd": ["40%", "100%"] if pi.dims else ["red", "cyan"],
              "lcd1": ["red", "cyan"]}.get(name, ["on", "off"])
    seen, folder = [], f"/sys/class/misc/{name}"
    # What moves by the clock would differ, as a loan takes time.
    pi.guest.shell(f"cd {folder}; echo 0 > blink; echo 60000 > marquee_rest_ms"
                   "; echo 60000 > marquee_step_ms; "
                   "echo 0 > refresh_interval_ms")

    def edit():
        for _ in range(random.randrange(4, 9)):
            file.write(random.choice(TEXTS))
        attribute, value = random.choice(SETTINGS).split()
        pi.guest.put(f"{folder}/{attribute}", value)
        file.sync()
        pi.guest.shell(f"lcdctl -d /dev/{name} backlight "
                       f"{random.choice(lights)}")

    with pi.guest.open(f"/dev/{name}") as file:
        for way in ways:
            edit()
            if with_loans:
                pi.take_bus(name, way, edit)
            else:
                edit()
            seen.append(pi.look(name))
    return seen


@pytest.mark.parametrize("names", [
    ["lcd1"],
    pytest.param(["lcd", "lcd2", "lcd3", "lcd4"], marks=pytest.mark.slow)],
    ids=["the plate", "the other boards"])
def test_the_same_edits_with_and_without_loans(shared, names):
    runs = []
    for with_loans in False, True:
        shared.restart()
        runs.append([play(shared, name, seed, with_loans)
                     for seed, name in enumerate(names, len(names))])
    shared.restart()
    for name, plain, lent in zip(names, *runs):
        assert lent == plain, name
        assert len({str(shapes) for shapes, *_ in plain}) > 2


@pytest.mark.slow
@pytest.mark.parametrize("command", ["lend", "setup"])
def test_lcdctl_is_killed_at_any_step(boot, kernel, command):
    """One kernel gets every step. The others get a sample, for their locks."""
    stride = 1 if kernel.name == "newest" else 17
    with Boards(boot, kernel) as pi:
        for name in "lcd", "lcd1", "lcd4":
            line = (f"lcdctl -d /dev/{name} lend true" if command == "lend"
                    else f"{pi.setup_command(name)} --yes --rom=a00")
            pi.guest.shell(f"lcdctl -d /dev/{name} print --name raid RAID")
            before = pi.look(name), pi.guest.names_in("/sys/class/input")
            with pi.guest.open(f"/dev/{name}") as file:
                for step in range(1 + stride // 2, 1000, stride):
                    ended = pi.guest.run(f"kill-at {step} {line}")[0]
                    file.write("\f")
                    pi.guest.shell(f"lcdctl -d /dev/{name} lend true")
                    assert pi.look(name) == before[0], (name, step)
                    if ended:
                        break
            assert ended == 1 and step > 8
            assert len(pi.guest.names_in("/sys/class/input")) == len(before[1])
            assert pi.guest.shell("ls /dev/lcd*").split() == [
                f"/dev/{name}" for name in DISPLAYS]


@pytest.fixture(scope="module")
def shared(boot, kernel):
    with Boards(boot, kernel) as pi:
        yield pi


@pytest.fixture
def pi(shared):
    shared.guest.shell("for name in /dev/lcd*; do printf '\\033[LI' > $name\n"
                       "done")
    return shared


def test_a_hook_runs_during_a_loan(pi):
    pi.guest.shell("lcdctl -d /dev/lcd2 print --name old -r 1 OLD")
    said = pi.guest.shell("""export LCD_DEVICE=/dev/lcd2; lcdctl lend sh -c '
        echo cron > /dev/lcd2; lcdctl print --name new -r 1 -c 5 NEW
        lcdctl clear --name old; lcdctl backlight off
        echo $PPID; cat /sys/class/misc/lcd2/state; lcdctl info | grep ^away
        lcdctl doctor | grep PROBLEM'""").splitlines()
    reason = f"lcdctl (process {said[3]}) has its bus"
    assert said == [
        *[f"lcdctl: warning: /dev/lcd2 is away, as {reason}. The text shows "
          "when it is back"] * 3, said[3], f"away {said[3]}",
        f"away: {reason}", f"PROBLEM  /dev/lcd2 is away, as {reason}."]
    glass = pi.panels["backpack"].glass()
    assert (glass.text, glass.light) == (["cron", "     NEW"], False)
    pi.guest.shell("lcdctl -d /dev/lcd2 clear --name new")


@pytest.mark.parametrize("name", ["lcd", "lcd1", "lcd4"])
def test_the_borrower_inherits_no_file(pi, name):
    listing = "ls /proc/self/fd"
    assert pi.guest.shell(f"lcdctl -d /dev/{name} lend {listing}") == (
        pi.guest.shell(listing))


def test_the_clock_goes_on_during_a_loan(pi):
    """The two displays get the same text, and only one is lent."""
    pi.guest.shell("""for name in lcd2 lcd4; do
        printf '\\033[?1;;1;;3w%s\\033[?2;;1;;;2000wbrief\\033[?w\\033[L-'\\
'\\033[?6000y' 'a title that is too long for its row' > /dev/$name
        done; lcdctl -d /dev/lcd2 lend sleep 3""")
    lights = set()
    # On the debug kernel, lcdctl takes half a second of that time itself.
    for _ in range(6):
        pi.guest.sleep(600)
        lent, other = (pi.panels[name].glass()
                       for name in ("backpack", "second_bus"))
        assert (lent.text, lent.light) == (other.text, other.light)
        assert lent.text[0] != "a title that is" and not lent.text[1]
        lights.add(lent.light)
    assert lights == {True, False}


def test_lcdctl_keeps_its_keys(pi):
    pi.check_that_keys_outlast_loans("lcdctl key --follow --repeat")


def test_the_pins_of_the_keys_are_lent_too(pi):
    users = "ls /sys/bus/platform/drivers/*/ | grep -c -e -buttons -e -knob"
    assert pi.guest.run(f"lcdctl lend sh -c '{users}'; {users}")[1] == "0\n2\n"


def test_a_spare_pin_that_holds_a_relay(pi):
    directions = f"i2cset -f -y {pi.buses['plate']} 0x20 0"
    pi.guest.shell(f"{directions} 0x1f")
    pi.refuses("-d /dev/lcd1 lend true", "pin 5 of the expander is an output")
    assert pi.guest.shell(directions.replace("set", "get")) == "0x1f\n"
    pi.guest.shell(f"{directions} 0x3f; lcdctl -d /dev/lcd1 lend true")


def test_a_new_size_keeps_alerts_and_settings(pi):
    folder, setup = "/sys/class/misc/lcd1", pi.setup_command("lcd1")
    pi.guest.shell(f"""export LCD_DEVICE=/dev/lcd1; lcdctl print 'the screen'
        lcdctl print --name raid -r 1 -c 10 RAID
        echo 77 > {folder}/marquee_step_ms""")
    with pi.guest.open("/dev/lcd1") as file:
        pi.guest.shell(f"{setup} --size=8x2 --yes")
        with pytest.raises(OSError, match="No such device"):
            file.write("too wide")
    # The new size outlasts a loan, although the node has the old one.
    pi.guest.shell("lcdctl -d /dev/lcd1 lend true")
    assert pi.panels["plate"].glass().text == ["the scre", "  RAID"]
    assert pi.guest.get(f"{folder}/marquee_step_ms") == "77"
    pi.guest.shell(f"{setup} --size=16x2 --yes\n"
                   "lcdctl -d /dev/lcd1 clear --name raid")
    assert pi.panels["plate"].glass().text == ["the screen", ""]
