# SPDX-License-Identifier: GPL-2.0-only
"""Each parameter of the overlays changes what it says, and nothing else."""

import re

import pytest

from ..harness import firmware
from ..harness.host import ROOT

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
    "boot_msg=a\\nb": {"boot-message": "a\nb"},
    "shutdown_msg=\\x1b[L-": {"shutdown-message": "\x1b[L-"},
    "pin_rs=9": {"rs-gpios": [9]},
    "pin_en=9": {"enable-gpios": [9]},
    "pin_rw=9": {"rw-gpios": [9]},
    "pin_bl=9": {"backlight-gpios": [9]},
    "pin_bl=9,bl_active_low": {"backlight-gpios": [-9]},
    "pin_d4=1,pin_d5=2,pin_d6=3,pin_d7=9": {"data-gpios": [1, 2, 3, 9]},
}
SIZE = {"compatible": "gpio-lcd", "display-width-chars": [16],
        "display-height-chars": [2]}
# The stock overlays' pins.
DEFAULTS = {
    "gpiolcd": {**SIZE, "data-gpios": [6, 13, 19, 26], "enable-gpios": [21],
                "rs-gpios": [20]},
    "gpiolcd-i2c": {**SIZE, "data-gpios": [4, 5, 6, 7], "enable-gpios": [2],
                    "rs-gpios": [0], "rw-gpios": [1], "backlight-gpios": [3]},
}
CHANGES = {
    "gpiolcd": {
        **SHARED,
        "bus8": {"data-gpios": [22, 23, 24, 25, 6, 13, 19, 26]},
        ",".join(f"pin_d{n}={n + 1}" for n in range(8)):
            {"data-gpios": [1, 2, 3, 4, 5, 6, 7, 8]},
        "pin_en=8,pin_en2=9": {"enable-gpios": [8, 9]}},
    "gpiolcd-i2c": {
        **SHARED,
        "pin_en=8,pin_en2=1": {"enable-gpios": [8, 1], "rw-gpios": None}},
}
# Those that the tests below look at one by one.
ELSEWHERE = {"gpiolcd": {"pin_pwm", "second"},
             "gpiolcd-i2c": {"addr", "i2c-path", "second"}}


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
        elif value[:1] not in (b"", b"\0"):
            result[name] = node.text(name)
        elif name != "phandle":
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
    chip = tree.find(f"soc/{bus}/gpio@{address:x}")
    assert chip.cells("reg") == [address]
    assert tree.find("auxdisplay").cells("rs-gpios")[0] == (
        chip.cells("phandle")[0])


@pytest.mark.parametrize("line", ["gpiolcd,pin_pwm=18", "gpiolcd-i2c,addr=38"])
def test_a_second_display_leaves_the_first_alone(merged, line):
    first = "gpiolcd,pin_pwm=12"
    alone, both = merged(first), merged(first, f"{line},second,pin_rs=9")
    for path in "auxdisplay", "lcd-pwm", "lcd-backlight":
        assert both.find(path) == alone.find(path)
    second = both.find("aliases").text("lcd1")
    assert described(both, second)["rs-gpios"] == [9]


@pytest.mark.parametrize("overlay", CHANGES)
def test_every_parameter_is_tested_and_documented(overlay):
    names = set(firmware.parameters_of(
        firmware.read_tree(firmware.overlay_file(overlay))))
    assert names == ELSEWHERE[overlay] | {
        setting.split("=")[0] for parameters in CHANGES[overlay]
        for setting in parameters.split(",")}
    manual = (ROOT / "Documentation/overlays.md").read_text()
    assert not names - set(re.findall(r"`([\w-]+)`", manual))


def test_the_documented_lines_are_short_and_work(merged):
    text = "".join(page.read_text() for page in
                   (ROOT / "README.md", *ROOT.glob("Documentation/*.md")))
    blocks = re.findall(r"dtoverlay=(gpiolcd[^\s`'|]*(?:\ndtparam=.*)*)", text)
    assert len(blocks) > 5
    for block in blocks:
        assert all(len(line) < 80 for line in f"dtoverlay={block}".split("\n"))
        tree = merged(block.replace("\ndtparam=", ","))
        assert any("auxdisplay" in node.name for node in tree.children)
