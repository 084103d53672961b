# SPDX-License-Identifier: GPL-2.0-only
"""Each parameter of the overlays changes what it says, and nothing else."""

import re

import pytest

from emulator.harness import firmware, neighbours
from emulator.harness.host import ROOT

SHARED = {
    "display_width=20": {"display-width-chars": [20]},
    "display_height=4": {"display-height-chars": [4]},
    "buffer_width=20": {"internal-buffer-width": [20]},
    "linear": {"linear-addressing": []},
    "font_5x10": {"font-5x10": []},
    "read_back": {"read-back": []},
    "rom=a02": {"character-rom": "a02"},
    "controller=ws0010": {"controller": "ws0010"},
    "exec_us=80": {"execution-time-us": [80]},
    "overflow=clip": {"overflow": "clip"},
    "refresh_ms=0": {"refresh-interval-ms": [0]},
    "idle_sec=60": {"idle-timeout-sec": [60]},
    "light_sec=9": {"light-timeout-sec": [9]},
    "number=3": {"device-number": [3]},
    "boot_msg=a\\nb": {"boot-message": "a\nb"},
    "shutdown_msg=\\x1b[L-": {"shutdown-message": "\x1b[L-"},
    "exclusive": {"exclusive": []},
}
PINS = {
    "pin_rs=9": {"rs": [9]},
    "pin_en=9": {"enable": [9]},
    "pin_rw=9": {"rw": [9]},
    "pin_bl=9": {"backlight": [9]},
    "pin_d4=1,pin_d5=2,pin_d6=3,pin_d7=9": {"data": [1, 2, 3, 9]},
}


def pins_as(kind):
    return {parameters: {f"{line}-{kind}": pins for line, pins in to.items()}
            for parameters, to in PINS.items()}


SIZE = {"compatible": "gpio-lcd", "display-width-chars": [16],
        "display-height-chars": [2]}
# The stock overlays' pins.
DEFAULTS = {
    "gpiolcd": {**SIZE, "data-gpios": [6, 13, 19, 26], "enable-gpios": [21],
                "rs-gpios": [20]},
    "gpiolcd-i2c": {**SIZE, "data-ports": [4, 5, 6, 7], "enable-ports": [2],
                    "rs-ports": [0], "rw-ports": [1], "backlight-ports": [3]},
    "gpiolcd-mcp23008": {**SIZE, "data-gpios": [3, 4, 5, 6], "rs-gpios": [1],
                         "enable-gpios": [2], "backlight-gpios": [7]},
    "gpiolcd-mcp23017": {**SIZE, "data-gpios": [12, 11, 10, 9],
                         "rs-gpios": [15], "rw-gpios": [14],
                         "enable-gpios": [13]},
}
CHANGES = {
    "gpiolcd-mcp23008": SHARED,
    "gpiolcd-mcp23017": {
        **SHARED, "pin_bl=5": {"backlight-gpios": [5]},
        "pin_bl=6,bl_active_low": {"backlight-gpios": [-6]}},
    "gpiolcd": {
        **SHARED, **pins_as("gpios"),
        "pin_bl=9,bl_active_low": {"backlight-gpios": [-9]},
        "bus8": {"data-gpios": [22, 23, 24, 25, 6, 13, 19, 26]},
        ",".join(f"pin_d{n}={n + 1}" for n in range(8)):
            {"data-gpios": [1, 2, 3, 4, 5, 6, 7, 8]},
        "pin_en=8,pin_en2=9": {"enable-gpios": [8, 9]}},
    "gpiolcd-i2c": {
        **SHARED, **pins_as("ports"),
        "bl_active_low": {"backlight-active-low": []},
        "pin_en=8,pin_en2=1": {"enable-ports": [8, 1], "rw-ports": None}},
}
NUMBERS = {"second": 1, **{f"lcd{number}": number for number in range(1, 8)}}
# Those that other tests look at one by one.
ELSEWHERE = {
    **{overlay: {"addr", "i2c-path", "node", *NUMBERS} for overlay in CHANGES},
    "gpiolcd": {"pin_pwm", "pin_red", "pin_green", "pin_blue", *NUMBERS,
                "node", "pwm_node", "backlight_node", "leds_node"}}
ELSEWHERE["gpiolcd-mcp23017"] |= {"leds_node", "keys_node"}


@pytest.fixture(scope="module")
def merged(kernel):
    board = kernel.pi3_tree

    def merge(*lines):
        tree = firmware.read_tree(board)
        for line in lines:
            firmware.apply(tree, line)
        return tree
    return merge


def described(tree, path):
    """The node's properties. A pin is its number, negative if active low."""
    node, result = tree.find(path), {}
    for name, value in node.properties.items():
        if name.endswith("gpios"):
            cells = node.cells(name)
            for chip in cells[::3]:
                assert "gpio-controller" in tree.with_phandle(chip).properties
            result[name] = [pin * (1, -1)[flags]
                            for pin, flags in zip(cells[1::3], cells[2::3])]
        elif value[:1] not in (b"", b"\0") and value[-1:] == b"\0":
            result[name] = node.text(name)
        elif name not in ("phandle", "backpack", "leds", "wake-keys"):
            result[name] = node.cells(name)
    return result


@pytest.mark.parametrize("overlay, parameters", [
    (overlay, parameters) for overlay in CHANGES
    for parameters in ("", *CHANGES[overlay])])
def test_parameter(merged, overlay, parameters):
    expected = DEFAULTS[overlay] | CHANGES[overlay].get(parameters, {})
    tree = merged(f"{overlay},{parameters}".rstrip(","))
    assert described(tree, "auxdisplay") == {
        name: value for name, value in expected.items() if value is not None}


def test_pwm(merged):
    tree = merged("gpiolcd,pin_pwm=18,bl_active_low")
    dimmer = tree.with_phandle(*tree.find("auxdisplay").cells("backlight"))
    assert dimmer.text("compatible") == "pwm-backlight"
    pwm = tree.with_phandle(dimmer.cells("pwms")[0])
    assert described(tree, pwm.name)["gpios"] == [-18]


@pytest.mark.parametrize("parameters, bus, address", [
    ("addr=0x27", "i2c@7e804000", 0x27),
    ("addr=0x3f,i2c-path=/soc/i2c@7e205000", "i2c@7e205000", 0x3f)])
def test_backpack_address(merged, parameters, bus, address):
    tree = merged(f"gpiolcd-i2c,{parameters}")
    chip = tree.find(f"soc/{bus}/backpack@{address:x}")
    assert chip.cells("reg") == [address]
    assert tree.find("auxdisplay").cells("backpack") == chip.cells("phandle")


@pytest.mark.parametrize("first, other", [
    ("gpiolcd,pin_pwm=12,pin_red=2", "gpiolcd,pin_pwm=18,pin_red=3"),
    ("gpiolcd", "gpiolcd-i2c"), ("gpiolcd-i2c", "gpiolcd-mcp23008"),
    ("gpiolcd-mcp23017", "gpiolcd-mcp23017,addr=0x21")])
@pytest.mark.parametrize("name", NUMBERS)
def test_another_display_leaves_the_first_alone(merged, first, other, name):
    alone = merged(first)
    both = merged(first, f"{other},{name},display_width=9")
    for node in alone.children:
        if node.name.startswith(("auxdisplay", "lcd-")):
            assert both.find(node.name) == node
    path = both.find("aliases").text(f"lcd{NUMBERS[name]}")
    assert described(both, path)["display-width-chars"] == [9]
    labels = [node.text("label") for node in both.walk()
              if node.name.startswith("led-") and "label" in node.properties]
    assert len(set(labels)) == len(labels)


@pytest.mark.parametrize("overlay", CHANGES)
def test_every_parameter_is_tested_and_documented(overlay):
    names = set(firmware.parameters_of(
        firmware.read_tree(firmware.overlay_file(overlay))))
    assert names == ELSEWHERE[overlay] | {
        setting.split("=")[0] for parameters in CHANGES[overlay]
        for setting in parameters.split(",")}
    manual = (ROOT / "Documentation/overlays.md").read_text()
    assert not names - set(re.findall(r"`([\w-]+)`", manual))
    boards = ("ON_ALL|ON_PINS|ON_GPIO" if overlay == "gpiolcd" else
              "ON_ALL|ON_I2C" + "|ON_PINS" * (overlay == "gpiolcd-i2c"))
    boards += "|ON_LIGHT" * (overlay != "gpiolcd-mcp23008")
    boards += "|ON_COLOURS" * (overlay in ("gpiolcd", "gpiolcd-mcp23017"))
    boards += "|ON_PLATE" * (overlay == "gpiolcd-mcp23017")
    assert names == set(re.findall(rf'"([\w-]+)", (?:{boards})', (
        ROOT / "userspace/lcdctl/board/overlays.c").read_text()))


@pytest.mark.parametrize("overlay", sorted(ROOT.glob("dts/*-overlay.dts")),
                         ids=lambda path: path.name)
def test_every_compatible_has_a_driver_on_a_raspberry_pi(overlay):
    ours = re.findall(r'compatible = "(.*?)"', "".join(
        path.read_text() for path in ROOT.glob("driver/device/*.c")))
    tree = firmware.read_tree(firmware.overlay_file(
        overlay.name.removesuffix("-overlay.dts")))
    named = {node.text("compatible") for node in tree.walk()
             if node is not tree and "compatible" in node.properties}
    assert named & {"gpio-lcd", "gpio-keys"}
    assert not named - {*ours, *neighbours.ON_RASPBERRY_PI}


def test_the_documented_lines_are_short_and_work(merged):
    text = "".join(page.read_text() for page in
                   (ROOT / "README.md", *ROOT.glob("Documentation/*.md")))
    blocks = re.findall(r"dtoverlay=(gpiolcd[^\s`'|]*(?:\ndtparam=.*)*)", text)
    assert len(blocks) > 5
    for block in blocks:
        assert all(len(line) < 80 for line in f"dtoverlay={block}".split("\n"))
        tree = merged(block.replace("\ndtparam=", ","))
        assert any(re.search("auxdisplay|-buttons|-knob", node.name)
                   for node in tree.children)
