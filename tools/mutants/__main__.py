# SPDX-License-Identifier: GPL-2.0-only
"""Makes seeded changes to a copy of the checkout, and tests each one.

Exits with status 1 if the tests catch less than TARGET_PERCENT of them.
"""

import argparse
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from random import Random

from emulator.harness.host import ROOT, CommandError, run
from tests.run import QUICK, files_of, pytest_command
from .changes import FINE_KINDS, Change, changes_in, harmless, lines_since

TARGET_PERCENT = 90
# Many changes hang a guest, and no call of a quick test takes nearly as long.
SILENCE_S = 45
SOURCES = ("driver/**/*.[ch]", "userspace/lcdctl/**/*.[ch]",
           "userspace/lib/*.[ch]", "userspace/python/gpiolcd/**/*.py")
GENERATED = Path("driver/text/tables.c")
# This suite takes seconds, so it runs before those that are nearest.
SHORTEST = "host"
# Here pytest notes which test of each suite has failed.
FAILED = "build/failed"
BUILD_ALL = ("from emulator.harness import build, kernels;"
             "build.lcdctl('arm64');"
             "build.modules(kernels.for_tests('6.12'))")


def copy_checkout(into: Path) -> None:
    for name in run("git", "ls-files", "--cached", "--others",
                    "--exclude-standard").splitlines():
        if (ROOT / name).exists():
            (into / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, into / name)
    (into / "build/results").mkdir(parents=True)


def nearness(test: str, source: Path) -> int:
    """How much of its path a test file shares with a source file."""
    return len(os.path.commonprefix([
        test.removeprefix("tests/").replace("test_", ""),
        str(source).removeprefix("userspace/").replace("gpiolcd/", "")]))


def nearest_first(suite: str, source: Path) -> list[str]:
    return sorted(files_of(suite, quick=True),
                  key=lambda test: -nearness(test, source))


def stop(suite: subprocess.Popen[bytes]) -> None:
    """A build that is killed at once leaves a broken file that looks new."""
    os.killpg(suite.pid, signal.SIGTERM)
    time.sleep(0.5)
    os.killpg(suite.pid, signal.SIGKILL)
    suite.wait()


def first_failure(copy: Path, suites: list[str], limit_s: float,
                  options: list[str], source: Path = Path()) -> list[str]:
    """Run the suites side by side, until one fails or the time is up.

    Returns that one, or those that were still running, or nothing.
    """
    waiting = list(suites)
    running: dict[str, subprocess.Popen[bytes]] = {}
    deadline = time.monotonic() + limit_s
    try:
        while waiting or running:
            while waiting and len(running) < (os.cpu_count() or 1):
                name = waiting.pop(0)
                running[name] = subprocess.Popen(
                    [*pytest_command(name, quick=True), "-x", *options,
                     "-o", f"cache_dir={FAILED}/{name}",
                     *nearest_first(name, source)], cwd=copy,
                    stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL,
                    env={**os.environ, "GUEST_TIMEOUT_S": f"{SILENCE_S}"},
                    start_new_session=True)
            time.sleep(0.1)
            for name, process in list(running.items()):
                if process.poll() is not None and running.pop(name).returncode:
                    return [name]
            if time.monotonic() > deadline:
                return list(running)
        return []
    finally:
        for process in running.values():
            stop(process)


def catchers(copy: Path, change: Change, limit_s: float) -> list[str]:
    """A failure or a hang counts only if it comes again.

    The second run begins with the test that has failed.
    """
    source = change.path
    shutil.rmtree(copy / FAILED, ignore_errors=True)
    suites = sorted(QUICK, key=lambda name: (
        name != SHORTEST, -nearness(nearest_first(name, source)[0], source)))
    while suspects := first_failure(copy, suites, limit_s, [], source):
        if found := first_failure(copy, suspects, limit_s, ["--failed-first"],
                                  source):
            return found
        print(f"    {', '.join(suspects)} failed once, and then passed")
        suites = [name for name in suites if name not in suspects]
    return []


def name_catcher(copy: Path, suites: list[str], limit_s: float) -> str:
    """Call this without the change, so that a broken test catches nothing."""
    notes = copy / FAILED / suites[0] / "v/cache/lastfailed"
    tests = json.loads(notes.read_text("utf-8")) if notes.exists() else []
    if not tests:
        return f"a hang of {', '.join(suites)}"
    if first_failure(copy, suites[:1], limit_s, ["--last-failed"]):
        sys.exit(f"{', '.join(tests)} now fails without any change.")
    return ", ".join(tests)


def compiles(copy: Path, change: Change) -> bool:
    try:
        if change.path.suffix == ".py":
            compile((copy / change.path).read_bytes(), change.path, "exec")
        else:
            run(sys.executable, "-c", BUILD_ALL, cwd=copy)
    except (CommandError, SyntaxError):
        return False
    return True


def try_changes(copy: Path, changes: list[Change], count: int) -> bool:
    """Return whether the target is met."""
    print("Running the tests without a change.", flush=True)
    began = time.monotonic()
    if first_failure(copy, list(QUICK), float("inf"), []):
        sys.exit("'make test' fails without any change. Fix that first.")
    limit_s = 2 * (time.monotonic() - began)

    known, caught = harmless(), 0
    survivors: list[str] = []
    excused: list[str] = []
    while changes and caught + len(survivors) < count:
        change = changes.pop()
        file = copy / change.path
        text = file.read_text("utf-8")
        number, line = change.line(text)
        name = f"{change.path}:{number}: {line}"
        reason = known.get((str(change.path), line))
        file.write_text(change.apply(text), "utf-8")
        counts = not reason and compiles(copy, change)
        suites = catchers(copy, change, limit_s) if counts else []
        file.write_text(text, "utf-8")
        if reason:
            verdict = "changes no behaviour, and does not count"
            excused.append(f"{name}\n    {reason}")
        elif not counts:
            verdict = "does not compile, and does not count"
        elif suites:
            verdict = f"caught by {name_catcher(copy, suites, limit_s)}"
            caught += 1
        else:
            verdict = "SURVIVED"
            survivors.append(name)
        print(f"[{caught + len(survivors)}/{count}] {name}\n    {verdict}",
              flush=True)

    for title, names in (("Without an effect:", excused),
                         ("Survivors:", survivors)):
        if names:
            print("", title, *sorted(names), sep="\n")
    total = caught + len(survivors)
    print(f"\n{caught} of {total} caught; the target is {TARGET_PERCENT}%")
    return total > 0 and 100 * caught >= TARGET_PERCENT * total


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=60)
    parser.add_argument("--path", type=Path, default=Path(),
                        help="change only this file, or those in this folder")
    parser.add_argument("--match", default="",
                        help="a regular expression; make only the changes "
                        "whose line, as it is printed, has it")
    parser.add_argument("--since", metavar="COMMIT",
                        help="change only the lines that are newer than this")
    parser.add_argument("--fine", action="store_true",
                        help=f"make only these kinds: {', '.join(FINE_KINDS)}")
    arguments = parser.parse_args()
    try:
        wanted = re.compile(arguments.match)
    except re.error as error:
        parser.error(f"{arguments.match} is no regular expression: {error}")
    paths = sorted({path.relative_to(ROOT) for pattern in SOURCES
                    for path in ROOT.glob(pattern)
                    if path.is_relative_to((ROOT / arguments.path).resolve())}
                   - {GENERATED})
    try:
        new = {path: lines_since(arguments.since, path)
               for path in paths if arguments.since}
    except CommandError as error:
        parser.error(str(error))
    with tempfile.TemporaryDirectory() as scratch:
        copy = Path(scratch)
        copy_checkout(copy)
        texts = {path: (copy / path).read_text("utf-8") for path in paths}
        changes = [change for path in paths
                   for change in changes_in(copy, path)
                   for number, line in [change.line(texts[path])]
                   if wanted.search(line)
                   and (not arguments.since or number in new[path])
                   and (change.kind in FINE_KINDS or not arguments.fine)]
        if not changes:
            parser.error(f"no change in {arguments.path} matches "
                         f"'{arguments.match}'; the sources are "
                         f"{', '.join(SOURCES)}")
        Random(arguments.seed).shuffle(changes)
        sys.exit(not try_changes(copy, changes, arguments.count))


if __name__ == "__main__":
    main()
