# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl with what scripts and sensors give it."""

import os

import pytest

from tests.driver.support import LARGE, PLAIN, define, looks, rows_of

FULL = "0123456789abcdef"
LONG = "'Alarm: freezer temperature rising'"


@pytest.mark.parametrize("command, rows, warning", [
    (f"print --for 5 {LONG}", ["Alarm: freezer", "temperature"], "was cut"),
    (f"print --overflow wrap {LONG}",
     ["Alarm: freezer t", "emperature risin"], "was cut"),
    (f"print --for 5 -r 1 {LONG}", [FULL, "Alarm: freezer t"], "was cut"),
    ("print --for 5 -e 'a\\nb\\nc'", ["a", "b"], "was cut"),
    ("print --for 5 -a center 'Back door left open'",
     [" Back door left", "      open"], ""),
    ("print --for 5 -a right -e '\\e[31mBack door\\e[m left open'",
     ["  Back door left", " " * 12 + "open"], ""),
    (f"print {LONG}", ["emperature risin", "g"], "more rows"),
    ("print < /tmp/blank-lines", ["one", "two"], ""),
    ("print -r 1 -c 2 -w 3 long", [FULL, "01lon56789abcdef"], "was cut"),
    ("print -r 0 this is far too long", ["this is far too", FULL], "was cut"),
    (f"print -r 0 '{FULL}   '", [FULL, FULL], ""),
    ("print -r 0 -w 3 アアガ", ["アア 3456789abcdef", FULL], "was cut"),
    ("print -r 0 -5C -.5 -a left", ["-5C -.5", FULL], ""),
    ("print --for 5 -r 0 -1", ["-1", FULL], ""),
    ("print -r 0 -e '\\001'", ["\x0001", FULL], "not octal"),
    ("print -r 0 -e '\\01'", ["\x001", FULL], ""),
    ("print -r 0 -c 8 --height 1 old; lcdctl print -r 0 Next one",
     ["Next oneold", FULL], ""),
    ("print -r 0 --height 1 old; lcdctl print -r 0 Next", ["old", FULL],
     "-r 0 -c 0 -w 16 --height 1 --overflow clip hides text"),
    ("print --for 9 top; lcdctl print -r 1 --height 1 low", ["top", ""],
     "--overflow word --for "),
    ("display off; lcdctl print x", ["", ""], "lcdctl display on"),
    ("clear -r 0", ["", FULL], ""), ("clear -r 1 -c 3", [FULL, "012"], ""),
    ("print -r 0 '-> Next'", ["-> Next", FULL], ""),
    ("print -r 0 -- -V", ["-V", FULL], ""),
    ("big --:--", ["▂▂ ▂▂ •▂▂ ▂▂", "      •"], ""),
    ("bar 100.4", ["█" * 16, FULL], ""), ("bar -0.3", ["", FULL], ""),
    ("bar 250", ["█" * 16, FULL], "stops at its end"),
    ("bar -w 8 42,5", ["███▍    89abcdef", FULL], ""),
    ("bar ' 50 % '", ["█" * 8, FULL], ""),
    ("big -5.2", ["▂▂ █〓〓 〓〓█", "   ▂▂█•█▂▂"], ""),
    ("big 23,5°C", ["〓〓█ 〓〓█ █〓〓", "█▂▂ ▂▂█,▂▂█°C"], ""),
    ("big -a right +4%", [" " * 8 + "▂█▂ █▂█", " " * 8 + "🮂█🮂   █%"], ""),
])
def test_command(rig, command, rows, warning):
    display = rig.plug(PLAIN)
    display.show(f"{FULL}\n{FULL}\n")
    rig.guest.put("/tmp/blank-lines", "one\r\ntwo\r\n\r\n \r\n\r\n")
    output = rig.guest.shell(
        f"{{ lcdctl {command}; }} > /tmp/stdout && test ! -s /tmp/stdout")
    assert warning in output and output.count("\n") == bool(warning)
    assert rows_of(display.panel.glass()) == looks(*rows)


def test_the_light_by_number(rig):
    display = rig.plug(PLAIN)
    for state in 0, 1:
        rig.guest.shell(f"lcdctl backlight {state}")
        assert display.glass().light == state


def test_blinking(rig):
    display = rig.plug(PLAIN)
    rig.guest.shell("lcdctl print --blink -r 0 LOW; lcdctl print -r 1 steady")
    assert display.glass().text == ["LOW", "steady"]
    rig.guest.sleep(600)
    assert display.glass().text == ["", "steady"]


def test_a_clock_with_seconds_four_rows_high(rig):
    display = rig.plug(LARGE)
    assert rig.guest.shell("lcdctl big --tall 12:34:56") == ""
    assert rows_of(display.glass()) == looks(
        "🮂█ 🮂🮂█ 🮂🮂██ █ █🮂🮂█🮂🮂", " █ ▂▂█• ▂██▂█•█▂▂█▂▂",
        " █ █  •  █  █•  ██ █", "▂█▂█▂▂ ▂▂█  █ ▂▂██▂█")


@pytest.mark.parametrize("taken", [4, 5, 6, 7, 8])
@pytest.mark.parametrize("option", ["", "--tall"])
def test_big_digits_differ_however_few_slots_are_free(rig, taken, option):
    display = rig.plug(LARGE)
    display.show("".join(map(define, range(taken))))
    seen = []
    for digits in "20:38", "14:59", "67:08":
        rig.guest.shell(f"lcdctl big {option} {digits}")
        shapes = display.glass().shapes
        seen += [[row[start:start + 3] for row in shapes]
                 for start in (0, 4, 8, 12)]
    assert all(seen[:10].count(digit) == 1 for digit in seen[:10])
    # The 0 has nothing at half height, where the 8 has its bar.
    assert not any(seen[1][0][1][3:]) and not any(seen[10][0][1][3:])


@pytest.mark.parametrize("command, lines", [
    ("print -r 1", [("first line\n", "first line"), ("2nd\r", "2nd"),
                    ("\nunfinis", "2nd"), ("hed\n", "unfinished"), ("\n", ""),
                    ("\rback\r", "back")]),
    ("print -r 1 -c 2", [("1000\n", "011000" + FULL[6:]),
                         ("9\n", "019   " + FULL[6:])]),
    ("print -r 1 --for 9", [("x" * 9000 + "\n", "x" * 16), ("y\n", "y")]),
    ("bar -r 1", [("\ufeff50\r\n", "█" * 8), ("n/a\n\n", "█" * 8),
                  ("25%\n", "█" * 4)]),
    ("big", [("88\n", "█▂█ █▂█"), ("1234567\n", "█▂█ █▂█"),
             ("Error: timeout\n", "█▂█ █▂█"), ("\n", "█▂█ █▂█"),
             ("1\n", "▂█▂"), ("--\n", "")])])
def test_each_line_shows_as_it_comes(rig, command, lines):
    display, guest = rig.plug(PLAIN), rig.guest
    display.show(f"\n{FULL}")
    guest.shell(f"""rm -f /tmp/pipe /tmp/status; mkfifo /tmp/pipe
        (lcdctl {command} --follow < /tmp/pipe; echo $? > /tmp/status) \
            > /tmp/said 2>&1 &""")
    with guest.open("/tmp/pipe", os.O_WRONLY) as pipe:
        for text, row in lines:
            pipe.write(text)
            guest.sleep(100)
            assert rows_of(display.panel.glass())[1] == looks(row)[0]
    guest.sleep(100)
    assert guest.get("/tmp/status") == "0"
    assert ("warning" in guest.get("/tmp/said")) == (
        command in ("bar -r 1", "big", "print -r 1 --for 9"))


@pytest.mark.slow
def test_following_takes_constant_memory(rig):
    display = rig.plug(PLAIN)
    assert rig.guest.shell("""ulimit -d 9216
        (yes 'far too long for one row' | head -n 20000
         head -c 5000000 /dev/zero; printf '\\nlast') | lcdctl print --follow
        """).count("warning") == 1
    assert display.glass().text == ["last", ""]


def pages(display, command, count):
    display.guest.shell(f"lcdctl page --pause 1 {command} > /dev/null 2>&1 &")
    seen = []
    for number in range(count):
        display.guest.sleep(1000 if number else 250)
        seen.append(display.panel.glass().text)
    display.guest.run("killall lcdctl; sleep 0.1")
    return seen


def test_a_loop_shows_each_page_for_its_time(rig):
    rig.guest.put("/tmp/text", "one\n\f\ftwo\fthree\nfour\nfive\n\f\n")
    lap = [["one", ""], ["two", ""], ["three", "four"], ["five", ""]]
    assert pages(rig.plug(PLAIN), "--loop < /tmp/text", 8) == 2 * lap


def test_blinking_pages_blink_on_every_lap(rig):
    display = rig.plug(PLAIN)
    rig.guest.shell("lcdctl page --blink --loop --pause 1 one &")
    seen = []
    for _ in range(6):
        rig.guest.sleep(500 if seen else 300)
        seen.append(display.panel.glass().text[0])
    rig.guest.shell("killall lcdctl; sleep 0.1")
    assert seen == ["one", ""] * 3


@pytest.mark.parametrize("command, quoted", [
    (r"printf '\033[2Jno\302\233\n' | lcdctl bar --follow", "'?[2Jno?'"),
    (f"echo {'x' * 39}äö | lcdctl bar --follow", f"'{'x' * 39}?'"),
    (r"lcdctl print -a $(printf 'ä\033c\377€😀')", "'ä?c?€😀'"),
    (r"lcdctl print $(printf -- '--x\033c')", "'--x?c' is not an option"),
    ("lcdctl print -dance- -x", "put -- before"),
    ("lcdctl print -r", "'-r' needs a value")])
def test_a_message_is_safe_for_the_terminal(rig, command, quoted):
    rig.plug(PLAIN)
    assert quoted in rig.guest.run(command)[1]


@pytest.mark.parametrize("size", [65536, 65537])
@pytest.mark.parametrize("source", ["< /tmp/text", "$(cat /tmp/text)",
                                    "$(tail -c +3 /tmp/text) x"])
def test_the_limit_of_64_kib(rig, size, source):
    display = rig.plug(PLAIN)
    rig.guest.put("/tmp/text", "x" * size)
    status, output = rig.guest.run(f"lcdctl print -r 0 {source}")
    refused = "longer than 65536" in output
    assert (status, refused, display.glass().text[0]) == (
        (0, False, "x" * 16) if size == 65536 else (1, True, ""))


def test_pages_with_escapes(rig):
    display = rig.plug(PLAIN)
    display.show(define(1))
    text = "'\\e[1;31mSixteen\\e[m cells: \\1 and more\\fnext'"
    assert pages(display, f"-e {text}", 2) == [
        ["Sixteen cells: \1", "and more"], ["next", ""]]
    assert pages(display, "'a\x1b[2Jb'", 1) == [["ab", ""]]
