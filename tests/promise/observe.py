# SPDX-License-Identifier: GPL-2.0-only
"""Runs the fixtures of a release, and notes what a user would see.

As a program, this writes the expected*.json that a release does not have yet.
Run it only with the driver, overlays and tools of that release's own commit.
"""

import json
import re
import sys
import tempfile
from pathlib import Path
from typing import Iterator, Optional

from emulator.harness import (build, firmware, kernels, keys, machine,
                              userland, wiring)
from emulator.harness.glass import Glass, by_looks
from emulator.harness.guest import Guest
from emulator.harness.panel import DEBUGFS, Panel
from emulator.harness.rig import (PLATFORM, Display, Rig, remove_i2c_devices,
                                  warnings_after_loading)
from emulator.harness.tree import (RED, Cells, Node, bus_node, compile_source,
                                   gpio_node)
from tests.python import boards
from .release import RELEASES, Release, Seen

SUBJECT = Node(20, 4, name="subject", read_back=True,
               backlight=Cells("&dimmer"))
PROBE = """cd /sys/bus/platform/devices/{}/misc; name=$(ls); cd $name
cat columns rows state overflow character_rom refresh_interval_ms \\
    idle_timeout_sec; ls device/of_node | grep chars
lcdctl -d /dev/$name info | grep -E '^(controller|bus_width|backlight_c|glyph)'
echo 60000 > marquee_step_ms
printf 'Grüße å, a row that runs on\\nБ\\nc\\nd' | head -n $(cat rows) |
    dd of=/dev/$name conv=fsync 2> /dev/null"""


def looks_of(glass: Glass) -> Seen:
    """The font may be redrawn, so only the user's glyphs count by dots."""
    return {"rows": [by_looks(row) for row in glass.text],
            "glyphs": [bytes(glass.shape(*place)).hex()
                       for row in glass.places for place in row
                       if glass.character(*place) < "\b"],
            "cursors": [list(cursor) for cursor in glass.cursors],
            "light": glass.light}


def start_rig(kernel: kernels.Kernel, directory: Path) -> Rig:
    files = {**machine.base_files(kernel), **userland.gconv()}
    for release in RELEASES:
        files.update({f"{release}/{path.relative_to(release.folder)}": path
                      for path in release.folder.glob("*/*")})
        for name, arch in ("ioctls", "arm64"), ("ioctls32", "armel"):
            files[f"bin/{name}-{release}"] = build.program(
                f"{name}-{release}", release.folder / "ioctls.c", arch,
                release.source / "driver")
    rig = Rig(Guest(machine.virt_command(kernel, directory, [SUBJECT],
                                         files=files), directory))
    rig.guest.load("i2c-dev")
    rig.guest.put(f"{PLATFORM}/drivers_autoprobe", 1)
    return rig


def _start(rig: Rig, release: Release) -> tuple[Display, Panel]:
    guest = rig.guest
    if f"linked-{release}" not in guest.names_in("/run"):
        guest.shell(f"""rm -f /run/linked-* /glyphs /charts /programs
            ln -s /{release}/* /; touch /run/linked-{release}""")
    guest.put("/sys/class/backlight/dimmer/brightness", 3)
    display, backpack = rig.plug(SUBJECT), rig.panel("backpack")
    backpack.command("dip", "zero")
    return display, backpack


def _run(guest: Guest, command: str) -> Seen:
    status, output = guest.run(f"cd /sys/class/misc/lcd\n{command}")
    # A warning on standard error changes no result.
    return {"status": status,
            "output": re.sub(r"(?m)^lcdctl: warning: .*\n", "", output)}


def run_command(rig: Rig, release: Release, command: str) -> Seen:
    display, backpack = _start(rig, release)
    seen = {**_run(rig.guest, command), **looks_of(display.glass())}
    if backpack.counters()["bytes_written"]:
        seen["backpack"] = looks_of(backpack.glass())
    remove_i2c_devices(rig.guest)
    assert not [fault for fault in rig.tidy() if not (
        seen["status"] and re.search("refusing|no backpack", fault))]
    return seen


def run_fault(rig: Rig, release: Release, command: str) -> Seen:
    """Unlike run_command(), this gives the panels no time to catch up."""
    display, backpack = _start(rig, release)
    seen = _run(rig.guest, f"panel={DEBUGFS}/panel0/control\n"
                f"bus={DEBUGFS}/backpack/control\n{command}")
    seen.update(looks_of(display.panel.glass()))
    seen["backpack"] = looks_of(backpack.glass())
    backpack.set(failing=0)
    remove_i2c_devices(rig.guest)
    assert not [fault for fault in rig.tidy()
                if not re.search(r"does not answer|suppressed| x bad_", fault)]
    return seen


def run_program(clients: boards.Clients, path: Path) -> Seen:
    program = path.read_text("utf-8")
    board, module = boards.board_of(program)
    clients.use(board, module)
    return {"looks": [dict(looks_of(glass), colours=glass.levels >> RED & 7)
                      for glass in clients.run(program)]}


def _node_of(line: str, position: int) -> str:
    number = re.search(r",lcd(\d)", line.replace("second", "lcd1"))
    return f"auxdisplay{number[1]}" if number else f"line{position}"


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
        if _node_of(line, number) == f"line{number}":
            base.find("auxdisplay").name = f"line{number}"
    compile_source("/dts-v1/;\n" + base.source(), tree)


def _press_keys(kernel: kernels.Kernel, directory: Path, line: str,
                source: Optional[Path]) -> Seen:
    command = machine.virt_command(kernel, directory, [],
                                   extra=gpio_node("header", "header;"))
    base = firmware.read_tree(directory / "board.dtb")
    base.find("__symbols__").set_text("gpio", "/header")
    firmware.apply(base, line, source)
    compile_source("/dts-v1/;\n" + base.source(), directory / "board.dtb")
    number = ["0", *re.findall(r",lcd(\d)", line)][-1]
    with Guest(command, directory) as guest:
        guest.load("lcdmodel", *keys.KEY_MODULES, "gpiolcd")
        guest.shell(f"""export LCD_DEVICE=$(lcdctl attach --bus 0 \\
            number={number}); lcdctl key --follow > /tmp/names & sleep 1""")
        keypad = keys.Keypad(guest, "header")
        for button in *keys.BUTTON_PINS, "sw":
            keypad.tap(button)
        keypad.turn(2)
        keypad.turn(-1)
        return {"names": guest.shell("sleep 1; cat /tmp/names").split()}


def run_config(kernel: kernels.Kernel, directory: Path, lines: list[str],
               source: Optional[Path]) -> Iterator[tuple[str, Seen]]:
    """The lines for one overlay, as it is today or as it is in source."""
    if lines[0].startswith("gpiolcd-keys"):
        for position, line in enumerate(lines):
            (directory / str(position)).mkdir()
            yield line, _press_keys(kernel, directory / str(position), line,
                                    source)
        return
    # A node with number= keeps that number from the others in its tree.
    for numbered in True, False:
        group = [line for line in lines if (",number=" in line) == numbered]
        if group:
            folder = directory / f"numbered-{numbered}"
            folder.mkdir(exist_ok=True)
            yield from _run_in_one_tree(kernel, folder, group, source)


def _run_in_one_tree(kernel: kernels.Kernel, directory: Path, lines: list[str],
                     source: Optional[Path]) -> Iterator[tuple[str, Seen]]:
    overlay = lines[0].split(",")[0]
    chip = overlay.split("-")[1] if "mcp" in overlay else "pcf8574"
    command = machine.virt_command(kernel, directory, [], extra="".join(
        gpio_node(f"header{number}", "header;")
        + bus_node(f"bus{number}", f'expander = "{chip}";')
        for number in range(len(lines))))
    _merge_all(directory / "board.dtb", lines, source)
    with Guest(command, directory) as guest:
        guest.load("lcdmodel")
        panels = [Panel(guest, f"{'bus' if '-' in overlay else 'header'}{i}")
                  for i in range(len(lines))]
        for panel, line in zip(panels, lines):
            panel.command(*wiring.commands_for(line))
            panel.module = wiring.module_for(line)
        guest.load("gpio-pcf857x", "pwm-gpio", "pwm_bl", "leds-gpio",
                   "pinctrl-mcp23s08_i2c")
        guest.sleep(100)
        guest.put(f"{PLATFORM}/drivers_autoprobe", 0)
        guest.load("gpiolcd")
        for number, (panel, line) in enumerate(zip(panels, lines)):
            node = _node_of(line, number)
            guest.put(f"{PLATFORM}/drivers/gpiolcd/bind", node)
            at_start = looks_of(panel.glass())
            output = guest.shell(PROBE.format(node))
            device = guest.shell(f"ls {PLATFORM}/devices/{node}/misc")
            seen: Seen = {"at start": at_start, "output": output,
                          "device": device, **looks_of(panel.glass())}
            if re.search("pin_red|mcp23017(?!.*pin_bl)", line):
                guest.shell(f"lcdctl -d /dev/{device.strip()} backlight cyan")
                guest.sleep(10)     # Linux switches the LEDs a little later.
                seen["colours"] = panel.glass().levels >> RED & 7
            guest.put(f"{PLATFORM}/drivers/gpiolcd/unbind", node)
            assert not panel.violations(), line
            yield line, seen
        assert not warnings_after_loading(guest)


Results = Iterator[tuple[str, Seen]]


def _everyday(kernel: kernels.Kernel, release: Release) -> Results:
    with tempfile.TemporaryDirectory() as scratch:
        rig = start_rig(kernel, Path(scratch))
        with rig.guest:
            for command in release.commands:
                yield command, run_command(rig, release, command)
    for overlay in release.overlays:
        with tempfile.TemporaryDirectory() as scratch:
            yield from run_config(kernel, Path(scratch),
                                  release.config_lines(overlay),
                                  release.source)


def _faults(kernel: kernels.Kernel, release: Release) -> Results:
    with tempfile.TemporaryDirectory() as scratch:
        rig = start_rig(kernel, Path(scratch))
        with rig.guest:
            for command in release.faults:
                yield command, run_fault(rig, release, command)


def _programs(kernel: kernels.Kernel, release: Release) -> Results:
    with tempfile.TemporaryDirectory() as scratch:
        clients = boards.Clients(kernel, Path(scratch))
        with clients.guest:
            for path in release.programs:
                yield path.name, run_program(clients, path)
                clients.release()


def main() -> None:
    release, = (one for one in RELEASES if one.version == sys.argv[1])
    for name, wanted, observe in (
            ("expected", release.commands, _everyday),
            ("expected-faults", release.faults, _faults),
            ("expected-programs", release.programs, _programs)):
        path = release.folder / f"{name}.json"
        if wanted and not path.exists():
            lines = [json.dumps({key: seen}, ensure_ascii=False)[1:-1] for
                     key, seen in observe(kernels.kernel("6.12"), release)]
            path.write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")


if __name__ == "__main__":
    main()
