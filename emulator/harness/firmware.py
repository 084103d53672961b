# SPDX-License-Identifier: GPL-2.0-only
"""Applies an overlay with its parameters, which fdtoverlay ignores.

This follows the Raspberry Pi firmware for the kinds of parameter that our
overlays use, but is stricter: an offset has to lie inside its property, or
right after it.
"""

import re
import struct
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Iterator, Mapping, Optional

from .host import BUILD, locked, run
from .tree import compile_source

BEGIN_NODE, END_NODE, PROPERTY, END = 1, 2, 3, 9
WORDS = {"on": 1, "true": 1, "off": 0, "false": 0}


@dataclass
class TreeNode:
    name: str
    properties: dict[str, bytes] = field(default_factory=dict)
    children: list["TreeNode"] = field(default_factory=list)

    def find(self, path: str) -> "TreeNode":
        node = self
        for name in filter(None, path.split("/")):
            node = {child.name: child for child in node.children}[name]
        return node

    def walk(self) -> Iterator["TreeNode"]:
        yield self
        for child in self.children:
            yield from child.walk()

    def cells(self, name: str) -> list[int]:
        return [cell for cell, in
                struct.iter_unpack(">I", self.properties.get(name, b""))]

    def text(self, name: str) -> str:
        return self.properties[name][:-1].decode()

    def set_text(self, name: str, value: str) -> None:
        self.properties[name] = value.encode() + b"\0"

    def set_cell(self, name: str, offset: int, value: int) -> None:
        cells = self.cells(name) or [0]
        assert offset % 4 == 0 and offset <= 4 * len(cells), f"{name}:{offset}"
        cells[offset // 4:offset // 4 + 1] = [value]
        self.properties[name] = struct.pack(f">{len(cells)}I", *cells)

    def with_phandle(self, phandle: int) -> "TreeNode":
        return next(node for node in self.walk()
                    if node.cells("phandle") == [phandle])

    def source(self) -> str:
        return "".join([
            f"{self.name or '/'} {{\n",
            *(f"{name} = [{value.hex()}];\n"
              for name, value in self.properties.items()),
            *(child.source() for child in self.children), "};\n"])


def read_tree(path: Path) -> TreeNode:
    data = path.read_bytes()
    at, strings = struct.unpack_from(">2I", data, 8)
    stack = [TreeNode("")]
    while (token := int.from_bytes(data[at:at + 4], "big")) != END:
        at += 4
        if token == BEGIN_NODE:
            name = data[at:data.index(0, at)]
            stack[-1].children.append(TreeNode(name.decode()))
            stack.append(stack[-1].children[-1])
            at += len(name) + 1
        elif token == END_NODE:
            stack.pop()
        elif token == PROPERTY:
            size, start = struct.unpack_from(">2I", data, at)
            name = data[strings + start:data.index(0, strings + start)]
            stack[-1].properties[name.decode()] = data[at + 8:at + 8 + size]
            at += 8 + size
        at += -at % 4
    assert len(stack) == 1, "a node has no end"
    return stack[0].children[0]


@cache
def overlay_file(name: str, release: Optional[Path] = None) -> Path:
    """Today's overlay, or the one in the source tree of a release."""
    with locked(BUILD / "overlays"):
        if release:
            return compile_source(
                run("gcc", "-E", "-P", "-nostdinc", "-undef", "-x",
                    "assembler-with-cpp", release / f"dts/{name}-overlay.dts"),
                BUILD / f"{name}-{release.name}.dtbo")
        run("make", "overlays")
    return BUILD / f"{name}.dtbo"


def parameters_of(overlay: TreeNode) -> dict[str, list[tuple[int, str]]]:
    overrides = overlay.find("__overrides__").properties
    return {name: [(int.from_bytes(phandle, "big"), target.decode())
                   for phandle, target
                   in re.findall(rb"(....)([^\0]*)\0", value, re.S)]
            for name, value in overrides.items()}


def _number(value: str) -> int:
    return WORDS[value] if value in WORDS else int(value, 0)


def _set_parameter(overlay: TreeNode, phandle: int, target: str,
                   value: str) -> None:
    if not phandle:
        for sign, number in re.findall(r"([-+=])(\d+)", target):
            body, = overlay.find(f"fragment@{number}").children
            if sign == "-":
                body.name = "__dormant__"
            elif sign == "+" or _number(value):
                body.name = "__overlay__"
        return

    node = overlay.with_phandle(phandle)
    target, _, literal = target.partition("=")
    value = literal or value
    name, _, offset = target.rstrip("?").partition(":")
    if target.endswith("?"):
        node.properties.pop(name, None)
        if _number(value):
            node.properties[name] = b""
    elif offset:
        node.set_cell(name, int(offset), _number(value))
        if name == "reg":
            node.name = f"{node.name.split('@')[0]}@{_number(value):x}"
    elif name == "name":
        node.name = value
    else:
        node.properties[name] = (value.encode().decode("unicode_escape")
                                 .encode("latin-1") + b"\0")


def _link(base: TreeNode, overlay: TreeNode) -> int:
    """Resolve the labels. Return what was added to the overlay's phandles."""
    def move(fixups: TreeNode, node: TreeNode) -> None:
        for name in fixups.properties:
            for offset in fixups.cells(name):
                node.set_cell(name, offset,
                              node.cells(name)[offset // 4] + distance)
        for child in fixups.children:
            if child.name != "__overrides__":
                move(child, node.find(child.name))

    distance = max(sum((node.cells("phandle") for node in base.walk()), [0]))
    for node in overlay.walk():
        for phandle in node.cells("phandle"):
            node.set_cell("phandle", 0, phandle + distance)
    move(overlay.find("__local_fixups__"), overlay)

    fixups = overlay.find("__fixups__")
    for label in fixups.properties:
        labelled = base.find(base.find("__symbols__").text(label))
        for place in fixups.text(label).split("\0"):
            path, name, offset = place.split(":")
            overlay.find(path).set_cell(name, int(offset),
                                        labelled.cells("phandle")[0])
    return distance


def _merge(target: TreeNode, source: TreeNode) -> None:
    target.properties.update(source.properties)
    for child in source.children:
        if child.name not in (old.name for old in target.children):
            target.children.append(TreeNode(child.name))
        _merge(target.find(child.name), child)


def apply(base: TreeNode, line: str, release: Optional[Path] = None) -> None:
    """The line is what follows 'dtoverlay=' in config.txt."""
    name, *settings = line.split(",")
    overlay = read_tree(overlay_file(name, release))
    distance = _link(base, overlay)
    for setting in settings:
        key, _, value = setting.partition("=")
        for phandle, target in parameters_of(overlay)[key]:
            _set_parameter(overlay, phandle and phandle + distance, target,
                           value or "on")

    for fragment in overlay.children:
        if fragment.name.startswith("fragment@"):
            body, = fragment.children
            body.properties.pop("phandle", None)
            if body.name == "__overlay__":
                _merge(base.with_phandle(fragment.cells("target")[0])
                       if "target" in fragment.properties
                       else base.find(fragment.text("target-path")), body)


def apply_to_file(tree: Path, *lines: str,
                  labels: Optional[Mapping[str, str]] = None) -> Path:
    """The labels first get other paths."""
    base = read_tree(tree)
    for label, path in (labels or {}).items():
        base.find("__symbols__").set_text(label, path)
    for line in lines:
        apply(base, line)
    return compile_source("/dts-v1/;\n" + base.source(), tree)
