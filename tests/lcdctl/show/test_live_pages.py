# SPDX-License-Identifier: GPL-2.0-only
"""Frames in 'print --follow', and pages whose values change."""

import os
from contextlib import contextmanager

import pytest

from emulator.harness.host import ROOT
from emulator.harness.rig import PLATFORM
from tests.driver.support import LARGE, PLAIN, expect_log


@contextmanager
def following(display, command):
    """Yields a function that writes, waits, and returns the rows."""
    def feed(text, milliseconds=150):
        pipe.write(text)
        guest.sleep(milliseconds)
        return display.panel.glass().text

    guest = display.guest
    guest.shell(f"""rm -f /tmp/pipe /tmp/status; mkfifo /tmp/pipe
        (set +e; lcdctl {command} --follow < /tmp/pipe; echo $? > /tmp/status
         ) > /tmp/said 2>&1 &""")
    with guest.open("/tmp/pipe", os.O_WRONLY) as pipe:
        guest.sleep(100)
        yield feed
    guest.run("killall lcdctl; sleep 0.1")


def test_a_form_feed_starts_a_frame(rig):
    display = rig.plug(PLAIN)
    display.show("old\nold")
    with following(display, "print") as feed:
        assert feed("a line\n") == ["a line", "old"]
        assert feed("\fshort\n") == ["short", ""]
        assert feed("\fone\r\ntwo\nno row\n") == ["one", "two"]
        assert feed("\fno\nnewline") == ["no", "newline"]
        assert feed("\fskipped\f\nlow\n\f") == ["", "low"]


def test_frames_keep_to_their_place(rig):
    display = rig.plug(LARGE)
    display.show("\n".join(["." * 9] * 4))
    with following(display, "print -r 1 -c 2") as feed:
        assert feed("\flong\ntwo\n")[1:] == [
            "..long...", "..two ...", "........."]
        assert feed("\fa\n")[1:] == ["..a   ...", "..    ...", "........."]
    with following(display, "print -r 2 --for 1") as feed:
        assert feed("\fa\nb\n")[2:] == ["a", "b"]
        assert feed("\fc\n")[2:] == ["c", ""]
    rig.guest.sleep(1000)
    assert display.glass().text[3] == "........."


def test_a_slow_script_does_not_flicker(rig):
    display = rig.plug(PLAIN)
    with following(display, "print") as feed:
        for value in range(4):
            feed("\fLoad\n", 300)
            feed("is ", 300)
            assert feed(f"{value}\n", 1000) == ["Load", f"is {value}"]
            if not value:
                display.panel.watch()
    assert {(step.text[0], step.text[1][:3], len(step.text[1]))
            for step in display.panel.history()} == {("Load", "is ", 4)}


def test_pages_turn_while_their_values_change(rig):
    display = rig.plug(PLAIN)
    with following(display, "page --pause 1") as feed:
        seen = [feed(f"\fA\n{n}\nB\n{n}\nC\n{n}\n", 500 if n else 300)
                for n in range(8)]
        assert seen == [[page, str(n)] for n, page in enumerate("AABBCCAA")]
        assert feed("", 500) == ["B", "7"]
        assert feed("\fonly\n") == ["only", ""]


@pytest.mark.parametrize("text, last", [
    (r"\fa\nb\nc", ["c", ""]), (r"old\nnew", ["new", ""]), ("", ["", ""])])
def test_the_last_text_is_paged_to_its_end(rig, text, last):
    display = rig.plug(PLAIN)
    rig.guest.shell(f"printf '{text}' | timeout 9 lcdctl page --follow")
    assert display.glass().text == last


@pytest.mark.parametrize("killed", [False, True])
def test_a_loop_ends_after_its_time(rig, killed):
    display = rig.plug(PLAIN)
    display.show("under")
    rig.guest.shell("lcdctl page --loop --for 6 --pause 2.5 -e 'a\\fb' &")
    rig.guest.sleep(5800)
    assert display.glass().text[0] == "a"
    if killed:
        rig.guest.shell("killall -9 lcdctl")
    rig.guest.sleep(400)
    assert display.glass().text[0] == "under"
    assert "--loop" not in rig.guest.shell("ps")


@pytest.mark.parametrize("log", ["one\n\ftwo\n", "\ftwo\n"])
def test_a_form_feed_in_a_log_freezes_nothing(rig, log):
    display = rig.plug(LARGE)
    display.show("title")
    with following(display, "print -r 2") as feed:
        assert feed(log) == ["title", "", "two", ""]
        feed("three\n")
        assert feed("four\n") == ["title", "", "four", ""]
        assert feed("five\n") == ["title", "", "five", ""]


def test_one_stall_is_forgotten(rig):
    display = rig.plug(PLAIN)
    with following(display, "print") as feed:
        feed("\fslow\n", 3000)
        feed("end\n")
        assert [feed(f"\f{number}")[0] for number in range(5)][3:] == [
            "3", "4"]


@pytest.mark.parametrize("command", [
    "print --for 10", "print --name x", "print --for 0.5", "bar --name x",
    "page --name x --pause 0.5", "page --loop --for 20 --pause 0.5"])
def test_a_later_alert_stays_on_top(rig, command):
    display, start = rig.plug(PLAIN), "" if "bar" in command else "\f"
    rig.guest.shell("lcdctl print --name early EARLY")
    with following(display, command) as feed:
        assert feed(f"{start}10\n")[0] != "EARLY"
        rig.guest.shell("lcdctl print --name raid RAID; sleep 1")
        assert feed(f"{start}20\n") == ["RAID", ""]
        rig.guest.shell("lcdctl clear --name early; lcdctl clear --name raid")
        assert feed("", 10)[0] not in ("", "10", "RAID")


def test_pages_with_a_lifetime_end_while_the_input_is_open(rig):
    display = rig.plug(PLAIN)
    display.show("under\x1b[L-")
    with following(display, "page --for 3 --pause 1 --light") as feed:
        for _ in range(2):
            assert feed("\fa\nb\nc\n") == ["a", "b"]
            assert feed("", 3500) != ["under", ""]
            assert display.panel.glass().light
            for _ in range(3):
                assert feed("", 700) == ["under", ""]
            assert not display.panel.glass().light


def test_clipped_pages_keep_a_row_for_each_line(rig):
    display = rig.plug(PLAIN)
    with following(display, "page --overflow clip --pause 1") as feed:
        assert feed("\fHost\nfar too long a name for it\nLoad\n3\n") == [
            "Host", "far too long a n"]
        assert feed("", 1000) == ["Load", "3"]
        assert not rig.guest.read("/tmp/said")
        feed("\f" + "x" * 5000 + "\n")
    assert b"text was cut" in rig.guest.read("/tmp/said")
    assert "does not scroll" in rig.guest.run(
        "lcdctl page --overflow marquee x")[1]


@pytest.mark.parametrize("command", ["print -r 1 --for 9", "page -r 1"])
def test_a_stream_outlasts_a_restart_and_a_lack_of_windows(rig, command):
    display, guest = rig.plug(PLAIN), rig.guest
    driver = f"{PLATFORM}/drivers/gpiolcd"
    guest.shell("for n in 0 1 2 3 4 5 6 7; do lcdctl print -c $n -r 0 -w 1 "
                "--for 1 $n; done")
    with following(display, command) as feed:
        assert feed("lost\n", 1500) == ["", ""]
        assert feed("room\n") == ["", "room"]
        guest.put(f"{driver}/unbind", PLAIN.name)
        feed("away\n", 1000)
        guest.put(f"{driver}/bind", PLAIN.name)
        assert feed("", 500) == ["", "away"]
        assert feed("back\n") == ["", "back"]
    said = guest.read("/tmp/said").decode()
    assert "eight windows" in said and "waiting for it" in said
    expect_log(guest, "refusing a ninth window")


@pytest.mark.slow
def test_the_example(rig):
    example = (ROOT / "userspace/examples/status.sh").read_text()
    assert len(example.splitlines()) <= 15
    display, guest = rig.plug(PLAIN), rig.guest
    guest.put("/tmp/status.sh", example)
    guest.shell("""hostname nas; date -s 12:00; echo '[UU]' > /tmp/mdstat
        MDSTAT=/tmp/mdstat setsid sh /tmp/status.sh & echo $! > /tmp/pid""")

    def after(milliseconds):
        guest.sleep(milliseconds)
        glass = display.glass()
        return *glass.text, glass.light

    assert after(1500) == ("Host", "nas", True)
    assert after(3000) == ("Address", "none", True)
    assert after(3000)[0] == "Load"
    guest.shell("date -s 23:00")
    assert after(3000) == ("Host", "nas", False)
    guest.put("/tmp/mdstat", "[U_]")
    assert after(9000) == ("RAID DEGRADED", "", True)
    guest.put("/tmp/mdstat", "[UU]")
    assert after(3000) == ("Address", "none", False)
    guest.shell("kill -9 -$(cat /tmp/pid); sleep 0.1")
