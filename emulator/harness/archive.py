# SPDX-License-Identifier: GPL-2.0-only
"""Unpacks Debian packages into the cache without installing them."""

import re
import shutil
import tempfile
import time
from pathlib import Path
from typing import Callable

from .host import CACHE, locked, progress, run

KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"
LIST_LIFETIME_S = 3600


def cached(name: str, fill: Callable[[Path], None], key: str = "") -> Path:
    """Return a cache directory, filled anew unless it was made for key."""
    directory = CACHE / name
    stamp = directory / ".complete"
    with locked(directory):
        if not stamp.exists() or stamp.read_text() != key:
            progress(f"preparing {name}, once")
            shutil.rmtree(directory, ignore_errors=True)
            directory.mkdir()
            fill(directory)
            stamp.write_text(key)
    return directory


def _mirrors(label: str) -> list[str]:
    return run("apt-get", "indextargets", "--format", "$(REPO_URI)",
               f"Label: {label}").split()[:1]


class Archive:
    """One suite and architecture of the mirror that the system uses."""

    def __init__(self, suite: str, arch: str = "") -> None:
        self.suite = suite
        self.arch = arch or run("dpkg", "--print-architecture").strip()
        self.state = CACHE / f"apt-{suite}-{self.arch}"

    def _options(self) -> list[str]:
        return [f"-o{option}" for option in (
            f"Dir::State::Lists={self.state}/lists",
            f"Dir::Cache={self.state}",
            "Dir::State::status=/dev/null",
            f"Dir::Etc::SourceList={self.state}/sources.list",
            "Dir::Etc::SourceParts=/dev/null",
            f"APT::Architecture={self.arch}",
            f"APT::Architectures={self.arch}",
            "Acquire::Retries=3")]

    def _update(self) -> None:
        stamp = self.state / "updated"
        if (stamp.exists()
                and time.time() - stamp.stat().st_mtime < LIST_LIFETIME_S):
            return
        sources = [(uri, self.suite) for uri in _mirrors("Debian")]
        if not sources:
            raise RuntimeError("apt knows no Debian mirror: "
                               "run 'apt-get update' as root")
        if "backports" not in self.suite:
            # Only this archive has Linux 6.12, and a minimal system lacks it.
            beside = sources[0][0].rstrip("/") + "-security"
            sources += [(uri, f"{self.suite}-security")
                        for uri in _mirrors("Debian-Security") or [beside]]
        (self.state / "lists/partial").mkdir(parents=True, exist_ok=True)
        (self.state / "sources.list").write_text("".join(
            f"deb [signed-by={KEYRING}] {uri} {suite} main\n"
            for uri, suite in sources))
        run("apt-get", *self._options(), "update")
        stamp.touch()

    def _apt(self, tool: str, *words: str, cwd: Path = CACHE) -> str:
        with locked(self.state):
            self._update()
            return run(tool, *self._options(), *words, cwd=cwd)

    def dependency(self, package: str, pattern: str) -> str:
        """Follow a meta-package: exact versions vanish from the archive."""
        shown = self._apt("apt-cache", "--no-all-versions", "show", package)
        found = re.search(rf"^Depends:.*?({pattern}[^ ,\n]*)", shown, re.M)
        if not found:
            raise RuntimeError(f"{package} depends on nothing like {pattern}")
        return found[1]

    def unpack(self, package: str, into: Path) -> None:
        with tempfile.TemporaryDirectory(dir=CACHE) as scratch:
            self._apt("apt-get", "download", package, cwd=Path(scratch))
            run("dpkg-deb", "-x", next(Path(scratch).glob("*.deb")), into)

    def unpack_with_dependencies(self, packages: list[str],
                                 into: Path) -> None:
        with tempfile.TemporaryDirectory(dir=CACHE) as scratch:
            self._apt("apt-get", f"-oDir::Cache::Archives={scratch}",
                      "-oDebug::NoLocking=1", "install", "--download-only",
                      "--yes", "--no-install-recommends", *packages)
            for package in Path(scratch).glob("*.deb"):
                run("dpkg-deb", "-x", package, into)

    def unpack_kernel_source(self, package: str, into: Path,
                             *members: str) -> None:
        """Extract all of a linux-source package, or the members named."""
        with tempfile.TemporaryDirectory(dir=CACHE) as scratch:
            self.unpack(package, Path(scratch))
            run("tar", "-x", "-f", f"{scratch}/usr/src/{package}.tar.xz",
                "-C", into, "--strip-components=1", "--wildcards",
                *(f"{package}/{member}" for member in members))
