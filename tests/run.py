# SPDX-License-Identifier: GPL-2.0-only
"""Runs the test suites, as many at a time as there are CPUs, and sums up."""

import argparse
import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor, as_completed
from xml.etree import ElementTree

from .harness.host import BUILD, ROOT

# Name: the kernel and the tests. In each level, the longest suite is first.
BOTH_LEVELS = {
    "guest-6.12": ("6.12", "tests/guest tests/traced"),
    "clients": ("6.12", "tests/clients"),
    "boot": ("6.12", "tests/boot"),
    "host": ("6.12", "tests/host"),
}
# Setup's slow tests need a kernel that takes overlays, which must be built.
QUICK = {"setup": ("6.12", "tests/setup"), **BOTH_LEVELS}
ALL = {
    "guest-debug": ("debug", "tests/guest tests/boot/test_life_cycle.py "
                    "tests/boot/test_neighbours.py "
                    "tests/boot/test_buttons.py"),
    "loans-debug": ("debug", "tests/setup/test_loans.py"),
    "guest-newest": ("newest", "tests/guest tests/boot/test_life_cycle.py "
                     "tests/boot/test_neighbours.py "
                     "tests/stress/test_overlay_removal.py"),
    "system": ("6.12", "tests/system"),
    "setup": ("newest", "tests/setup"),
    "races": ("debug", "tests/stress/test_races.py "
              "tests/stress/test_overlay_removal.py"),
    "lint": ("6.12", "tests/lint"),
    "campaign": ("6.12", "tests/stress/test_campaign.py "
                 "tests/stress/test_idle_noise.py"),
    "guest-6.1": ("6.1", "tests/guest tests/traced"),
    **BOTH_LEVELS,
    "promise": ("6.12", "tests/promise"),
    "boot-6.1": ("6.1", "tests/boot/test_neighbours.py "
                 "tests/boot/test_boards.py tests/boot/test_coming_back.py "
                 "tests/boot/test_buttons.py tests/boot/test_load.py "
                 "tests/boot/test_waits.py"),
    "loans-6.1": ("6.1", "tests/setup/test_loans.py"),
    "loans-6.12": ("6.12", "tests/setup/test_loans.py"),
    "fuzz": ("6.12", "tests/stress/test_fuzz.py"),
}
SEED = 20270102
SHUFFLED = {f"shuffled-{name}": suite for name, suite in QUICK.items()}
ALL.update(SHUFFLED)


def pytest_command(name: str, quick: bool) -> list[str]:
    """The command that runs a suite, from the top of a checkout."""
    kernel, paths = ({**ALL, **QUICK} if quick else ALL)[name]
    return [sys.executable, "-m", "pytest", "-q", f"--kernel={kernel}",
            f"--basetemp=build/results/{name}",
            *(["-m", "not slow"] if quick or name in SHUFFLED else []),
            *([f"--shuffle={SEED}"] if name in SHUFFLED else []),
            *paths.split()]


def run_suite(name: str, quick: bool) -> tuple[str, int, int]:
    """Return a report, and how many tests have passed and failed."""
    results = BUILD / f"results/{name}.xml"
    results.parent.mkdir(parents=True, exist_ok=True)
    results.unlink(missing_ok=True)
    began = time.monotonic()
    done = subprocess.run(
        [*pytest_command(name, quick), f"--junitxml={results}"],
        cwd=ROOT, text=True, errors="replace",
        stdout=subprocess.PIPE, stderr=subprocess.STDOUT)

    # A test that was skipped or could not be set up has failed.
    verdicts = [all(child.tag not in ("failure", "error", "skipped")
                    for child in case)
                for case in (ElementTree.parse(results).iter("testcase")
                             if results.exists() else ())]
    passed = sum(verdicts)
    failed = max(len(verdicts) - passed, bool(done.returncode))
    return (f"{done.stdout if failed else ''}{name:20}{passed:4} of "
            f"{passed + failed} in {time.monotonic() - began:.0f} s"
            + (f", with --shuffle={SEED}" if name in SHUFFLED else ""),
            passed, failed)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("level", choices=("quick", "all"))
    parser.add_argument("suites", nargs="*", help=", ".join(ALL))
    arguments = parser.parse_args()
    quick = arguments.level == "quick"
    names = arguments.suites or (QUICK if quick else ALL)
    if set(names) - set(ALL):
        parser.error(f"the suites are {', '.join(ALL)}")

    print(f"Running {', '.join(names)}. The first run fetches kernels.",
          flush=True)
    passed = failed = 0
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for future in as_completed([pool.submit(run_suite, name, quick)
                                    for name in names]):
            report, more_passed, more_failed = future.result()
            print(report, flush=True)
            passed, failed = passed + more_passed, failed + more_failed
    print(f"{passed} passed, {failed} failed")
    sys.exit(bool(failed))


if __name__ == "__main__":
    main()
