# SPDX-License-Identifier: GPL-2.0-only
"""Setup harms nothing else, and the advice helps when it is followed."""

import re

import pytest

from .conftest import CONFIG

NEW = "dtoverlay=gpiolcd-i2c,addr=0x27\n"
OVERLAYS = "/boot/firmware/overlays"


def follow(pi, pattern=r"'sudo ([^']*)'"):
    """Runs the first command that has been advised."""
    command = re.search(pattern, pi.said)[1].replace("modp", "/sbin/modp")
    assert pi.run(command) == 0, pi.said


@pytest.mark.parametrize("before, after", [
    ("dtoverlay=gpiolcd\ndtparam=idle_sec=60,spi=on\ndtparam=audio=on\n",
     "#dtoverlay=gpiolcd\n#dtparam=idle_sec=60,spi=on\ndtparam=spi=on\n"
     f"dtparam=audio=on\n{NEW}"),
    ("dtoverlay=vc4-kms-v3d\r\ndtoverlay=gpiolcd,adress=1,spi=on\r\n",
     "dtoverlay=vc4-kms-v3d\r\n#dtoverlay=gpiolcd,adress=1,spi=on\r\n"
     f"dtoverlay=\r\ndtparam=spi=on\r\n{NEW[:-1]}\r\n"),
    ("[pi4]\ndtoverlay=gpiolcd\n[pi5]\ndtoverlay=gpiolcd\ndtparam=linear\n"
     "[none]\ndtoverlay=gpiolcd\n",
     "[pi4]\n#dtoverlay=gpiolcd\n[pi5]\ndtoverlay=gpiolcd\ndtparam=linear\n"
     f"[none]\ndtoverlay=gpiolcd\n[all]\n[pi4]\n{NEW}[all]\n"),
    ("[pi5]\ndtoverlay=gpiolcd\n[all]\n",
     f"[pi5]\ndtoverlay=gpiolcd\n[all]\n[pi4]\n{NEW}[all]\n"),
    ("[gpio4=1]\ndtoverlay=gpiolcd",
     f"[gpio4=1]\ndtoverlay=gpiolcd\n[all]\n{NEW}")],
    ids=["continued", "after another", "filters", "another model", "unknown"])
def test_only_this_pi_s_display_gives_way(start, before, after):
    pi = start(before, rebooted=False)
    pi.setup("--yes")
    assert pi.config == after
    shown = pi.said.partition("Add it")[0]
    assert all(f"    {line}\n" in shown for line in after.splitlines()
               if line not in before.splitlines())


def test_a_line_in_an_included_file(start):
    pi = start("include lcd.txt\ninclude config.txt\n")
    pi.guest.shell("echo dtoverlay=gpiolcd-i2c,adress=0x3f > "
                   "/boot/firmware/lcd.txt")
    pi.refuses("doctor", "Line 1 of /boot/firmware/lcd.txt: gpiolcd-i2c has "
               "no parameter 'adress'")
    assert "perhaps to addr," in pi.said
    pi.setup("--yes")
    assert pi.config.endswith(NEW) and pi.run("lcdctl doctor") == 0
    assert pi.guest.shell("cd /boot/firmware; cat lcd.txt lcd.txt.bak1") == (
        "#dtoverlay=gpiolcd-i2c,adress=0x3f\n"
        "dtoverlay=gpiolcd-i2c,adress=0x3f\n")


def test_other_chips(start):
    pi = start()
    chip = pi.panels["backpack"]
    for address, value, step, owner in (
            (0x3c, 0x43, 0, "SSD1306"), (0x38, 0x18, 0, "AHT20"),
            (0x21, 1, 7, "relay")):
        chip.set(address=address, other_chip=value, other_step=step)
        pi.refuses("setup --yes", "left alone")
        assert owner in pi.said and not chip.counters()["bytes_written"]

    chip.set(address=0, other_chip=0, other_step=0)
    pi.refuses("setup --yes", "8 chips answer")
    pi.refuses("setup", "interrupted", ("0x27", "n"), ("relay", "SIGTERM"))
    assert not chip.counters()["bytes_written"] and pi.config == "\n"
    chip.set(address=0x20)
    pi.setup("--yes")
    assert "relay" in pi.said and pi.names() == {"backpack": "lcd"}


def test_no_line_that_cannot_work(start):
    pi = start(tools=False)
    for flags, cause in (
            ("--size=40x4", "has a second E"),
            ("--pins=en=20", "pin_rs and pin_en are both on GPIO 20"),
            ("--pins=pwm=4,red=5", "both pin_pwm and colours")):
        pi.refuses(f"setup --board=gpio --yes {flags}", cause)
    pi.guest.shell(f"rm {OVERLAYS}/gpiolcd.dtbo")
    flags = "--board=gpio --yes --size=40x4 --pins=en2=5"
    pi.refuses(f"setup {flags}", "firmware has no")
    assert pi.config == "\n"
    follow(pi)
    pi.setup(flags)
    assert "pin_en2=5" in pi.config


@pytest.mark.parametrize("spoil, mend", [
    ("mount -o remount,ro /boot/firmware",
     "mount -o remount,rw /boot/firmware"),
    ("cat /dev/zero > /boot/firmware/filler", "rm /boot/firmware/filler")],
    ids=["read-only", "full"])
def test_a_boot_partition_that_takes_nothing(start, spoil, mend):
    pi = start("dtparam=audio=on\n")
    pi.guest.run(f"""cp -a /boot/firmware /tmp; cd /tmp/firmware
        rm overlays/gpiolcd.dtbo
        mount -t tmpfs -o size=256k boot /boot/firmware
        cp -a . /boot/firmware; {spoil}""")
    files = pi.guest.shell("find /boot")
    pi.refuses("setup --yes", "It is unchanged")
    assert NEW in pi.said and pi.names() == {"backpack": "lcd"}

    assert pi.run("env DESTDIR=/. /usr/share/gpiolcd/setup.sh add") == 0
    assert pi.guest.shell("find /boot") == files
    pi.guest.shell(mend)
    follow(pi, r"run: sudo (.*)")
    pi.guest.shell(f"test -s {OVERLAYS}/gpiolcd.dtbo")

    pi.guest.shell("mount -o remount,ro /boot/firmware")
    assert pi.run("/usr/share/gpiolcd/setup.sh remove") == 0
    pi.guest.shell("mount -o remount,rw /boot/firmware")
    follow(pi, r"run: sudo (.*)")
    assert pi.guest.shell(f"ls {OVERLAYS}") == ""


def test_a_pin_that_is_in_use(start):
    pi = start(extra="""leds { compatible = "gpio-leds";
        led { gpios = <&header 13 0>; }; };""")
    pi.refuses("setup --board=gpio --yes", "cannot get the pin for DB5")
    assert "Choose another pin" in pi.said and pi.config == "\n"
    pi.setup("--pins=d5=16 --yes")
    pi.refuses("setup --board=gpio", "GPIO 16 belongs to /dev/lcd", (
        "again", "n"), ("RS", 1), ("E (", 2), ("DB4", 3), ("DB5", 4),
        ("DB6", 5), ("DB7", 16), ("others", ""), ("R/W", "ground"))


def test_the_doctor_s_advice_on_config_txt(start):
    pi = start("dtoverlay=gpiolcd-i2c\n")

    def mends(config, finding, remedy):
        pi.guest.put("/tmp/config", config)
        pi.guest.shell(f"cp /tmp/config {CONFIG}")
        pi.refuses("doctor", finding)
        remedy()
        assert pi.run("lcdctl doctor") == 0, pi.said

    def edit(script):
        return lambda: pi.guest.shell(f"sed -i '{script}' {CONFIG}")

    mends(f"dtoverlay=gpiolcd-i2c,boot_msg={'x' * 60},display_height=4\n"
          .replace("x,", "xx,"), "Line 1 of /boot/firmware/config.txt has 109",
          edit(r"s/,display/\ndtparam=display/"))
    mends("dtoverlay=gpiolcd-i2c\ndtparam=spi=on,display_with=20\n",
          "perhaps to display_width", edit("s/with/width/"))
    mends("dtoverlay=gpiolcd-i2c,second\ndtoverlay=gpiolcd,lcd1\n",
          "replaces the display of line 1", edit("s/lcd1/lcd2/"))
    mends("dtoverlay=gpiolcd,pin_bl=21\n", "both on GPIO 21", edit("s/21/12/"))
    pi.guest.shell("cd /boot/firmware; mkdir -p own current/own\n"
                   "touch current/own/README")
    mends("os_prefix=current/\noverlay_prefix=own/\ndtoverlay=gpiolcd-i2c\n"
          "[tryboot]\nos_prefix=new/\n",
          "current/own/gpiolcd-i2c.dtbo is missing", lambda: follow(pi))


def test_the_doctor_s_advice_on_the_device(start):
    pi = start("dtoverlay=gpiolcd-i2c,lcd1\n", modules=("i2c-dev",))
    pi.refuses("doctor", "module is not loaded")
    follow(pi)
    pi.guest.shell("sleep 1; echo lost > /dev/lcd")
    pi.refuses("doctor", "Remove it")
    pi.guest.shell("rm /dev/lcd")
    pi.refuses("doctor", "with --device")
    doctor = "LCD_DEVICE=/dev/lcd1 lcdctl doctor"
    for switch in "display", "backlight":
        pi.guest.shell(f"lcdctl -d /dev/lcd1 {switch} off")
        pi.run(doctor)
        advised = re.search(r"un 'lcdctl (\w+ on)'", pi.said)[1]
        pi.guest.shell(f"lcdctl -d /dev/lcd1 {advised}")
        assert pi.run(doctor) == 0 and advised not in pi.said
    assert pi.names() == {"backpack": "lcd1"}
    assert pi.panels["backpack"].glass().light
