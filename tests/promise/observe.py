# SPDX-License-Identifier: GPL-2.0-only
"""Runs the fixtures of a release, and notes what a user would see.

As a program, this writes the release's expected.json. Run it only on the
release's own commit.
"""

import json
import sys
import tempfile
from pathlib import Path
from typing import Iterator, Optional

from ..harness import build, firmware, kernels, machine
from ..harness.glass import Glass, Module, by_looks
from ..harness.guest import Guest
from ..harness.panel import Panel
from ..harness.rig import PLATFORM, Rig, warnings_after_loading
from ..harness.tree import (E, E2, LIGHT, RS, RW, Cells, Node, bus_node,
                            compile_source, gpio_node)

RELEASE = Path(__file__).parent / "1.0.0"
SUBJECT = Node(20, 4, name="subject", read_back=True,
               backlight=Cells("&dimmer"))
DEFAULT_PINS = {
    "gpiolcd": {"d4": 6, "d5": 13, "d6": 19, "d7": 26, "en": 21, "rs": 20},
    "gpiolcd-i2c": {"d4": 4, "d5": 5, "d6": 6, "d7": 7, "en": 2, "rs": 0,
                    "rw": 1, "bl": 3},
}
LINES = {**{f"d{line}": line for line in range(8)}, "en": E, "en2": E2,
         "rs": RS, "rw": RW, "bl": LIGHT, "pwm": LIGHT}
PROBE = """cd /sys/bus/platform/devices/{}/misc; name=$(ls); cd $name
cat columns rows state overflow character_rom refresh_interval_ms \\
    idle_timeout_sec; ls device/of_node | grep chars
lcdctl -d /dev/$name info | grep -E '^(controller|bus_width|backlight_c|glyph)'
echo 60000 > marquee_step_ms
printf 'Grüße å, a row that runs on\\nБ\\nc\\nd' | head -n $(cat rows) |
    dd of=/dev/$name conv=fsync 2> /dev/null"""

Seen = dict[str, object]


def fixture_lines(name: str) -> list[str]:
    return [line for line in (RELEASE / name).read_text().splitlines()
            if not line.startswith("#")]


def looks_of(glass: Glass) -> Seen:
    """The font may be redrawn, so only the user's glyphs count by dots."""
    return {"rows": [by_looks(row) for row in glass.text],
            "glyphs": [bytes(glass.shape(*place)).hex()
                       for row in glass.places for place in row
                       if glass.character(*place) < "\b"],
            "cursors": [list(cursor) for cursor in glass.cursors],
            "light": glass.light}


def start_rig(kernel: kernels.Kernel, directory: Path) -> Rig:
    files = dict(machine.base_files(kernel))
    files.update({f"glyphs/{path.name}": path
                  for path in RELEASE.glob("glyphs/*")})
    for name, arch in ("ioctls-1.0.0", "arm64"), ("ioctls32-1.0.0", "armel"):
        files[f"bin/{name}"] = build.program(name, RELEASE / "ioctls.c", arch,
                                             RELEASE)
    return Rig(Guest(machine.virt_command(kernel, directory, [SUBJECT],
                                          files=files), directory))


def run_command(rig: Rig, command: str) -> Seen:
    rig.guest.put("/sys/class/backlight/dimmer/brightness", 3)
    display = rig.plug(SUBJECT)
    status, output = rig.guest.run(f"cd /sys/class/misc/lcd\n{command}")
    seen = {"status": status, "output": output, **looks_of(display.glass())}
    assert not rig.tidy()
    return seen


def _wire_up(panel: Panel, line: str) -> None:
    """Connect the module that the line was written for."""
    overlay, *settings = line.split(",")
    given = dict(setting.partition("=")[::2] for setting in settings)
    pins = dict(DEFAULT_PINS[overlay])
    if "bus8" in given:
        pins.update(d0=22, d1=23, d2=24, d3=25)
    pins.update({name[4:]: int(value) for name, value in given.items()
                 if name.startswith("pin_")})
    panel.wire({pin: LINES[name] for name, pin in pins.items()})
    panel.set(wired=0xff if "d0" in pins else 0xf0,
              inverted=("bl_active_low" in given) << LIGHT,
              address=int(given.get("addr", "0x27"), 16))
    if "i2c" in overlay:
        # A PCF8574 comes up with all its pins high.
        panel.command("dip", "zero")
    for chip in 0, 1:
        panel.set_registers(chip, ws0010=given.get("controller") == "ws0010")
    rows = int(given.get("display_height", 2))
    panel.module = Module(
        int(given.get("buffer_width", given.get("display_width", 16))), rows,
        given.get("rom", "a00"),
        split=rows == 1 and not {"linear", "font_5x10"} & set(given))


def _merge_all(tree: Path, lines: list[str], source: Optional[Path]) -> None:
    """Give each line a panel of its own, and its node a name of its own."""
    base = firmware.read_tree(tree)
    for number, line in enumerate(lines):
        for label, kind in ("gpio", "header"), ("i2c1", "bus"):
            base.find("__symbols__").set_text(label, f"/{kind}{number}")
        if "/other-bus" in line:
            base.find("__symbols__").set_text("i2c1", "/backpack")
        firmware.apply(base, line.replace("/other-bus", f"/bus{number}"),
                       source)
        if "second" not in line:
            base.find("auxdisplay").name = f"line{number}"
    compile_source("/dts-v1/;\n" + base.source(), tree)


def run_config(kernel: kernels.Kernel, directory: Path, overlay: str,
               source: Optional[Path]) -> Iterator[tuple[str, Seen]]:
    """The lines for one overlay, as it is today or as it is in source."""
    lines = [line.removeprefix("dtoverlay=")
             for line in fixture_lines("config.txt")]
    lines = [line for line in lines if line.split(",")[0] == overlay]
    command = machine.virt_command(kernel, directory, [], extra="".join(
        gpio_node(f"header{number}", "header;") + bus_node(f"bus{number}")
        for number in range(len(lines))))
    _merge_all(directory / "board.dtb", lines, source)
    with Guest(command, directory) as guest:
        guest.load("lcdmodel")
        panels = [Panel(guest, f"{'bus' if 'i2c' in overlay else 'header'}{i}")
                  for i in range(len(lines))]
        for panel, line in zip(panels, lines):
            _wire_up(panel, line)
        guest.load("gpio-pcf857x", "pwm-gpio", "pwm_bl")
        guest.sleep(100)
        guest.put(f"{PLATFORM}/drivers_autoprobe", 0)
        guest.load("gpiolcd")
        for number, (panel, line) in enumerate(zip(panels, lines)):
            node = "auxdisplay1" if "second" in line else f"line{number}"
            guest.put(f"{PLATFORM}/drivers/gpiolcd/bind", node)
            at_start = looks_of(panel.glass())
            output = guest.shell(PROBE.format(node))
            device = guest.shell(f"ls {PLATFORM}/devices/{node}/misc")
            seen: Seen = {"at start": at_start, "output": output,
                          "device": device, **looks_of(panel.glass())}
            guest.put(f"{PLATFORM}/drivers/gpiolcd/unbind", node)
            assert not panel.violations(), line
            yield line, seen
        assert not warnings_after_loading(guest)


def main() -> None:
    kernel = kernels.kernel("6.12")
    seen: dict[str, Seen] = {}
    with tempfile.TemporaryDirectory() as scratch:
        rig = start_rig(kernel, Path(scratch))
        with rig.guest:
            for command in fixture_lines("commands.txt"):
                seen[command] = run_command(rig, command)
    for overlay in DEFAULT_PINS:
        with tempfile.TemporaryDirectory() as scratch:
            seen.update(run_config(kernel, Path(scratch), overlay, RELEASE))
    with open(sys.argv[1], "w", encoding="utf-8") as out:
        print("{", ",\n".join(json.dumps({key: value}, ensure_ascii=False)
                              [1:-1] for key, value in seen.items()), "}",
              sep="\n", file=out)


if __name__ == "__main__":
    main()
