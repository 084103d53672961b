# SPDX-License-Identifier: GPL-2.0-only
"""Mainline's options for the light, each of which needs its own build."""

import pytest

from emulator.harness import build, machine
from emulator.harness.panel import Panel
from emulator.harness.tree import Node


@pytest.mark.slow
@pytest.mark.parametrize("option, lit", [("ON", [True, True]),
                                         ("OFF", [False, False])])
def test_the_kernel_s_choice_for_mainline_s_light(boot, kernel, tmp_path,
                                                  option, lit):
    build.build_driver(kernel, tmp_path,
                       f"KCFLAGS=-DCONFIG_CHARLCD_BL_{option}")
    with boot([Node(name="stock", compatible="hit,hd44780")], files={
            **machine.base_files(kernel),
            "modules/gpiolcd.ko": tmp_path / "gpiolcd.ko"}) as guest:
        guest.load("lcdmodel", "gpiolcd")
        for expected in lit:
            guest.sleep(3000)
            assert Panel(guest, "panel0").glass().light == expected
