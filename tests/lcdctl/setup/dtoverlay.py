# SPDX-License-Identifier: GPL-2.0-only
"""Stand-ins for Raspberry Pi's dtoverlay and dtparam, which need its kernel.

Like those, they apply real overlays to the running kernel. The script in the
guest only passes its words to the host, which has the means to make one.
"""

import os
from copy import deepcopy

from emulator.harness import firmware
from emulator.harness.panel import DEBUGFS
from emulator.harness.tree import compile_source

SCRIPT = b"""#!/bin/sh
echo "${0##*/} $*" > /tmp/request.new; mv /tmp/request.new /tmp/request
until [ -e /tmp/reply ]; do usleep 20000; done
read -r status < /tmp/reply; rm /tmp/reply; exit "$status"
"""
FILES = {"bin/dtoverlay": SCRIPT, "bin/dtparam": SCRIPT}


def last_phandle(tree):
    return max(sum((node.cells("phandle") for node in tree.walk()), []))


def fragments(old, new, path=""):
    """What new has and old lacks, by the path of the node that gets it."""
    names = [child.name for child in old.children]
    body = firmware.TreeNode("__overlay__", {
        name: value for name, value in new.properties.items()
        if old.properties.get(name) != value
    }, [deepcopy(child) for child in new.children if child.name not in names])
    if body.properties or body.children:
        yield path or "/", body
    for child in old.children:
        yield from fragments(child, new.find(child.name),
                             f"{path}/{child.name}")


class Overlays:
    def __init__(self, guest):
        self.guest, self.directory = guest, guest.console_path.parent
        self.boot_tree = firmware.read_tree(self.directory / "board.dtb")
        self.stack = []     # of a name, the open file and the tree

    def _blob(self, old, new):
        root = firmware.TreeNode("")
        for number, (path, body) in enumerate(fragments(old, new)):
            root.children.append(firmware.TreeNode(f"fragment@{number}", {
                "target-path": path.encode() + b"\0"}, [body]))
            # The kernel adds this again. References have their values.
            for node in body.walk():
                for phandle in node.cells("phandle"):
                    node.set_cell("phandle", 0,
                                  phandle - last_phandle(old) - 1)
        return compile_source("/dts-v1/;\n" + root.source(),
                              self.directory / "overlay.dtbo").read_bytes()

    def _apply(self, name, words):
        old = self.stack[-1][2] if self.stack else self.boot_tree
        new, blob = deepcopy(old), None
        if name == "dtparam":
            assert words == ["i2c_arm=on"]
            new.find("backpack").set_text("status", "okay")
        elif name.endswith(".dtbo"):
            with self.guest.open(name, os.O_RDONLY) as file:
                blob = file.read()
            name = name.rpartition("/")[2].removesuffix(".dtbo")
        else:
            self.guest.open(f"/boot/firmware/overlays/{name}.dtbo").close()
            gap = firmware.TreeNode("gap")
            gap.set_cell("phandle", 0, last_phandle(old) + 1)
            new.children.append(gap)
            firmware.apply(new, ",".join([name, *words]))
            new.children.remove(gap)
        file = self.guest.open(f"{DEBUGFS}/overlay", os.O_WRONLY)
        file.write(blob or self._blob(old, new))
        self.stack.append((name, file, new))

    def _run(self, program, *words):
        if program == "dtparam":
            self._apply(program, list(words))
        elif words[0] == "-r":
            name, file, _ = self.stack.pop()
            assert name == words[1]
            file.close()
        elif words[0] != "-l":
            self._apply(words[0], words[1:])

    def serve(self):
        try:
            words = self.guest.get("/tmp/request").split()
        except FileNotFoundError:
            return
        status = 0
        try:
            self._run(*words)
        except (OSError, KeyError):
            status = 1
        self.guest.shell(f"cd /tmp; rm request; echo {status} > reply.new\n"
                         "mv reply.new reply")
