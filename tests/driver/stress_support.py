# SPDX-License-Identifier: GPL-2.0-only
"""A display that comes and goes with an overlay."""

from emulator.harness.panel import DEBUGFS
from emulator.harness.tree import PANEL0_PHANDLE, Node, compile_source

OVERLAY = f"{DEBUGFS}/overlay"


def overlay_blob(directory, **properties):
    source = Node(name="racing", **properties).source().replace(
        "&panel0", str(PANEL0_PHANDLE))
    return compile_source(f"/dts-v1/; /plugin/; &{{/}} {{ {source} }};",
                          directory / "overlay.dtbo").read_bytes()
