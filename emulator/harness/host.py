# SPDX-License-Identifier: GPL-2.0-only
"""Where things live on the host, and how commands are run there."""

import fcntl
import os
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path
from typing import Iterable, Iterator

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / "build"
# Outside the tree, because Kbuild's clean deletes every module below it.
CACHE = Path(os.environ.get("GPIOLCD_CACHE")
             or Path.home() / ".cache" / "gpiolcd")
JOBS = f"-j{os.cpu_count()}"


class CommandError(Exception):
    """A command failed; the message holds all that it printed."""


def run(*command: object, cwd: Path = ROOT) -> str:
    """Return what the command printed on both of its outputs."""
    words = [str(word) for word in command]
    # The jobserver and variables of the make that started us are not ours.
    env = {name: value for name, value in os.environ.items()
           if name not in ("MAKEFLAGS", "MFLAGS", "MAKELEVEL")}
    env["PATH"] += ":/usr/sbin:/sbin"
    done = subprocess.run(words, cwd=cwd, env=env, text=True,
                          errors="replace", stdin=subprocess.DEVNULL,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    if done.returncode:
        raise CommandError(f"{' '.join(words)}: exit status "
                           f"{done.returncode}\n{done.stdout}")
    return done.stdout


def remake(target: Path, inputs: Iterable[Path], before: Iterable[object],
           after: Iterable[object] = ()) -> None:
    """Make a target unless it is newer than its inputs.

    The command is the words before and after the name of its output. If it
    is interrupted, it leaves no target that looks new.
    """
    if not target.exists() or target.stat().st_mtime <= max(
            path.stat().st_mtime for path in inputs):
        fresh = target.with_suffix(".new")
        run(*before, fresh, *after)
        fresh.replace(target)


def progress(message: str) -> None:
    print(f"[{message}]", file=sys.stderr, flush=True)


@contextmanager
def locked(directory: Path) -> Iterator[None]:
    """Keep the suites that run side by side out of each other's builds."""
    directory.parent.mkdir(parents=True, exist_ok=True)
    with open(f"{directory}.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield
