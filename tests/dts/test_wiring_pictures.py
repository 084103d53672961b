# SPDX-License-Identifier: GPL-2.0-only
"""The pictures and the table of wiring.md have the pins of the overlays."""

import re
from xml.etree import ElementTree

from emulator.harness import firmware
from emulator.harness.host import ROOT
from .pin_names import name_of


def wires(picture):
    """The labels along each height of the picture, from left to right."""
    rows = {}
    tree = ElementTree.parse(ROOT / f"Documentation/images/{picture}.svg")
    for label in tree.iterfind(".//{*}text[@class='pin']"):
        rows.setdefault(label.get("y"), []).append(label.text)
    for row in rows.values():
        if found := re.fullmatch(r"(.*), pin (\d+)", row[0]):
            assert found[1] == name_of(int(found[2]))
            yield found[1], *row[1:]


def test_a_bare_module():
    node, = (node for node in firmware.read_tree(firmware.overlay_file(
        "gpiolcd")).walk() if node.name == "auxdisplay")
    gpios = [gpio for name in ("rs", "enable", "data")
             for gpio in node.cells(f"{name}-gpios")[1::3]]
    lines = "4 RS", "6 E", "11 DB4", "12 DB5", "13 DB6", "14 DB7"
    signals = {(f"GPIO {gpio}", line) for gpio, line in zip(gpios, lines)}
    assert len(signals) == 6 and set(wires("gpios")) == signals | {
        ("Ground", "1 VSS"), ("5 V", "2 VDD"), ("Ground", "5 R/W"),
        ("5 V", "15 A"), ("Ground", "16 K")}

    table = re.findall(r"\| (\d+) \| (\w+) \| (GPIO \d+) \| (\d+) \|",
                       (ROOT / "Documentation/wiring.md").read_text())
    assert signals == {(gpio, f"{pin} {line}") for pin, line, gpio, position
                       in table if name_of(int(position)) == gpio}


def test_a_backpack(kernel):
    """The overlay's bus has the pins that a Raspberry Pi 3's tree gives it."""
    overlay = firmware.read_tree(firmware.overlay_file("gpiolcd-i2c"))
    label, = overlay.find("__fixups__").properties
    board = firmware.read_tree(kernel.pi3_tree)
    bus = board.find(board.find("__symbols__").text(label))
    sda, scl = board.with_phandle(*bus.cells("pinctrl-0")).cells("brcm,pins")
    assert set(wires("backpack")) == {
        ("5 V", "VCC"), ("5 V",), ("3.3 V", "LV", "HV"),
        ("Ground", "GND", "GND", "GND"), (f"GPIO {sda}", "LV1", "HV1", "SDA"),
        (f"GPIO {scl}", "LV2", "HV2", "SCL")}
