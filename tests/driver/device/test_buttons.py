# SPDX-License-Identifier: GPL-2.0-only
"""The plate's buttons, with only the drivers that a Raspberry Pi has."""

import re
import struct

import pytest

from emulator.harness import firmware, machine
from emulator.harness.expanders import FOR_EVER
from emulator.harness.guest import Guest
from emulator.harness.keys import events
from emulator.harness.panel import DEBUGFS
from emulator.harness.rig import PLATFORM, warnings_after_loading
from emulator.harness.tree import BUTTONS, bus_node, compile_source
from tests.dts.bought_boards import check_the_plate
from tests.promise.release import RELEASES
from .plate import KEY_CODES, OVERLAY, Plate

BOARD = bus_node("board", 'expander = "mcp23017";')
SETTINGS = "/sys/class/misc/lcd"
# After a fault the driver waits a second, and the kernel rounds that up.
RETRY_MS = 2000


@pytest.fixture(scope="module")
def plate(boot):
    with boot([], extra=BOARD, overlays=[OVERLAY]) as guest:
        yield Plate(guest)


@pytest.fixture
def keys(plate):
    with plate.open_keys() as keys:
        plate.guest.sleep(100)
        yield keys
    assert not warnings_after_loading(plate.guest)


def test_it_is_the_device_that_programs_know(plate):
    assert plate.guest.shell(
        f"cd {PLATFORM}/devices/lcd-keys/input/*; cat name phys id/*"
    ).split() == ["lcd-keys", "gpio-keys-polled/input0", "0019", "0001",
                  "0001", "0100"]


@pytest.mark.slow
def test_every_tap_of_60_ms_counts_while_frames_are_drawn(plate, keys):
    plate.guest.shell("frames > /dev/lcd 2> /dev/null &")
    for phase_ms in range(0, 32, 6):
        plate.guest.sleep(phase_ms)
        plate.check_keys(keys)
    plate.guest.shell("killall frames; sleep 1")


@pytest.mark.parametrize("held", [0, 1 << BUTTONS[2]])
def test_a_failed_transfer_is_never_a_press(plate, keys, held):
    plate.panel.set(pressed=held)
    plate.guest.sleep(100)
    assert len(events(keys)) == bool(held)
    for failing in 1, 2, 4, 6, 11:
        for fail_after in range(5):
            plate.panel.set(failing=failing, fail_after=fail_after)
            plate.guest.sleep(200)
    plate.panel.set(failing=0)
    plate.guest.sleep(RETRY_MS)
    plate.panel.set(pressed=0)
    plate.guest.sleep(100)
    assert events(keys) == [(KEY_CODES[2], 0)] * bool(held)
    # The pinctrl core logs a failure that meets the setting of the pull-ups.
    assert all("pin" in line or "applying setting" in line
               for line in warnings_after_loading(plate.guest))


def test_a_dead_chip_is_polled_slowly_and_quietly(plate, keys):
    plate.panel.set(failing=FOR_EVER)
    plate.guest.sleep(10000)
    assert 0 < sum(plate.transfers_in_a_second() for _ in range(2)) < 15
    plate.panel.set(failing=0)
    plate.guest.sleep(RETRY_MS)
    plate.check_keys(keys)


def test_a_short_failure_releases_a_key_and_costs_no_tap(plate, keys):
    plate.panel.set(pressed=1 << BUTTONS[2])
    plate.guest.sleep(100)
    plate.panel.set(failing=FOR_EVER)
    plate.guest.sleep(120)
    assert events(keys) == [(KEY_CODES[2], 1), (KEY_CODES[2], 0)]
    plate.panel.set(failing=0, pressed=0)
    plate.check_keys(keys)


def test_they_work_again_after_the_board_has_lost_power(plate, keys):
    for _ in range(2):
        plate.panel.command("dip", "power 10000 0")
        plate.guest.sleep(5000)
        plate.check_keys(keys)


def test_they_are_polled_only_for_a_program_or_a_screen_saver(plate):
    plate.guest.sleep(1000)
    assert plate.transfers_in_a_second() == 0
    with plate.open_keys():
        assert plate.transfers_in_a_second() > 25
    for setting in "idle_timeout_sec", "light_timeout_sec":
        assert plate.transfers_in_a_second() == 0
        plate.guest.put(f"{SETTINGS}/{setting}", 60)
        assert plate.transfers_in_a_second() > 25
        plate.guest.put(f"{SETTINGS}/{setting}", 0)
    assert plate.transfers_in_a_second() == 0


def test_a_press_wakes_the_screen_saver_and_a_release_does_not(plate):
    plate.guest.shell("lcdctl print -r 0 awake")
    plate.guest.put(f"{SETTINGS}/idle_timeout_sec", 1)
    for pressed, milliseconds, text in ((0, 1500, ""), (1, 200, "awake"),
                                        (1, 1500, ""), (0, 200, "")):
        plate.panel.set(pressed=pressed << BUTTONS[0])
        plate.guest.sleep(milliseconds)
        assert plate.panel.glass().text[0] == text
    plate.guest.put(f"{SETTINGS}/idle_timeout_sec", 0)


def test_a_program_keeps_them_while_the_display_restarts(plate, keys):
    for action in ("unbind", "bind") * 2:
        plate.guest.put(f"{PLATFORM}/drivers/gpiolcd/{action}", "auxdisplay")
        plate.check_keys(keys)


def test_a_key_that_is_pressed_during_removal(plate, keys):
    """The work that the key has queued must not outlive the display."""
    guest = plate.guest
    guest.put(f"{SETTINGS}/idle_timeout_sec", 60)
    guest.put(f"{DEBUGFS}/workqueue_busy_ms", 300)
    keys.write(struct.pack("<16x2Hi16x2Hi", 1, KEY_CODES[0], 1, 0, 0, 0))
    guest.put(f"{PLATFORM}/drivers/gpiolcd/unbind", "auxdisplay")
    guest.sleep(500)
    guest.put(f"{PLATFORM}/drivers/gpiolcd/bind", "auxdisplay")
    guest.shell("lcdctl print again")
    assert plate.panel.glass().text == ["again", ""]


def test_the_colours_and_a_key_that_wakes_them(plate):
    plate.guest.shell(f"""rmmod gpiolcd; load gpiolcd; sleep 1
        echo 5000 > {SETTINGS}/refresh_interval_ms; lcdctl print first""")
    check_the_plate(plate.guest, plate.panel)
    plate.guest.shell("load gpiolcd; sleep 1")


def test_they_return_with_the_expander_s_driver(plate):
    driver = "/sys/bus/i2c/drivers/mcp230xx"
    chip = plate.guest.shell(f"cd {driver}; ls -d *-0020").strip()
    for _ in range(2):
        plate.guest.put(f"{driver}/unbind", chip)
        plate.guest.put(f"{driver}/bind", chip)
        plate.guest.sleep(500)
        with plate.open_keys() as keys:
            plate.guest.sleep(100)
            plate.check_keys(keys)
    # The kernel's leds-gpio stays with the old chip until it is bound anew.
    for action in "unbind", "bind":
        plate.guest.put(f"{PLATFORM}/drivers/leds-gpio/{action}", "lcd-leds")
    plate.guest.sleep(500)
    # Linux 6.12 complains of its link, and Linux 6.1 of its pins.
    of_the_leds = ("lcd-leds: Failed to create device link|STILL REQUESTED"
                   "|set_value_cansleep: backing chip is gone")
    assert not [line for line in warnings_after_loading(plate.guest)
                if not re.search(of_the_leds, line)]


@pytest.mark.slow
def test_a_stored_tree_with_gpio_keys_polled(kernel, tmp_path):
    command = machine.virt_command(kernel, tmp_path, [], extra=BOARD)
    tree = firmware.read_tree(tmp_path / "board.dtb")
    firmware.apply(tree, f"{OVERLAY},idle_sec=9", RELEASES[2].source)
    compile_source("/dts-v1/;\n" + tree.source(), tmp_path / "board.dtb")
    with Guest(command, tmp_path) as guest:
        plate = Plate(guest, "gpio_keys_polled")
        guest.sleep(10000)
        assert plate.panel.glass().text == ["", ""]
        with plate.open_keys() as keys:
            plate.check_keys(keys, 200)
        assert plate.panel.glass().text == ["Grüße å", ""]
