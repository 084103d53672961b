# SPDX-License-Identifier: GPL-2.0-only
"""Prints the lines of the core that the host tests never run."""

import os
import re
import sys

from emulator.harness.host import BUILD, ROOT, run
from tests.driver.core import native
from tests.run import files_of


def main() -> None:
    for old in BUILD.glob("host/**/*.gcda"):
        old.unlink()
    os.environ["GPIOLCD_COVERAGE"] = "1"
    run(sys.executable, "-m", "pytest", *files_of("host", quick=False))

    reached = total = 0
    for source in sorted({path for paths in native.fuzz_targets().values()
                          for path in paths if path.relative_to(ROOT).parts[0]
                          in ("driver", "userspace")}):
        counts: dict[int, bool] = {}
        for notes in BUILD.glob(
                f"host/*/{source.relative_to(ROOT).with_suffix('.gcda')}"):
            listing = run("gcov", "--stdout", notes).split("Source:")
            for count, line in re.findall(r"^ *([\d#]+)\*?: *(\d+):", "".join(
                    part for part in listing if part.startswith(str(source))),
                    re.M):
                counts[int(line)] = counts.get(int(line)) or "#" not in count
        missed = [line for line, ran in counts.items() if not ran]
        reached += len(counts) - len(missed)
        total += len(counts)
        print(f"{str(source.relative_to(ROOT)):32}{len(counts):5} lines, "
              f"missed: {' '.join(map(str, missed)) or 'none'}")
    print(f"{reached} of {total} lines, {reached / total:.1%}")


main()
