# SPDX-License-Identifier: GPL-2.0-only
"""What is frozen of a release, in the folder that has its number."""

import json
from dataclasses import dataclass
from pathlib import Path

from emulator.harness.host import BUILD, locked, run

Seen = dict[str, object]


@dataclass(frozen=True)
class Release:
    version: str
    commit: str

    def __str__(self) -> str:
        return self.version

    @property
    def folder(self) -> Path:
        return Path(__file__).parent / self.version

    @property
    def source(self) -> Path:
        """Its overlays and its header, as its commit has them."""
        tree = BUILD / f"release-{self}"
        with locked(tree):
            if not tree.exists():
                run("git", "archive", f"--prefix={tree.name}/", "-o",
                    f"{tree}.tar", self.commit, "dts", "driver/gpiolcd.h")
                run("tar", "-x", "-f", f"{tree}.tar", cwd=BUILD)
        return tree

    def _lines(self, name: str) -> list[str]:
        return [line for line in (self.folder / name).read_text().splitlines()
                if not line.startswith("#")]

    @property
    def commands(self) -> list[str]:
        return self._lines("commands.txt")

    @property
    def faults(self) -> list[str]:
        """Commands under faults and beside another display. 1.0.0 has none."""
        return self._lines("faults.txt") if self != RELEASES[0] else []

    @property
    def programs(self) -> list[Path]:
        return sorted(self.folder.glob("programs/*.py"))

    @property
    def overlays(self) -> list[str]:
        return sorted(path.name.removesuffix("-overlay.dts")
                      for path in self.source.glob("dts/*-overlay.dts"))

    def config_lines(self, overlay: str) -> list[str]:
        """Without their 'dtoverlay='."""
        return [line.removeprefix("dtoverlay=")
                for line in self._lines("config.txt")
                if line.split(",")[0] == f"dtoverlay={overlay}"]

    @property
    def expected(self) -> dict[str, Seen]:
        """By command, line or program: what the release itself has shown."""
        return {key: seen for path in self.folder.glob("expected*.json")
                for key, seen in json.loads(path.read_bytes()).items()}


RELEASES = [Release("1.0.0", "4ec4d1e"), Release("1.1.0", "d13ce43"),
            Release("1.2.0", "154670a"), Release("1.3.0", "ad4cb2d"),
            Release("1.4.0", "e4a3e00")]
