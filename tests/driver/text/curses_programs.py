# SPDX-License-Identifier: GPL-2.0-only
"""Programs for test_terminal.py that make ncurses use its shortcuts."""

import curses
import locale
import sys
from random import Random

WORDS = "Radio Podcasts Settings Network Volume Alarm Playlists About".split()


def menu(screen, rows, columns):
    """Scrolls down and then up again."""
    for top in 0, 1, 2, 3, 4, 3, 1:
        for row in range(rows):
            screen.addstr(row, 0, f"{top + row} {WORDS[top + row]} menu entry"
                          .ljust(columns)[:columns - 1])
        screen.refresh()


def log(screen, rows, columns):
    screen.scrollok(True)
    for number, word in enumerate(WORDS):
        screen.addstr(f"\n{number}\t{word * (number % 4)} 23°C")
        screen.refresh()


def box(screen, rows, columns):
    screen.box()
    screen.addstr(1, 1, "=" * (columns - 4))
    screen.refresh()
    screen.addstr(1, 2, " " * (columns - 8))


def editor(screen, rows, columns):
    """Inserts and deletes cells and rows at random."""
    random = Random(1)
    for _ in range(150):
        screen.move(random.randrange(rows), random.randrange(columns))
        random.choice([
            lambda: screen.insstr(" ".join(random.sample(WORDS, 3))),
            lambda: screen.insstr(" ".join(random.sample(WORDS, 3))),
            lambda: screen.insch("*"), screen.delch, screen.delch,
            screen.insertln, screen.deleteln, screen.clrtoeol])()
        screen.refresh()
    screen.insstr(0, 0, "done")


if __name__ == "__main__":
    locale.setlocale(locale.LC_ALL, "")
    window = curses.initscr()
    window.idlok(True)
    globals()[sys.argv[1]](window, *window.getmaxyx())
    window.refresh()
