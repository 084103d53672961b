# SPDX-License-Identifier: GPL-2.0-only
"""Threads, tasks, signal handlers, forks and other programs on one display."""

import pytest

from .display_programs import OPENING, texts

WRITERS = {
    "Display": """WRITE = "gpiolcd_print"
def show(text, row): lcd.print(text, row)
""",
    "an old class": """from gpiolcd import I2C_LCD_driver
old, WRITE = I2C_LCD_driver.lcd(), "gpiolcd_write"
def show(text, row): old.lcd_display_string(text, row + 1)
"""}


def test_two_tasks_that_await_inside_frames(clients):
    clients.use("backpack")
    assert texts(clients, """
import asyncio
async def later():
    await asyncio.sleep(0.5)
    lcd.print("!", 0, 9)
async def draw(row):
    with lcd.frame():
        lcd.print(f"task {row}", row)
        child = asyncio.create_task(later())
        await asyncio.sleep(0.1 + row / 10)
    look()
    await child
async def main():
    await asyncio.gather(draw(0), draw(1))
asyncio.run(main())
look()
""") == [["task 0", ""], ["task 0", "task 1"], ["task 0   !", "task 1"]]


@pytest.mark.parametrize("writer", WRITERS)
def test_a_fork_while_another_thread_prints(clients, writer):
    clients.use("backpack")
    assert texts(clients, WRITERS[writer] + """
import threading
from gpiolcd._library import c
inside, real_write = threading.Event(), getattr(c, WRITE)
def stall(*arguments):
    setattr(c, WRITE, real_write)
    inside.set()
    time.sleep(1)
    return real_write(*arguments)
setattr(c, WRITE, stall)
threading.Thread(target=show, args=("thread", 0)).start()
inside.wait()
if not os.fork():
    show("child", 1)
    os._exit(0)
os.wait()
look()
""") == [["", "child"]]


def test_threads_do_not_mix_on_an_old_class(clients):
    clients.use("backpack")
    assert texts(clients, WRITERS["an old class"] + """
import threading
def slowly(text, cells=old._chip.cells):
    time.sleep(0.1)
    return cells(text)
old._chip.cells = slowly
threads = [threading.Thread(target=show, args=(f"row {row}", row))
           for row in (0, 1)]
for step in threading.Thread.start, threading.Thread.join:
    list(map(step, threads))
look()
""") == [["row 0", "row 1"]]


def test_close_waits_for_a_thread_that_writes(clients):
    clients.use("backpack")
    assert texts(clients, """
import threading
from gpiolcd.rplcd import CharLCD
old = CharLCD("PCF8574", 0x27, cols=16, rows=2)
from gpiolcd._library import c
real_write = c.gpiolcd_write
def stall(*arguments):
    c.gpiolcd_write = real_write
    closer.start()
    time.sleep(0.1)
    return real_write(*arguments)
c.gpiolcd_write, closer = stall, threading.Thread(target=old.close)
old.write_string("whole")
closer.join()
look()
""") == [["whole", ""]]


@pytest.mark.parametrize("writer, block", [
    ("Display", "lcd.frame()"), ("an old class", "old._chip.changing()")])
@pytest.mark.parametrize("arguments", ["number, frame", "*_"])
def test_a_signal_handler_s_text_shows_at_once(clients, writer, block,
                                               arguments):
    clients.use("backpack")
    assert texts(clients, WRITERS[writer] + f"""
import signal
def handler({arguments}):
    show("handler", 1)
    look()
signal.signal(signal.SIGUSR1, handler)
with {block}:
    signal.raise_signal(signal.SIGUSR1)
    show("main", 0)
look()
""") == [["", "handler"], ["main", "handler"]]


def test_the_windows_of_other_programs(clients):
    clients.use("backpack")
    assert texts(clients, r"""
os.system("printf '\033[?1;2;1;4;2wleft\033[?2;1;;;;9000wnote' > /dev/lcd")
lcd.alert("raid", "RAID", row=0, align="right")
lcd.print("under\nbelow")
assert [(one.row, one.column, one.rows, one.columns, one.name,
         bool(one.seconds)) for one in lcd.windows()] == [
    (0, 1, 1, 4, None, False), (1, 0, 1, 16, None, True),
    (0, 0, 1, 16, "raid", False)]
lcd.close_windows()
look()
lcd.clear_alert("raid")
look()
""") == [["            RAID", "below"], ["under", "below"]]


def test_a_container_without_sysfs(clients):
    clients.use("backpack")
    clients.guest.put("/tmp/inner.py", """from gpiolcd import Display, rplcd
rplcd.CharLCD("PCF8574", 0x27, cols=16, rows=2).write_string("old")
Display().print("ガ", 1, align="right")
Display().wait()
Display().light""")
    _, output = clients.guest.run(
        "unshare -m sh -c 'mount -t tmpfs none /sys; /usr/bin/python3 "
        "/tmp/inner.py'")
    assert "in a container, mount /sys" in output
    assert clients.panels["backpack"].glass().codes[1][-2:] == b"\xb6\xde"
    assert clients.panels["backpack"].glass().text[0] == "old"


@pytest.mark.parametrize("start", [
    "await asyncio.create_task(task())",
    pytest.param("await asyncio.to_thread(lcd.print, 'other', 1)",
                 marks=pytest.mark.slow),
    "(child := multiprocessing.Process(target=lcd.print, args=('other', 1))"
    ").start(); child.join()"])
def test_what_is_started_inside_a_frame_shows_at_once(clients, start):
    clients.use("backpack")
    assert texts(clients, f"""
import asyncio, multiprocessing
async def task():
    lcd.print("other", 1)
async def main():
    with lcd.frame():
        lcd.print("frame")
        {start}
        look()
    look()
asyncio.run(main())
""") == [["", "other"], ["frame", "other"]]


def test_a_window_does_not_cover_a_later_alert(clients):
    clients.use("backpack")
    assert texts(clients, """
live = lcd.window(name="live")
live.show("one")
lcd.alert("raid", "RAID")
live.show("two")
look()
lcd.alert("live", "again")
look()
""") == [["RAID", ""], ["again", ""]]


def test_two_threads_that_wait_for_a_key_share_one_queue(clients):
    clients.use("plate")
    glass, = clients.run(OPENING + """
import threading
from gpiolcd._library import c
together, real_open = threading.Barrier(2), c.gpiolcd_open_keys
def stall(*arguments):
    together.wait()
    return real_open(*arguments)
c.gpiolcd_open_keys, files = stall, []
threads = [threading.Thread(target=lambda: files.append(lcd.fileno()))
           for _ in range(2)]
for step in threading.Thread.start, threading.Thread.join:
    list(map(step, threads))
lcd.clear()
lcd.print(files == [lcd.fileno()] * 2)
look()
""", "LCD_DEVICE=/dev/lcd1")
    assert glass.text[0] == "True"
