# SPDX-License-Identifier: GPL-2.0-only
"""Runs libFuzzer on each target in tests/driver/core, under ASan and UBSan."""

import argparse
from pathlib import Path

from emulator.harness.host import BUILD, run
from tests.driver.core import corpus, native


def fuzz(target: str, work: Path, *options: str) -> str:
    """Return libFuzzer's last line. A finding is kept in work."""
    directory = work / target
    directory.mkdir(parents=True, exist_ok=True)
    corpus.write(target, directory, seed=0, count=100)
    program = native.compile_program(
        f"fuzz-{target}", native.fuzz_targets()[target], "-fsanitize=fuzzer",
        *native.SANITIZERS, compiler="clang")
    return run(program, "-max_len=1024", *options, directory,
               cwd=work).splitlines()[-1]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("seconds", type=int, help="for each target")
    seconds = parser.parse_args().seconds
    for target in native.fuzz_targets():
        print(target, fuzz(target, BUILD / "fuzz",
                           f"-max_total_time={seconds}"), flush=True)


if __name__ == "__main__":
    main()
