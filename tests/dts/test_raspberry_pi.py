# SPDX-License-Identifier: GPL-2.0-only
"""The shipped overlay on an emulated Pi 3, read off its GPIO registers."""

import re
import shutil
import subprocess
import time

import pytest

from emulator.harness import firmware, machine
from emulator.harness.host import run

GPIO_SET, GPIO_CLEAR = 0x3f20001c, 0x3f200028
DATA_PINS, RS_PIN, E_PIN = (6, 13, 19, 26), 20, 21
MARKER = "the panel is written"
SCRIPT = f"""#!/bin/sh
insmod /modules/gpiolcd.ko
printf 'Hello, Pi\\n25°C' | dd of=/dev/lcd conv=fsync &&
    echo '<2>{MARKER}' > /dev/kmsg
sleep 1000
"""


def strobes(trace):
    """RS and the nibble at each fall of E."""
    levels = 0
    for address, value in re.findall(r"addr (0x\w+) value (0x\w+)", trace):
        before = levels
        if int(address, 16) == GPIO_SET:
            levels |= int(value, 16)
        elif int(address, 16) == GPIO_CLEAR:
            levels &= ~int(value, 16)
        if before & ~levels & 1 << E_PIN:
            yield levels >> RS_PIN & 1, sum((levels >> pin & 1) << bit for
                                            bit, pin in enumerate(DATA_PINS))


def rows_written(transfers):
    ddram, address, eight_bits = bytearray(b" " * 128), 0, True
    for is_data, nibble in transfers:
        byte = nibble << 4 | (0 if eight_bits else next(transfers, (0, 0))[1])
        if is_data:
            ddram[address] = byte
            address += 1
        elif byte & 0x80:
            address = byte & 0x7f
        elif byte >> 5 == 1:
            eight_bits = bool(byte & 0x10)
    return [ddram[start:start + 16].rstrip() for start in (0, 0x40)]


@pytest.mark.slow
def test_text_reaches_the_default_pins(kernel, tmp_path):
    tree, console, trace = (tmp_path / name
                            for name in ("pi.dtb", "console", "trace"))
    shutil.copy(kernel.pi3_tree, tree)
    run("fdtoverlay", "-i", tree, "-o", tree, firmware.overlay_file("gpiolcd"))
    initramfs = machine.write_initramfs(
        {**machine.base_files(kernel), "script": SCRIPT.encode()},
        tmp_path / "initramfs")

    with subprocess.Popen([
            "qemu-system-aarch64", "-machine", "raspi3b", "-display", "none",
            "-kernel", kernel.image, "-dtb", tree, "-initrd", initramfs,
            "-append", "earlycon=pl011,0x3f201000 keep_bootcon quiet "
            f"maxcpus=1 {machine.QUICK_BOOT} -- /script",
            "-serial", f"file:{console}",
            "-trace", "memory_region_ops_write", "-D", trace]) as qemu:
        deadline = time.monotonic() + 240
        while qemu.poll() is None and time.monotonic() < deadline and not (
                console.exists() and MARKER in console.read_text()):
            time.sleep(0.1)
        qemu.terminate()

    assert MARKER in console.read_text()
    assert "gpiolcd" not in console.read_text()
    assert rows_written(strobes(trace.read_text())) == [
        b"Hello, Pi", b"25\xdfC"]
