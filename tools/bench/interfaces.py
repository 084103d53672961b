# SPDX-License-Identifier: GPL-2.0-only
"""Each feature through each interface, for a short and for a long text."""

from emulator.harness.guest import Guest

SHORT = "Backup done at 23:05 in Köln"
LONG = ("The quick brown fox jumps over the lazy dog. " * 1200)[:50000]
TEXTS = '"$(cat /tmp/short)" "$(cat /tmp/long)"'
# Of the other features, the length of the text says nothing.
WITH_TEXT = ("print", "window", "notice", "pages")
COMMANDS = {
    "frame": "print -r 0 < /tmp/frame", "print": "print -r 0 < /tmp/{}",
    "window": "print -r 2 --overflow word < /tmp/{}",
    "notice": "print --for 0.001 < /tmp/{}",
    "pages": "page --for 0.001 --loop < /tmp/{}", "bar": "bar 42",
    "big": "big 12:34", "glyph": "glyph 0 1 2 3 4 5 6 7 8",
    "light": "backlight on"}

# By feature: microseconds for the short text, and for the long one.
Times = dict[str, list[float]]


def put_texts(guest: Guest) -> None:
    for name, text in (("short", SHORT), ("long", LONG),
                       ("frame", f"{SHORT[:20]}\n" * 4)):
        guest.put(f"/tmp/{name}", text)


def of_program(guest: Guest, command: str) -> Times:
    return {name: list(map(float, times)) for name, *times in map(
        str.split, guest.shell(f"{command} {TEXTS}").splitlines())}


def running_ms(guest: Guest, command: str) -> float:
    """The least of three runs, without the start of the shell."""
    def once(line: str) -> float:
        began = guest.now_ms()
        guest.shell(line)
        return guest.now_ms() - began

    return min(once(command) for _ in range(3)) - once(":")


def of_lcdctl(guest: Guest) -> Times:
    """The glass is the same after the first run, so no bus is waited for."""
    times: Times = {}
    for name, command in COMMANDS.items():
        times[name] = [1000 * running_ms(guest, f"lcdctl {command}".format(
            text)) for text in ("short", "long")]
        guest.shell("lcdctl clear")
    return times


def print_table(columns: dict[str, Times]) -> None:
    print(f"{'Microseconds for the caller':28}"
          + "".join(f"{name:>12}" for name in columns))
    for feature in COMMANDS:
        for index in range(1 + (feature in WITH_TEXT)):
            print(f"{feature + ', long text' * index:28}" + "".join(
                f"{times[feature][index]:12.0f}" if feature in times
                else " " * 12 for times in columns.values()))
    print()
