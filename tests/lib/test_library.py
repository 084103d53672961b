# SPDX-License-Identifier: GPL-2.0-only
"""libgpiolcd from C. The tests of lcdctl and of Python reach the rest."""

from tests.driver.support import PLAIN


def test_a_frame_with_a_window_and_what_is_refused(rig):
    display = rig.plug(PLAIN)
    rows = [row.rstrip() for row in rig.guest.shell(
        "library 3>&-").splitlines()]
    assert rows == ["", "", "one".rjust(16), "w".rjust(11),
                    "two".rjust(16), "ww".rjust(12)]
    assert display.panel.glass().text == ["last         two", "ww".rjust(12)]
