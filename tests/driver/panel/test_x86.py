# SPDX-License-Identifier: GPL-2.0-only
"""A backpack on x86-64, which has no device tree."""

import re

import pytest

from emulator.harness import build, kernels, machine
from emulator.harness.glass import Glass, Module
from emulator.harness.host import run
from emulator.harness.tree import E, LIGHT, RS, RW

WIRES = "\n".join(f"wire {pin} {1 << line}" for pin, line
                  in enumerate((4, 5, 6, 7, E, RW, RS, LIGHT)))
# The agent needs semihosting, which x86 lacks. So a script prints the state.
SCRIPT = f"""#!/bin/sh
trap 'poweroff -f' EXIT
set -e
load lcdmodel:backpack=1 gpiolcd
model=/sys/kernel/debug/lcdmodel/lcdmodel
look() {{ echo "glass: $(xxd -p $model/state | tr -d '\\n')"; }}
echo 'address 63\n{WIRES}\nexecution_ns 62000' > $model/control
bus=$(cd /sys/bus/platform/devices/lcdmodel; echo i2c-*)
attach() {{
    lcdctl attach --bus ${{bus#i2c-}} addr=0x3f display_width=20 \\
        display_height=4 pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3 \\
        pin_en=4,pin_rw=5,pin_rs=6,pin_bl=7
}}
attach
seq 3 > /dev/lcd
lcdctl print -r 3 -a right 'Grüße å'
look
lcdctl detach
test ! -e /dev/lcd
look
attach
lcdctl print again
look
grep bad_ $model/counters | grep -v ' 0$' || echo no violation
echo lcdmodel > /sys/bus/platform/drivers/lcdmodel/unbind
test ! -e /dev/lcd
rmmod gpiolcd
echo the script has ended
"""


@pytest.mark.slow
def test_attach_and_remove(tmp_path):
    kernel = kernels.kernel("x86-64")
    initramfs = machine.write_initramfs({
        "init": build.PROGRAMS / "init", "bin/load": build.PROGRAMS / "load",
        "bin/busybox": kernels.busybox("amd64"), "bin/sh": "busybox",
        "bin/lcdctl": build.lcdctl("amd64"), "script": SCRIPT.encode(),
        **build.modules(kernel)}, tmp_path / "initramfs")
    console = run("timeout", "600", "qemu-system-x86_64", "-m", "512", "-nic",
                  "none", "-display", "none", "-monitor", "none", "-serial",
                  "stdio", "-no-reboot", "-icount", "shift=0,sleep=off",
                  "-kernel", kernel.image, "-initrd", initramfs, "-append",
                  "console=ttyS0 quiet panic=-1 oops=panic panic_on_warn=1 "
                  f"{machine.QUICK_BOOT} -- /script")

    assert "the script has ended" in console and "no violation" in console
    glasses = [Glass(Module(20, 4), bytes.fromhex(state))
               for state in re.findall(r"glass: (\w+)", console)]
    first = ["1", "2", "3", "Grüße å".rjust(20)]
    assert [(glass.text, glass.light) for glass in glasses] == [
        (first, True), (first, False), (["again", "", "", ""], True)]
