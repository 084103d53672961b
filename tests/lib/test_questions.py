# SPDX-License-Identifier: GPL-2.0-only
"""Questions with real keys. tests/lib/test_simulation.py has their logic."""

from contextlib import contextmanager

import pytest

from emulator.harness.host import ROOT
from emulator.harness.keys import names_from
from emulator.harness.panel import Panel
from emulator.harness.tree import BUTTONS

SETTINGS = "/sys/class/misc/lcd"


class User:
    def __init__(self, guest, keypad):
        self.guest, self.keypad = guest, keypad
        self.panel = Panel(guest, "backpack")

    def sees(self):
        self.guest.shell("sync /dev/lcd")
        return self.panel.glass().text

    def taps(self, *buttons):
        for button in buttons:
            self.keypad.tap(button)

    @contextmanager
    def asked(self, command):
        """Yields a list that has the answer and the status afterwards."""
        self.guest.put("/tmp/ask", f"{command}\necho $?")
        self.guest.shell("""PATH=/bin:/usr/bin sh /tmp/ask > /tmp/said 2>&1 &
            until lcdctl info | grep -q question; do
                kill -0 $!; sleep 0.2
            done; sleep 0.2""")
        answer = []
        yield answer
        self.guest.sleep(1000)
        answer += self.guest.get("/tmp/said").splitlines()


@pytest.fixture
def user(with_keys):
    user = User(*with_keys)
    user.guest.shell(f"""echo 0 > {SETTINGS}/idle_timeout_sec; lcdctl clear
        lcdctl backlight on; lcdctl print -r 0 below""")
    yield user
    assert user.sees() == ["below", ""]


def test_each_command_and_each_way_to_end(user):
    with user.asked("lcdctl choose --title Power --start 'b c' a 'b c' d"
                    ) as answer:
        assert user.sees() == ["Power", ">b c"]
        user.taps("down", "up", "select")
    assert answer == ["b c", "0"]
    with user.asked("lcdctl number --min -1 --max 1 --step 0,1 -.2") as answer:
        user.keypad.turn(5, step_ms=100)
        user.taps("sw")
    assert answer == ["0.3", "0"]

    for keys, status in ((["select"], "1"), (["down", "select"], "0"),
                         (["down", "left"], "1"), (["down"], "124")):
        with user.asked("lcdctl confirm --timeout 0.9 Sure?") as answer:
            user.taps(*keys)
        assert answer == [status]
    with user.asked("lcdctl choose a") as answer:
        user.keypad.tap("sw", 800)
    assert answer == ["1"]


@pytest.mark.parametrize("words, message", [
    ("number 5", "needs --min and --max"),
    ("number --min 0 --max 1e3 5", "'1e3' is not a number"),
    ("choose --start c a b", "none of the items"),
    ("print --scroll", "needs --follow"), ("page --keys --for 5 x", "--loop")])
def test_a_wrong_command_line(user, words, message):
    status, said = user.guest.run(f"lcdctl {words}")
    assert status == 2 and message in said


def test_on_the_plate(user):
    plate = Panel(user.guest, "plate")
    with names_from(user.guest, "lcdctl -d /dev/lcd1 choose a b") as names:
        for pressed in 1 << BUTTONS[2], 0, 1 << BUTTONS[0], 0:
            plate.set(pressed=pressed)
            user.guest.sleep(150)
    assert names == ["b"]


@pytest.mark.parametrize("most, step_ms, least_answer, most_answer", [
    (9999, 20, 1000, 9999), (9999, 100, 40, 40), (50, 20, 40, 40),
    (9999, None, 1000, 9999)], ids=["fast", "slow", "narrow", "held"])
def test_larger_steps(user, most, step_ms, least_answer, most_answer):
    with user.asked(f"lcdctl number --min 0 --max {most} 0") as answer:
        if step_ms:
            user.keypad.turn(40, step_ms)
        else:
            user.keypad.tap("up", 4500)
        user.taps("select")
    assert least_answer <= int(answer[0]) <= most_answer


@pytest.mark.parametrize("hide", [
    "lcdctl print --name raid RAID; sleep 9", "lcdctl print --for 60 -r 1 x",
    "lcdctl display off", "lcdctl backlight off; sleep 31",
    f"echo 5 > {SETTINGS}/idle_timeout_sec; sleep 31"])
def test_a_key_only_brings_a_hidden_question_back(user, hide):
    with user.asked("lcdctl choose a b") as answer:
        user.guest.shell(hide)
        assert (user.sees(), user.panel.glass().light) != ([">a", " b"], True)
        user.taps("select")
        assert (user.sees(), user.panel.glass().light) == ([">a", " b"], True)
        user.taps("down", "select")
    assert answer == ["b", "0"]
    user.guest.shell(f"""lcdctl clear --name raid; lcdctl clear
        echo 0 > {SETTINGS}/idle_timeout_sec; lcdctl print -r 0 below""")


def test_nobody_else_gets_the_keys_and_none_stays_held(user):
    with names_from(user.guest, "lcdctl key --follow --repeat") as names:
        user.keypad.close("up", then_ms=30)
        user.guest.shell("kill -STOP $(cat /tmp/pid)")
        with user.asked("lcdctl choose a b") as answer:
            assert "keys to itself" in user.guest.run("lcdctl confirm x")[1]
            user.guest.shell("kill -CONT $(cat /tmp/pid)")
            user.taps("down", "select")
        user.guest.shell(": > /tmp/names")
        user.guest.sleep(2000)
        user.taps("up")
    assert answer == ["b", "0"] and "".join(names).strip("\0") == "up"


def test_it_ends_with_its_program_and_outlasts_a_loan(user):
    with user.asked("lcdctl choose a b") as answer:
        user.guest.shell("killall -9 lcdctl")
    assert answer[-1] == "137"
    with user.asked("lcdctl choose a b") as answer:
        user.guest.shell("lcdctl lend true; sleep 0.5")
        user.taps("down", "select")
    assert answer == ["b", "0"]


@pytest.mark.slow
def test_other_tasks_go_on_under_asyncio(user):
    with user.asked("""python3 -c 'import asyncio, gpiolcd
lcd = gpiolcd.Display()
async def main():
    task = asyncio.create_task(lcd.ask_number_async(0, 0, 99))
    await asyncio.sleep(0.1)
    lcd.print("below")
    print(await task, await lcd.confirm_async("x", timeout=0.2))
asyncio.run(main())'""") as answer:
        user.keypad.tap("up", 850)
        user.taps("select")
    assert answer == ["5 None", "0"]


def test_the_shutdown_menu(user):
    user.guest.put("/tmp/menu", "poweroff() { echo off; exit; }\n" + (
        ROOT / "userspace/examples/power-menu.sh").read_text())
    user.guest.shell("sh /tmp/menu > /tmp/said 2>&1 & sleep 0.5")
    for key in "select", "down", "select", "down":
        user.keypad.tap(key)
        user.guest.sleep(500)
    assert user.sees() == ["Shut down now?", " No >Yes"]
    user.taps("select")
    assert user.guest.shell("sleep 0.5; cat /tmp/said") == "off\n"


@pytest.mark.parametrize("command, pages", [
    ("lcdctl page --keys -e 'a\\fb\\fc'", "abccb"),
    ("lcdctl page --keys --loop -e 'a\\fb\\fc'", "cabcb"),
    (r"(printf '\fa\n\nb\n\nc\n'; sleep 20) | lcdctl page --keys --follow",
     "cabcb")])
def test_the_keys_turn_pages(user, command, pages):
    with names_from(user.guest, command):
        seen = ""
        for key in "up", "down", "right", "down", "left":
            user.guest.sleep(3500)
            user.taps(key)
            seen += user.sees()[0]
        user.taps("select")
        assert "lcdctl" not in user.guest.shell(
            "sleep 0.5; ps -o stat,comm | grep -v ^Z")
    assert seen == pages
    user.guest.shell("lcdctl clear; lcdctl print -r 0 below")
