# SPDX-License-Identifier: GPL-2.0-only
"""The attributes: defaults, start values and limits."""

import pytest

from tests.driver.support import DROP_IN, PLAIN, fails_with, node

DEFAULTS = {
    "columns": "16", "rows": "2", "state": "unverified", "backlight": "1",
    "overflow": "wrap", "scroll": "1", "encoding": "utf-8",
    "character_rom": "a00", "marquee_step_ms": "300",
    "execution_time_us": "62", "refresh_interval_ms": "5000",
    "idle_timeout_sec": "0", "capitals": "1", "marquee_rest_ms": "1000",
    "exclusive": "0", "dimmer_level": "0", "blink": "1",
    "light_timeout_sec": "0",
}
# Attribute: good values, bad values.
VALUES = {
    "backlight": ([0, 1], [2, "on"]),
    "overflow": (["clip", "marquee", "word", "wrap"], ["wra", "wrap clip", 0]),
    "scroll": ([0, 1], [2]),
    "capitals": ([0, 1], [2]),
    "exclusive": ([0, 1], [2]),
    "marquee_rest_ms": ([0, 60000], [60001]),
    "encoding": (["raw", "utf-8"], ["utf8"]),
    "character_rom": (["a02", "cyrillic", "western", "a00"], ["a01"]),
    "marquee_step_ms": ([10, 60000], [0, 9, 60001]),
    "execution_time_us": ([10, 2000], [0, 9, 2001]),
    "refresh_interval_ms": ([10, 86400000, 0], [9, 86400001, 2**32]),
    "idle_timeout_sec": ([86400, 0], [86401, "1s"]),
    "light_timeout_sec": ([86400, 0], [86401]),
    "blink": ([0, 1], [2]),
}


@pytest.mark.parametrize("wiring, differences", [
    (PLAIN, {}),
    (node(**DROP_IN), {"overflow": "clip", "scroll": "0", "encoding": "raw",
                       "refresh_interval_ms": "0", "blink": "0"}),
    (node(controller="rw1063"), {"execution_time_us": "27"}),
    (node(overflow="marquee", character_rom="cyrillic", execution_time_us=80,
          refresh_interval_ms=0, idle_timeout_sec=60),
     {"overflow": "marquee", "character_rom": "cyrillic",
      "execution_time_us": "80", "refresh_interval_ms": "0",
      "idle_timeout_sec": "60"}),
])
def test_start_values(rig, wiring, differences):
    display = rig.plug(wiring, execution_ns=20000, clear_ns=1000000)
    assert {name: display.get(name) for name in DEFAULTS} == (
        DEFAULTS | differences)


@pytest.mark.parametrize("name", VALUES)
def test_values(rig, name):
    display = rig.plug(PLAIN, execution_ns=5000)
    good, bad = VALUES[name]
    for value in good:
        display.set(**{name: f"{value}\n"})
        assert display.get(name) == str(value)
    for value in *bad, -1, "\n":
        with fails_with("EINVAL"):
            display.set(**{name: value})
        assert display.get(name) == str(good[-1])


@pytest.mark.parametrize("name, value", [
    ("character_rom", "a02"),
    ("character_chart", " ".join(f"{code:x}" if 0x20 <= code < 0x7e
                                 else "0" for code in range(256)))],
    ids=["rom", "chart"])
def test_a_write_returns_when_the_panel_shows_it(rig, name, value):
    display = rig.plug(PLAIN)
    before = display.show("ä" * 16 + "b" * 16).codes
    display.set(**{name: value})
    assert before != display.panel.glass().codes == display.glass().codes


@pytest.mark.parametrize("name", ["columns", "rows", "state"])
def test_read_only(rig, name):
    with fails_with("EACCES"):
        rig.plug(PLAIN).set(**{name: 1})


def test_the_wiring(rig):
    lines = rig.plug(PLAIN).get("wiring").splitlines()
    assert lines == [f"device {PLAIN}", *(
        f"{line} {pin} high gpio /panel0" for line, pin in (
            ("rs", 8), ("rw", 9), ("en", 10), ("d4", 4), ("d5", 5), ("d6", 6),
            ("d7", 7), ("bl", 12)))]
