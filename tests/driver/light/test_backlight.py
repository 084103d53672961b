# SPDX-License-Identifier: GPL-2.0-only
"""The light, by every way of switching it, and the screen saver."""

import pytest

from emulator.harness.panel import DIMMER, duty
from emulator.harness.tree import DECLARED_SOURCE, LIGHT, Cells, pins
from tests.driver.support import (DROP_IN, PLAIN, expect_log, fails_with, node,
                                  running_timers)
from .dimmed import DIMMED, class_file

ACTIVE_LOW = node(backlight_gpios=pins("panel0", LIGHT, active_low=True))
UNLIT = node(backlight_gpios=None)
FAILS_LATE = node(backlight_gpios=None, backlight=Cells("&dimmer"),
                  wake_keys=True)
THEIR_DEFAULTS = node(**DROP_IN)
DECLARED_SOURCE.append('screen { compatible = "lcd-model"; framebuffer; };')


def is_lit(display):
    """Requires the pin, the attribute and the class device to agree."""
    attribute = display.get("backlight")
    assert attribute == str(int(display.panel.glass().light))
    for name in "brightness", "actual_brightness":
        assert display.guest.get(class_file(display, name)) == attribute
    return attribute == "1"


def test_three_switches_one_state(rig):
    display = rig.plug(PLAIN)
    switches = [
        lambda on: display.set(backlight=on),
        lambda on: display.file.write("\x1b[L" + "-+"[on]),
        lambda on: rig.guest.put(class_file(display, "brightness"), on),
    ]
    assert is_lit(display)
    for switch_off in switches:
        for switch_on in switches:
            switch_off(0)
            assert not is_lit(display)
            switch_on(1)
            assert is_lit(display)

    for power, lit in (4, False), (0, True):
        rig.guest.put(class_file(display, "bl_power"), power)
        assert display.panel.glass().light == lit


def test_active_low(rig):
    display = rig.plug(ACTIVE_LOW)
    assert not display.glass().light
    display.set(backlight=0)
    assert display.glass().light


def test_no_pin_is_harmless(rig):
    display = rig.plug(UNLIT)
    assert display.show("\x1b[L-\x1b[L*\x1b[L+ok").text == ["ok", ""]
    display.set(backlight=0)
    assert display.get("backlight") == "0"
    assert rig.guest.shell("ls /sys/class/backlight") == "dimmer\n"


def test_off_never_pulses_on(rig):
    display = rig.plug(PLAIN)
    display.set(backlight=0)
    display.panel.watch()
    display.show("\ftext å")
    rig.guest.sleep(11000)
    counters = display.panel.counters()
    assert counters["data_writes"] > 64 and not counters["light_rises"]


def test_a_flash_lasts_four_seconds(rig):
    display = rig.plug(THEIR_DEFAULTS)
    for _ in range(2):
        rig.guest.sleep(3500)
        assert is_lit(display)
        rig.guest.sleep(600)
        assert not is_lit(display)
        display.show("\x1b[L*\x1b[L-")

    display.set(backlight=0)
    assert not is_lit(display)
    display.show("\x1b[L*")
    rig.guest.put(class_file(display, "brightness"), 1)
    rig.guest.sleep(5000)
    assert is_lit(display)


def test_dimming(rig):
    def state():
        return display.get("backlight"), duty(rig.guest)

    rig.guest.put(DIMMER, 3)
    display = rig.plug(DIMMED)
    assert state() == ("1", 75)
    rig.guest.put(DIMMER, 1)
    display.show("\x1b[L-")
    assert state() == ("0", 0) and rig.guest.get(DIMMER) == "0"
    display.set(backlight=1)
    assert state() == ("1", 25)

    rig.guest.put(DIMMER, 0)
    display.show("text")
    assert state() == ("0", 0)
    rig.guest.put(DIMMER, 2)
    assert state() == ("1", 50)
    display.show("\x1b[L-", "\x1b[L*")
    assert state() == ("1", 50)
    rig.guest.shell("lcdctl backlight 100%")
    rig.guest.sleep(5000)
    assert state() == ("1", 100)


def test_switching_a_dimmer_sends_no_uevent(rig):
    display = rig.plug(DIMMED)
    before = rig.guest.get("/sys/kernel/uevent_seqnum")
    for turn in range(100):
        display.show("\x1b[L" + "-+"[turn % 2])
        assert bool(duty(rig.guest)) == turn % 2
    assert rig.guest.get("/sys/kernel/uevent_seqnum") == before


def test_idle_timeout(rig):
    display = rig.plug(PLAIN)
    display.set(idle_timeout_sec=60)
    display.show("\fstill")
    rig.guest.sleep(59000)
    # The same frame is no change.
    assert display.show("\fstill").text == ["still", ""] and is_lit(display)
    rig.guest.sleep(1100)
    assert display.panel.glass().text == ["", ""] and not is_lit(display)

    rig.guest.sleep(11000)
    assert display.panel.glass().text == ["", ""]
    assert display.show("!").text == ["still!", ""] and is_lit(display)
    rig.guest.sleep(61000)
    display.set(backlight=1)
    assert display.panel.glass().text == ["still!", ""] and is_lit(display)


def test_a_marquee_does_not_keep_the_display_awake(rig):
    display = rig.plug(PLAIN)
    display.set(idle_timeout_sec=2, overflow="marquee", refresh_interval_ms=0,
                backlight=0)
    display.show("abcdefghijklmnopqrstuvwxyz")
    rig.guest.sleep(2100)
    assert display.panel.glass().text == ["", ""]
    assert running_timers(rig.guest) == 0
    # A change out of view counts, and a light that was off stays off.
    assert display.show("!").text[0] and not is_lit(display)


def test_the_dimmer_s_level_survives_the_saver_and_a_reload(rig):
    rig.guest.put(DIMMER, 2)
    display = rig.plug(DIMMED)
    display.set(idle_timeout_sec=1)
    rig.guest.sleep(2000)
    # This is what systemd saves.
    assert (duty(rig.guest), rig.guest.get(DIMMER)) == (0, "2")
    display.show("awake")
    assert duty(rig.guest) == 50

    for before_leaving in {"backlight": 1}, {"backlight": 0}:
        display.set(**before_leaving)
        display.close()
        display.unbind()
        assert duty(rig.guest) == 0
        display = rig.plug(DIMMED)
        assert duty(rig.guest) == 50


def test_programs_find_the_dimmer_through_a_link(rig):
    display = rig.plug(DIMMED)
    rig.guest.put(DIMMER, 1)
    assert display.get("device/dimmer/brightness") == "1"
    rig.guest.put(DIMMER, 3)


def test_setting_the_level_wakes_the_saver(rig):
    rig.guest.put(DIMMER, 2)
    display = rig.plug(DIMMED)
    display.set(idle_timeout_sec=10)
    display.show("text")
    rig.guest.sleep(11000)
    rig.guest.put(DIMMER, 1)
    rig.guest.sleep(5000)
    assert (duty(rig.guest), display.glass().text[0]) == (25, "text")


def test_a_dimmer_that_is_set_to_zero_in_the_saver_stays_dark(rig):
    rig.guest.put(DIMMER, 2)
    display = rig.plug(DIMMED)
    display.set(idle_timeout_sec=1)
    rig.guest.sleep(2000)
    rig.guest.put(DIMMER, 0)
    assert display.show("text").text[0] == "text"
    assert (duty(rig.guest), rig.guest.get(DIMMER)) == (0, "0")
    rig.guest.put(DIMMER, 1)
    assert duty(rig.guest) == 25


def test_a_dimmer_that_is_at_zero_during_the_probe_lights(rig):
    rig.guest.put(DIMMER, 0)
    rig.plug(DIMMED)
    assert duty(rig.guest) == 100


@pytest.mark.parametrize("ending", ["removal", "a failed probe"])
def test_the_dimmer_is_given_back(rig, kernel, ending):
    def duties_under_a_framebuffer():
        rig.guest.put("/sys/class/backlight/dimmer/bl_power", 0)
        for blank in 0, 4, 0:
            rig.guest.put("/sys/class/graphics/fb0/blank", blank)
            yield duty(rig.guest)

    rig.guest.put(DIMMER, 2)
    # Newer kernels blank backlights only with CONFIG_FB_BACKLIGHT.
    duties = [50, 50 if kernel.name == "newest" else 0, 50]
    assert list(duties_under_a_framebuffer()) == duties
    if ending == "removal":
        rig.plug(DIMMED).unbind()
    else:
        with fails_with("EINVAL"):
            rig.plug(FAILS_LATE)
        expect_log(rig.guest, "wake-keys", "failed")
    assert rig.guest.get(DIMMER) == "2"
    assert "dimmer" not in rig.guest.shell(
        "ls /sys/bus/platform/devices/display*/ | grep -v :")

    # Now a framebuffer may blank it again.
    assert list(duties_under_a_framebuffer()) == duties


@pytest.mark.parametrize("wiring", [PLAIN, DIMMED])
def test_a_framebuffer_leaves_the_light_alone(rig, wiring):
    def lit():
        display.glass()
        return bool(duty(rig.guest)) if wiring is DIMMED else is_lit(display)

    def unblank_and_blank():
        rig.guest.shell("cd /sys/class/graphics/fb0\n"
                        "echo 0 > blank; echo 4 > blank")

    rig.guest.put(DIMMER, 3)
    display = rig.plug(wiring)
    unblank_and_blank()
    assert lit()
    display.set(idle_timeout_sec=5)
    rig.guest.sleep(6000)
    unblank_and_blank()
    assert not lit()
    display.show("!")
    assert lit()


def test_dimmer_level_sets_the_brightness(rig):
    display = rig.plug(DIMMED)
    for level, percent in (4, 100), (0, 0), (3, 75):
        display.set(dimmer_level=level)
        assert duty(rig.guest) == percent
    for wrong in 5, "x":
        with fails_with("EINVAL"):
            display.set(dimmer_level=wrong)
    display.unbind()
    with fails_with("EOPNOTSUPP"):
        rig.plug(PLAIN).set(dimmer_level=1)


def test_a_percentage_is_rounded_up_to_a_level(rig):
    rig.plug(DIMMED)
    for percent, expected in (1, 25), (25, 25), (26, 50), (75, 75), (76, 100):
        rig.guest.shell(f"lcdctl backlight {percent}%")
        assert duty(rig.guest) == expected
