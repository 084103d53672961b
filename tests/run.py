# SPDX-License-Identifier: GPL-2.0-only
"""Runs the test suites, as many at a time as there are CPUs, and sums up."""

import argparse
import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path
from xml.etree import ElementTree

from emulator.harness.host import BUILD, ROOT

# A test file is in the group that names the longest start of its path. The
# tests of a group share a guest, or need the same kind of kernel.
GROUPS = {
    "host": "driver/core dts/test_wiring_pictures lcdctl/test_help tables "
            "lib/test_calls lib/test_simulation python/test_parts "
            "python/test_run_start tools",
    "driver": "driver emulator/test_model",
    "traced": "driver/device/test_leaks driver/device/test_locks "
              "driver/panel/test_timers driver/panel/test_tracepoints",
    "commands": "lcdctl lib/test_library",
    "life-cycle": "driver/device/test_life_cycle",
    "neighbours": "driver/panel/test_neighbours",
    "buttons": "driver/device/test_buttons",
    "buses": "driver/device/test_coming_back driver/panel/test_load "
             "driver/panel/test_waits dts/test_boards",
    "own-guest": "driver/device/test_wiring driver/light/test_kernel_options "
                 "driver/panel/test_x86 dts emulator lcdctl/doctor lib",
    "python": "python",
    "setup": "lcdctl/setup",
    "loans": "lcdctl/setup/test_loans",
    "stress": "driver/device/test_stress",
    "removal": "driver/device/test_overlay_removal",
    "campaign": "driver/panel/test_campaign driver/panel/test_idle_noise",
    "fuzz": "driver/core/test_fuzz",
    "lint": "lint", "promise": "promise", "system": "system",
}
# Name: the kernel and the groups. In each level, the longest suite is first.
BOTH_LEVELS = {
    "guest-6.12": ("6.12", "driver traced commands buttons"),
    "clients": ("6.12", "python"),
    "boot": ("6.12", "own-guest life-cycle neighbours buses"),
    "host": ("6.12", "host"),
}
# Setup's slow tests need a kernel that takes overlays, which must be built.
QUICK = {"setup": ("6.12", "setup loans"), **BOTH_LEVELS}
ALL = {
    "system": ("6.12", "system"),
    "guest-debug": ("debug", "driver life-cycle neighbours buttons"),
    "setup": ("newest", "setup loans"),
    "boot": BOTH_LEVELS["boot"],
    "races": ("debug", "stress removal"),
    "loans-debug": ("debug", "loans"),
    "lint": ("6.12", "lint"),
    "boot-6.1": ("6.1", "neighbours buttons buses"),
    **BOTH_LEVELS,
    "promise": ("6.12", "promise"),
    "fuzz": ("6.12", "fuzz"),
    "guest-newest": ("newest", "driver life-cycle neighbours removal"),
    "campaign": ("6.12", "campaign"),
    "guest-6.1": ("6.1", "driver traced"),
    "loans-6.1": ("6.1", "loans"),
    "loans-6.12": ("6.12", "loans"),
}
SEED = 20270102
SHUFFLED = {f"shuffled-{name}": suite for name, suite in QUICK.items()}
ALL.update(SHUFFLED)


def group_of(file: Path) -> str:
    """A file in no group is an error, so that none is left out."""
    name = str(file.relative_to("tests"))
    starts = {start: group for group, paths in GROUPS.items()
              for start in paths.split() if name.startswith(start)}
    if not starts:
        sys.exit(f"{file} is in no group of tests/run.py")
    return starts[max(starts, key=len)]


def suite_named(name: str, quick: bool) -> tuple[str, str]:
    return ({**ALL, **QUICK} if quick else ALL)[name]


def files_of(name: str, quick: bool) -> list[str]:
    groups = suite_named(name, quick)[1].split()
    files = sorted(path.relative_to(ROOT)
                   for path in ROOT.glob("tests/**/test_*.py"))
    return [str(file) for file in files if group_of(file) in groups]


def pytest_command(name: str, quick: bool) -> list[str]:
    """The command that runs a suite, but for the names of its files."""
    kernel = suite_named(name, quick)[0]
    return [sys.executable, "-m", "pytest", "-q", f"--kernel={kernel}",
            f"--basetemp=build/results/{name}",
            *(["-m", "not slow"] if quick or name in SHUFFLED else []),
            *([f"--shuffle={SEED}"] if name in SHUFFLED else [])]


def run_suite(name: str, quick: bool) -> tuple[str, int, int]:
    """Return a report, and how many tests have passed and failed."""
    results = BUILD / f"results/{name}.xml"
    results.parent.mkdir(parents=True, exist_ok=True)
    results.unlink(missing_ok=True)
    began = time.monotonic()
    done = subprocess.run(
        [*pytest_command(name, quick), f"--junitxml={results}",
         *files_of(name, quick)],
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
