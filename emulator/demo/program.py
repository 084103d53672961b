# SPDX-License-Identifier: GPL-2.0-only
"""Packs a user's program for the guest, with all that it needs."""

import os
import re
import shlex
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Union

from emulator.harness import build, userland
from emulator.harness.host import ROOT, CommandError, run
from emulator.harness.kernels import TOOLCHAINS

HOME = "home/user"
MOST_FILES, MOST_BYTES = 5000, 64 << 20
ELF_ARM64 = 183
IMPORT = re.compile(
    rb"^\s*(?:from\s+(\w+)[\w.]*\s+import|import\s+([\w., ]+))", re.M)
# The guest has its own, or gpiolcd.run stands in for them.
IN_THE_GUEST = {"gpiolcd", "smbus", "smbus2", "RPi", "lgpio"}
FIND = """import importlib.util, sys
for name in sys.argv[1:]:
    spec = name not in sys.stdlib_module_names | set(sys.modules) and \\
        importlib.util.find_spec(name)
    if spec:
        print(name, [*(spec.submodule_search_locations or ()), spec.origin][0])
"""

Files = dict[str, Union[Path, bytes, str]]


class Unusable(Exception):
    """The message says why the program cannot run in the guest."""


def _beside(folder: Path) -> Iterator[Path]:
    """The nearest files first, as the folder may be a whole home."""
    folders, count, size = [folder], 0, 0
    for current in folders:
        for path in sorted(current.iterdir()):
            if path.name in ("__pycache__", ".git") or not os.access(
                    path, os.R_OK):
                continue
            if path.is_dir():
                if not (path.is_symlink() or path.name.startswith(".")
                        or (path / "pyvenv.cfg").exists()):
                    folders.append(path)
            elif path.is_file() and path.stat().st_size < MOST_BYTES // 4:
                count, size = count + 1, size + path.stat().st_size
                if count > MOST_FILES or size > MOST_BYTES:
                    print(f"The folder is large; from {path} on, its files "
                          "are left out.", file=sys.stderr)
                    return
                yield path


def _folder(folder: Path, inside: str) -> Files:
    return {f"{inside}/{path.relative_to(folder)}": path
            for path in _beside(folder)}


def _imports(source: bytes) -> set[str]:
    return {name.split()[0].split(b".")[0].decode()
            for single, several in IMPORT.findall(source)
            for name in (single or several).split(b",") if name.strip()}


def _libraries(sources: list[Path], home: Path) -> Files:
    """What they import of the pure Python that the user's python3 finds."""
    files: Files = {}
    seen = set(IN_THE_GUEST)
    while sources:
        names = set().union(*(_imports(path.read_bytes()) for path in sources))
        found = run("python3", "-c", FIND, *filter(str.isidentifier,
                                                   names - seen), cwd=home)
        seen |= names
        sources = []
        for name, place in (line.split(" ", 1) for line in found.splitlines()):
            top = home / place
            paths = [path for path in (top, *top.rglob("*")) if path.is_file()
                     and path.suffix not in (".pyc", ".so")]
            sources += [path for path in paths if path.suffix == ".py"]
            if top.parent == home:
                continue
            # An editable install may give a folder another name.
            inside = Path(userland.PYTHON_PATH, name + ".py" * top.is_file())
            files.update({str(inside / path.relative_to(top)): path
                          for path in paths})
            # Blinka has its table of boards beside its modules.
            files.update({f"{userland.PYTHON_PATH}/{path.name}": path
                          for path in top.parent.glob(f"{name}_*.json")})
    return files


def _python(program: Path) -> tuple[Files, str]:
    """A program with relative imports runs as a module of its package."""
    home, sources, target = program.parent, [program], [program.name]
    own: Files = {}
    if re.search(rb"^\s*from\s+\.", program.read_bytes(), re.M):
        top = program.parent
        while (top.parent / "__init__.py").exists():
            top = top.parent
        home, sources = top.parent, list(top.rglob("*.py"))
        target = ["-m", ".".join(program.relative_to(home).with_suffix("")
                                 .parts)]
        own = _folder(top, f"{HOME}/{top.name}")
    files: Files = {
        **userland.python(with_all_libraries=True),
        **_libraries(sources, home), **_folder(home, HOME), **own,
        f"{HOME}/{program.relative_to(home)}": program}
    # gpiozero would prefer our lgpio, which has only the display's pins.
    if f"{userland.PYTHON_PATH}/gpiozero/__init__.py" not in files:
        files.update(userland.lgpio())
    return files, f"python3 -u -m gpiolcd.run {shlex.join(target)}"


def _compiled(source: Path, scratch: Path) -> Path:
    try:
        print(run(f"{TOOLCHAINS['arm64'][1]}gcc", "-static", "-O2",
                  f"-I{ROOT}/driver", f"-I{ROOT}/userspace/lib", "-o",
                  scratch / "program", source, build.static_library("arm64"),
                  "-lm"), end="", file=sys.stderr)
    except CommandError as error:
        raise Unusable(str(error).partition("\n")[2]) from None
    return scratch / "program"


def shell_tools() -> Files:
    """BusyBox's hostname has no -I, and its shell would run no other."""
    files = userland.files_below(userland.unpacked("shell",
                                                   ["dash", "hostname"]))
    return {**{name: content for name, content in files.items()
               if Path(name).name in ("ld-linux-aarch64.so.1", "libc.so.6")},
            "usr/bin/dash": files["bin/dash"],
            "usr/bin/hostname": files["bin/hostname"]}


def for_script(script: bytes) -> tuple[Files, str]:
    """Return the files that a shell script needs, and its interpreter."""
    files: Files = {}
    if re.search(rb"python|\.py\b", script):
        files.update(userland.python(with_all_libraries=True),
                     **userland.lgpio())
    if not re.match(rb"#!.*\bbash\b", script) and b"hostname" not in script:
        return files, "sh"
    root = userland.unpacked("bash", ["bash-static"])
    return {**files, "bin/bash": root / "bin/bash-static"}, "bash"


def pack(program: Path, scratch: Path) -> tuple[Files, str]:
    """Return the guest's files, and the command that runs it in HOME."""
    content = program.read_bytes()
    if program.suffix == ".py" or re.match(rb"#!.*python", content):
        return _python(program)
    files: Files = {**_folder(program.parent, HOME),
                    f"{HOME}/{program.name}": program}
    name = shlex.quote(f"./{program.name}")
    if content.startswith(b"\x7fELF"):
        if content[18] != ELF_ARM64 or b"/ld-" in content[:4096]:
            raise Unusable(f"{program} is no static arm64 program. Give its "
                           "C file, or build it with 'aarch64-linux-gnu-gcc "
                           "-static'.")
        return files, name
    if program.suffix == ".c":
        return {**files, "bin/program": _compiled(program, scratch)}, "program"
    needed, shell = for_script(content)
    return {**needed, **files}, f"{shell} {name}"
