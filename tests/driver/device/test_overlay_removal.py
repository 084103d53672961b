# SPDX-License-Identifier: GPL-2.0-only
"""Needs a kernel with OF_OVERLAY, which Debian's own lack."""

import os

from emulator.harness.panel import Panel
from tests.driver.stress_support import OVERLAY, overlay_blob
from tests.driver.support import GET_INFO, call, fails_with


def test_removing_the_overlay_with_a_file_open(boot, tmp_path):
    with boot([]) as guest:
        guest.load("lcdmodel", "gpiolcd")
        guest.warnings()
        panel = Panel(guest, "panel0")
        for text in "first", "second":
            with guest.open(OVERLAY, os.O_WRONLY) as overlay:
                overlay.write(overlay_blob(tmp_path))
                file = guest.open("/dev/lcd")
                file.write(text.encode() + b"\xc3")
            assert panel.glass().text == [text, ""]
            for action in (lambda: file.write("x"), file.read, file.sync,
                           lambda: call(file, GET_INFO)):
                with fails_with("ENODEV"):
                    action()
            file.close()
        guest.shell("test ! -e /dev/lcd; rmmod gpiolcd")
        assert not guest.warnings() and not panel.violations()
