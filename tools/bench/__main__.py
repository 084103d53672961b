# SPDX-License-Identifier: GPL-2.0-only
"""Measures our driver and mainline's on one emulated panel, in guest time.

Exits with status 1 if a target is missed. An aim that is missed is only shown.
An argument names a folder with the real RPLCD, in place of like_rplcd.py.
"""

import sys
import tempfile
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import Callable, Iterator

from emulator.harness import kernels, machine, userland
from emulator.harness.expanders import chip_source, wired_to
from emulator.harness.guest import Guest
from emulator.harness.panel import DEBUGFS
from emulator.harness.rig import MAINLINE, OURS, Display, Rig
from emulator.harness.tree import PANELS, Node
from . import interfaces
from .dearest import Candidate, Search
from .meters import (ALLOCATIONS, FREES, CpuMeter, bytes_kept, bytes_mapped,
                     traced)
from .sharing import slowdowns

FRAMES = 15
EXECUTION_MS = 0.062
# Four nibbles and a Function Set. An address follows, and then the cells.
GUARD_WAITS = 5
FRAME_INSTRUCTIONS = GUARD_WAITS + 1 + 80
DIRECT = Node(20, 4, name="direct")
READ_BACK = Node(20, 4, name="read-back", read_back=True)
EXPANDER = Node(20, 4, name="expanded", panel="expander")
DROP_IN = Node(20, 4, name="drop-in", compatible="hit,hd44780")
DROP_IN_EXPANDER = Node(20, 4, name="drop-in-expanded", panel="expander",
                        compatible="hit,hd44780")
# The first comes from the shipped overlay, and the second has gpio-pcf857x.
BACKPACK = Node(20, 4, name="auxdisplay", panel="backpack")
DROP_IN_BACKPACK = wired_to("pcf8574", 20, 4, name="drop-in-backpack",
                            compatible="hit,hd44780")
MANY = [Node(20, 4, name=f"many{i}", panel=f"panel{i}") for i in range(PANELS)]

SCRIPTS = {name: Path(__file__).with_name(name)
           for name in ("features.py", "frames_by_rplcd.py", "like_rplcd.py",
                        "other_pin.py")}
LIBRARIES = userland.libraries(Path(sys.argv[1])) if sys.argv[1:] else {}
LIBRARY = "RPLCD.i2c" if LIBRARIES else "like_rplcd"

Frames = Callable[[int], list[str]]


def all_change(number: int) -> list[str]:
    return [chr(ord("A") + (number + row) % 26) * 20 for row in range(4)]


def two_change(number: int) -> list[str]:
    rows = all_change(0)
    rows[1] = f"{rows[1][:9]}{number % 10 * 11:02}{rows[1][11:]}"
    return rows


def in_eight_windows(rows: list[str]) -> str:
    return "".join(f"\x1b[?{row + 1};{column + 1};1;10w\f{text[column:][:10]}"
                   for row, text in enumerate(rows)
                   for column in (0, 10)) + "\x1b[?w"


@dataclass
class Timing:
    shown: float
    blocked: float
    cpu: float
    accesses: float
    transfers: float


class Bench:
    def __init__(self, guest: Guest) -> None:
        self.guest, self.rig, self.cpu = guest, Rig(guest), CpuMeter(guest)
        self.missed = False
        guest.sleep(20000)      # until the kernel's own start-up work is over
        self.cpu_of_looking = min(self.cpu_of(self.look) for _ in range(5))

    def look(self) -> None:
        """What frame() itself does while the CPU meter runs."""
        self.guest.now_ms()
        self.guest.now_ms()
        self.guest.sleep(1)

    def tidy(self) -> None:
        faults = self.rig.tidy()
        if faults:
            sys.exit("\n".join(faults))

    def verdict(self, value: float, at_least: bool, target: float,
                aim: float = 0) -> str:
        def judge(limit: float) -> str:
            met = value >= limit if at_least else value <= limit
            return (f"{'>=' if at_least else '<='} {limit:g} "
                    f"{'met' if met else 'MISSED'}")
        self.missed |= bool(target) and "MISSED" in judge(target)
        return "; ".join([f"target {judge(target)}"] * bool(target)
                         + [f"aim {judge(aim)}"] * bool(aim))

    def compare(self, case: str, theirs: float, ours: float, floor: float,
                target: float, aim: float = 0) -> None:
        print(f"{case:38}{theirs:9.2f}{ours:8.3f}{theirs / ours:8.2f}x"
              f"{f'{floor:.3f}' if floor else '':>8}  "
              + self.verdict(theirs / ours, True, target, aim))

    def limit(self, case: str, value: float, target: float,
              aim: float = 0) -> None:
        print(f"{case:56}{value:8.3f}{'':10}"
              + self.verdict(value, False, target, aim))

    def none(self, case: str, count: int) -> None:
        self.missed |= bool(count)
        print(f"{case:56}{count:8}{'':10}target 0 "
              f"{'MISSED' if count else 'met'}")

    def frame(self, display: Display, rows: list[str], start: str) -> Timing:
        file = display.file
        before = display.panel.counters()
        cpu, began = self.cpu.used_ms(), self.guest.now_ms()
        file.write(start + "\n".join(rows) if start
                   else in_eight_windows(rows))
        returned = self.guest.now_ms()
        if display.driver == OURS:
            file.sync()
        self.guest.sleep(1)
        cpu = self.cpu.used_ms() - cpu - self.cpu_of_looking
        after = display.panel.counters()
        if display.panel.glass().text != rows:
            sys.exit(f"{display.driver} does not show the frame")
        return Timing(after["last_write_ns"] / 1e6 - began, returned - began,
                      cpu, *(after[count] - before[count]
                             for count in ("accesses", "transfers")))

    def frames(self, node: Node, frames: Frames, start: str = "\x1b[H",
               **knobs: int) -> Timing:
        """The median of FRAMES frames, after one to settle.

        Each opens with start, or without that goes to eight windows.
        """
        driver = OURS if node.properties["compatible"] == "gpio-lcd" \
            else MAINLINE
        display = self.rig.plug(node, driver, **knobs)
        if driver == MAINLINE:
            # Its probe drives the data lines while a PCF8574 holds R/W high.
            display.panel.forgive()
        runs = [self.frame(display, frames(number), start)
                for number in range(FRAMES + 1)][1:]
        self.tidy()
        return Timing(**{name: median(vars(run)[name] for run in runs)
                         for name in vars(runs[0])})

    def against_mainline(self) -> None:
        print(f"{'20x4, 4-bit bus; times in ms':38}{'mainline':>9}"
              f"{'gpiolcd':>8}{'ratio':>9}{'floor':>8}")
        floor = FRAME_INSTRUCTIONS * EXECUTION_MS
        theirs, ours = (self.frames(n, all_change) for n in (DROP_IN, DIRECT))
        self.compare("80 cells: last one shown", theirs.shown, ours.shown,
                     floor, 2.6)
        self.compare("80 cells: CPU", theirs.cpu, ours.cpu, 0, 20, 30)
        self.compare("80 cells: writer blocked", theirs.blocked, ours.blocked,
                     0, 800)
        over_floor = ours.shown / floor
        ours = self.frames(DIRECT, all_change, start="")
        self.compare("The same in eight windows: shown", theirs.shown,
                     ours.shown, floor, 0)
        self.compare("The same: CPU", theirs.cpu, ours.cpu, 0, 0)
        self.compare("The same: writer blocked", theirs.blocked, ours.blocked,
                     0, 0)

        for start, name in ("\x1b[H", ""), ("\f", " after \\f"):
            theirs, ours = (self.frames(node, two_change, start)
                            for node in (DROP_IN, DIRECT))
            self.compare(f"2 of 80 cells{name}", theirs.shown, ours.shown,
                         (GUARD_WAITS + 3) * EXECUTION_MS, 28)

        theirs, ours = (self.frames(node, all_change, execution_ns=37000)
                        for node in (DROP_IN, READ_BACK))
        self.compare("80 cells, read-back, 37 us panel", theirs.shown,
                     ours.shown, 80 * 0.037, 3.6, 4)

        theirs, ours = (self.frames(node, all_change, access_us=200)
                        for node in (DROP_IN_EXPANDER, EXPANDER))
        self.compare("80 cells, expander at 200 us", theirs.shown, ours.shown,
                     80 * 4 * 0.2, 1.5)
        print()
        self.limit("80 cells: time over the floor", over_floor, 0, 1.1)
        self.limit("Expander: accesses per character", ours.accesses / 80, 0,
                   4.4)

    def backpack(self) -> None:
        print()
        for khz, target in (100, 3.5), (400, 0):
            floor = 80 * 4 * 9 / khz
            theirs, ours = (self.frames(node, all_change, clock_hz=khz * 1000)
                            for node in (DROP_IN_BACKPACK, BACKPACK))
            self.compare(f"80 cells, PCF8574 at {khz} kHz", theirs.shown,
                         ours.shown, floor, target)
            self.compare("The same: CPU", theirs.cpu, ours.cpu, 0, 0)
            self.compare("The same: transfers", theirs.transfers,
                         ours.transfers, 0, 0)
            if target:
                self.limit("The same: time over the floor", ours.shown / floor,
                           1.2, 1.1)
        print()

    def python_frames(self, python: str, module: str) -> list[float]:
        """Time and bytes for a full frame, and then for two cells."""
        self.guest.put("/tmp/frames", "".join(
            " ".join(",".join(frames(number)) for number in range(FRAMES + 1))
            + "\n" for frames in (all_change, two_change)))
        return list(map(float, self.guest.shell(
            f"/usr/bin/python3 {python} /frames_by_rplcd.py {module} "
            f"{DEBUGFS}/backpack/counters < /tmp/frames").split()))

    @contextmanager
    def bare_bus(self) -> Iterator[None]:
        """The backpack's driver holds the address, also without a display."""
        driver = "/sys/bus/i2c/drivers/gpiolcd"
        panel = self.rig.panel("backpack")
        panel.set(clock_hz=100000)
        self.guest.put(f"{driver}/unbind", "0-0027")
        yield
        panel.forgive()
        self.guest.put(f"{driver}/bind", "0-0027")

    def features(self) -> None:
        guest, python = self.guest, "/usr/bin/python3"
        self.rig.plug(BACKPACK, clock_hz=100000).set(refresh_interval_ms=10**6)
        interfaces.put_texts(guest)
        commands = {
            "C": "features", "Display": f"{python} /features.py Display",
            "class": f"{python} /features.py gpiolcd.rplcd",
            "run": f"{python} -m gpiolcd.run /features.py {LIBRARY}"}
        times = {name: interfaces.of_program(guest, command)
                 for name, command in commands.items()}
        times["lcdctl"] = interfaces.of_lcdctl(guest)
        guest.put("/tmp/empty.py", "\n")
        empty, word, served = (
            interfaces.running_ms(guest, f"{python} {words}") for words in (
                "/tmp/empty.py", "-c 'from gpiolcd import Display\n"
                "Display().print(\"Hello\")'", "-m gpiolcd.run /tmp/empty.py"))
        self.tidy()
        with self.bare_bus():
            times[LIBRARY] = interfaces.of_program(
                guest, f"{python} /features.py {LIBRARY}")
        interfaces.print_table(times)

        c, display = times["C"], times["Display"]
        self.limit(f"Display, one word: over no program ({empty:.0f} ms)",
                   word / empty, 1.5)
        self.limit("An empty program: with gpiolcd.run over without",
                   served / empty, 2.5)
        self.limit("Display, a frame of four rows: ms",
                   display["frame"][0] / 1000, 0.25)
        self.limit("Display, print() of 50,000 characters: over write()",
                   display["print"][1] / display["write"][1], 2)
        self.limit("C, a frame of four rows: over write()",
                   c["frame"][0] / c["write"][0], 2)
        print()

    def through_python(self) -> None:
        self.guest.load("i2c-dev")
        self.rig.plug(BACKPACK, clock_hz=100000).set(refresh_interval_ms=10**6)
        whole, _, two, _ = self.python_frames("", "gpiolcd.rplcd")
        self.limit("RPLCD class at 100 kHz: 80 cells shown, ms", whole, 35)
        self.limit("The same: 2 of 80 cells, ms", two, 6)
        ours = self.python_frames("-m gpiolcd.run", LIBRARY)
        self.tidy()

        with self.bare_bus():
            bare = self.python_frames("", LIBRARY)
        print(f"\n{LIBRARY + ', unchanged':38}{'bare bus':>9}{'gpiolcd':>8}")
        self.compare("80 cells: last one shown", bare[0], ours[0], 0, 1)
        self.compare("2 of 80 cells: bytes on the wire", bare[3], ours[3], 0,
                     10)
        print()

    def other_pin(self) -> None:
        """A plain file is as quick as a Raspberry Pi's registers."""
        self.rig.plug(DIRECT)
        self.guest.shell(f"{userland.RASPBERRY_PI}\n"
                         "head -c 4096 /dev/zero > /dev/gpiomem")
        plain, ours = (map(float, self.guest.shell(
            f"/usr/bin/python3 {option} /other_pin.py").split())
            for option in ("", "-m gpiolcd.run"))
        for call, alone, through in zip(("output", "input", "setup"), plain,
                                        ours):
            self.limit(f"RPi.GPIO.{call}, another pin: over {alone:.0f} "
                       "instructions", through / alone, 2)
        print()
        self.tidy()

    def marquee_beside_a_busy_bus(self) -> None:
        def steps() -> int:
            display.show(f"\f{digits}")
            self.guest.sleep(10000)
            shown = display.panel.glass().text[0]
            display.show("\f")
            return digits.index(shown)

        digits = "".join(map(str, range(100, 160)))
        display = self.rig.plug(DIRECT)
        display.set(overflow="marquee", marquee_step_ms=100, marquee_rest_ms=0)
        alone = steps()
        other = self.rig.plug(BACKPACK, clock_hz=100000, sink=0x3c)
        other.set(overflow="marquee")
        other.show(digits)
        self.guest.shell("oled 8192 > /dev/null 2>&1 &")
        beside = steps()
        self.guest.shell("killall oled; sleep 5")
        other.panel.forgive()
        self.guest.warnings()
        self.limit("Marquee beside a busy bus: % off its pace alone",
                   100 * abs(beside - alone) / alone, 5)
        self.tidy()

    def dearest_write(self) -> None:
        search = Search(self.rig.plug(DIRECT))
        plain = search.cost_ms(Candidate("", (b"x",)))
        found = search.dearest()
        self.limit(f"Longest hold of the lock over plain ({plain:.2f} ms)",
                   search.cost_ms(found) / plain, 8)
        print(f"  The dearest of {len(search.costs)}: "
              f"{b''.join(found.pieces)!r} after {found.setting[-14:]!r}")
        self.tidy()

    def other_timers(self, case: str, busy_tasks: int, target: float) -> None:
        self.guest.shell("while :; do :; done &\n" * busy_tasks + "true")
        theirs, ours = (self.frames(n, all_change) for n in (DROP_IN, DIRECT))
        self.compare(case, theirs.shown, ours.shown,
                     FRAME_INSTRUCTIONS * EXECUTION_MS, target)

    def beside_busy_programs(self) -> None:
        self.guest.shell("while :; do :; done &\n" * 2 + "true")
        self.limit("80 cells beside two busy programs: GPIOs, ms",
                   self.frames(DIRECT, all_change).shown, 20)
        self.limit("The same with read-back",
                   self.frames(READ_BACK, all_change).shown, 20)
        self.limit("The same on a backpack at 100 kHz", self.frames(
            BACKPACK, all_change, clock_hz=100000).shown, 45)

    def cpu_of(self, action: Callable[[], object]) -> float:
        before = self.cpu.used_ms()
        action()
        return self.cpu.used_ms() - before

    def repair(self) -> None:
        display = self.rig.plug(DIRECT)
        display.show("æøåłćźżń" + "x" * 72)
        with_repair = self.cpu_of(lambda: self.guest.sleep(50000))
        display.set(refresh_interval_ms=0)
        without = self.cpu_of(lambda: self.guest.sleep(50000))
        self.limit("Repair: % of a CPU at the default interval",
                   (with_repair - without) / 500, 0.1)

        def latency(number: int) -> float:
            began = self.guest.now_ms()
            display.file.write(f"\x1b[4;20H{number % 10}")
            display.file.sync()
            return self.guest.now_ms() - began

        alone = latency(9)
        display.set(refresh_interval_ms=40)
        worst = 0.0
        for number in range(1500):
            self.guest.sleep(number % 97 / 10)
            worst = max(worst, latency(number))
        self.limit("Repair: longest delay of a write, ms", worst - alone, 10)
        self.tidy()

    def memory(self) -> None:
        self.rig.panel()
        with traced(self.guest, *ALLOCATIONS, *FREES) as lines:
            display = self.rig.plug(DIRECT)
        self.limit("KiB per display, sysfs and devres included",
                   (bytes_kept(lines) + bytes_mapped(self.guest)) / 1024, 64)

        file = display.file
        with traced(self.guest, *ALLOCATIONS) as lines:
            for number in range(20):
                file.write("\fПривет" + "\n".join(all_change(number))
                           + in_eight_windows(all_change(number)) + "\x1bc")
                file.sync()
        self.none("Allocations in 20 writes", len(lines))

        display.set(refresh_interval_ms=0)
        with traced(self.guest, "workqueue/workqueue_execute_start",
                    "timer/hrtimer_expire_entry") as lines:
            self.guest.sleep(60000)
        self.none("Wake-ups in an idle minute, repair off",
                  sum("[gpiolcd]" in line for line in lines))
        self.tidy()

    def scaling(self) -> None:
        self.rig.plug(DIRECT)
        self.guest.shell("yes 'Grüße 23°C' | head -c 10000000 > /tmp/text")
        one, ten = (self.cpu_of(lambda: self.guest.shell(
            f"dd if=/tmp/text of=/dev/lcd bs={size} count=1 conv=fsync"))
            for size in (10**6, 10**7))
        self.limit(f"CPU of one 10 MB write over 1 MB ({one:.0f} ms)",
                   ten / one, 11)
        self.tidy()

        def draw(displays: list[Display]) -> None:
            for number in range(FRAMES):
                for display in displays:
                    display.file.write("\f" + "\n".join(all_change(number)))
                for display in displays:
                    display.file.sync()

        displays = [self.rig.plug(node) for node in MANY]
        draw(displays)
        one, ten = (self.cpu_of(lambda: draw(displays[:count]))
                    for count in (1, 10))
        self.limit("CPU of ten displays over one", ten / one, 11)
        self.tidy()


@contextmanager
def booted(kernel: kernels.Kernel, arguments: str = "") -> Iterator[Bench]:
    nodes = [DIRECT, READ_BACK, EXPANDER, DROP_IN, DROP_IN_EXPANDER,
             DROP_IN_BACKPACK, *MANY]
    with tempfile.TemporaryDirectory() as scratch:
        command = machine.virt_command(
            kernel, Path(scratch), nodes, arguments=arguments,
            extra=chip_source("pcf8574"), files={
                **machine.base_files(kernel), **userland.python(),
                **userland.as_raspberry_pi(), **SCRIPTS, **LIBRARIES},
            overlays=["gpiolcd-i2c,display_width=20,display_height=4"])
        with Guest(command, Path(scratch)) as guest:
            yield Bench(guest)


def main() -> None:
    kernel = kernels.kernel("6.12")
    print(f"Linux {kernel.release} under QEMU, in guest time at one "
          "instruction per ns\n")
    with booted(kernel) as bench:
        bench.against_mainline()
        bench.backpack()
        bench.through_python()
        bench.features()
        bench.other_pin()
        bench.marquee_beside_a_busy_bus()
        bench.repair()
        bench.memory()
        bench.scaling()
        bench.dearest_write()
        print()
        bench.beside_busy_programs()
    for length_ms, slowdown in slowdowns(kernel):
        bench.limit(f"A job of {length_ms} ms beside a marquee on i2c-gpio: "
                    "times", slowdown, 2.2)
    missed = bench.missed
    print()
    for case, arguments, busy_tasks, target in (
            ("80 cells, highres=off", "highres=off", 0, 1),
            ("80 cells, threadirqs, 4 busy tasks", "threadirqs", 4, 2)):
        with booted(kernel, arguments) as bench:
            bench.other_timers(case, busy_tasks, target)
        missed |= bench.missed
    sys.exit(missed)


main()
