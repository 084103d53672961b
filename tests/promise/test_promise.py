# SPDX-License-Identifier: GPL-2.0-only
"""What was written against a release shows today what it showed then."""

import re

import pytest

from emulator.harness import build, firmware
from . import observe
from .release import RELEASES

# The manual has never shown these abbreviations, which are no longer unique.
ABBREVIATED = re.compile(r"--(he?|n)\b")
FIRST = RELEASES[0]
OVERLAYS = [(release, overlay) for release in RELEASES
            for overlay in release.overlays]


@pytest.fixture(scope="module")
def rig(kernel, tmp_path_factory):
    rig = observe.start_rig(kernel, tmp_path_factory.mktemp("guest"))
    with rig.guest:
        yield rig


@pytest.mark.parametrize("release, command", [
    (release, command)
    for release in RELEASES for command in release.commands
    if not ABBREVIATED.search(command)], ids=str)
def test_command(rig, release, command):
    seen = observe.run_command(rig, release, command)
    expected = release.expected[command]
    if command.startswith("lcdctl setup") and release.version < "1.3":
        # A corrected result: setup left a word before the user's first text.
        assert expected["backpack"]["rows"] == ["Ready", ""]
        expected = {**expected,
                    "backpack": {**expected["backpack"], "rows": ["", ""]}}
    assert seen == expected


@pytest.mark.parametrize("release, command", {
    command: (release, command) for release in RELEASES[::-1]
    for command in release.faults}.values(), ids=str)
def test_fault(rig, release, command):
    seen = observe.run_fault(rig, release, command)
    assert all(seen == other.expected.get(command, seen) for other in RELEASES)
    assert command in release.expected


@pytest.fixture(scope="module")
def shown():
    """What guests have shown, by their overlay's bytes and their lines."""
    return {}


@pytest.mark.parametrize("stored", [True, False],
                         ids=["stored trees", "config.txt lines"])
@pytest.mark.parametrize("release, overlay", OVERLAYS, ids=str)
def test_overlay(kernel, tmp_path, shown, release, overlay, stored):
    """Releases that have the same overlay and lines share one guest."""
    lines = release.config_lines(overlay)
    source = release.source if stored else None
    key = firmware.overlay_file(overlay, source).read_bytes(), *lines
    if key not in shown:
        shown[key] = dict(observe.run_config(kernel, tmp_path, lines, source))
    assert shown[key] == {line: release.expected[line] for line in lines}


@pytest.mark.parametrize("release, overlay", OVERLAYS, ids=str)
def test_the_lines_use_every_parameter(release, overlay):
    tree = firmware.read_tree(firmware.overlay_file(overlay, release.source))
    assert set(firmware.parameters_of(tree)) == {
        setting.split("=")[0] for line in release.config_lines(overlay)
        for setting in line.split(",")[1:]}


def test_a_changed_default_is_noticed(rig):
    command = "seq 6 > /dev/lcd; cat /dev/lcd"
    seen = observe.run_command(rig, FIRST, f"echo 0 > scroll; {command}")
    assert seen["rows"] != FIRST.expected[command]["rows"]


@pytest.mark.parametrize("release", RELEASES, ids=str)
def test_a_changed_struct_is_noticed(rig, tmp_path, release):
    (tmp_path / "gpiolcd.h").write_text(
        (release.source / "driver/gpiolcd.h").read_text().replace(
            "__u32 reserved[2];", "__u32 reserved[3];"))
    rig.guest.put("/tmp/grown", build.program(
        "grown", release.folder / "ioctls.c", "arm64", tmp_path).read_bytes())
    seen = observe.run_command(rig, release, "chmod +x /tmp/grown; /tmp/grown")
    # ENOTTY, as each release's program prints it.
    refusal = "Inappropriate ioctl" if release is FIRST else ":25 "
    assert refusal in seen["output"]
    assert seen["rows"] != release.expected[f"ioctls-{release}"]["rows"]
