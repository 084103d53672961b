# SPDX-License-Identifier: GPL-2.0-only
"""What was written against release 1.0.0 shows today what it showed then."""

import json

import pytest

from ..harness import build, firmware
from . import observe
from .observe import RELEASE, fixture_lines

EXPECTED = json.loads((RELEASE / "expected.json").read_text("utf-8"))


@pytest.fixture(scope="module")
def rig(kernel, tmp_path_factory):
    rig = observe.start_rig(kernel, tmp_path_factory.mktemp("guest"))
    with rig.guest:
        yield rig


@pytest.mark.parametrize("command", fixture_lines("commands.txt"))
def test_command(rig, command):
    assert observe.run_command(rig, command) == EXPECTED[command]


@pytest.mark.parametrize("source", [RELEASE, None],
                         ids=["stored trees", "config.txt lines"])
@pytest.mark.parametrize("overlay", observe.DEFAULT_PINS)
def test_overlay(kernel, tmp_path, overlay, source):
    assert dict(observe.run_config(kernel, tmp_path, overlay, source)) == {
        line: seen for line, seen in EXPECTED.items()
        if line.split(",")[0] == overlay}


@pytest.mark.parametrize("overlay", observe.DEFAULT_PINS)
def test_the_lines_use_every_parameter(overlay):
    released = firmware.read_tree(firmware.overlay_file(overlay, RELEASE))
    assert set(firmware.parameters_of(released)) == {
        setting.split("=")[0] for line in fixture_lines("config.txt")
        if line.split(",")[0] == f"dtoverlay={overlay}"
        for setting in line.split(",")[1:]}


def test_a_changed_default_is_noticed(rig):
    command = "seq 6 > /dev/lcd; cat /dev/lcd"
    seen = observe.run_command(rig, f"echo 0 > scroll; {command}")
    assert seen["rows"] != EXPECTED[command]["rows"]


def test_a_changed_struct_is_noticed(rig, tmp_path):
    (tmp_path / "gpiolcd.h").write_text(
        (RELEASE / "gpiolcd.h").read_text().replace(
            "__u32 reserved[2];", "__u32 reserved[3];"))
    rig.guest.put("/tmp/grown", build.program(
        "grown", RELEASE / "ioctls.c", "arm64", tmp_path).read_bytes())
    seen = observe.run_command(rig, "chmod +x /tmp/grown; /tmp/grown")
    assert "Inappropriate ioctl" in seen["output"]
    assert seen["rows"] != EXPECTED["ioctls-1.0.0"]["rows"]
