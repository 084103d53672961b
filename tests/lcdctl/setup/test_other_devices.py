# SPDX-License-Identifier: GPL-2.0-only
"""Setup harms nothing else, and saves no line that cannot work."""

import pytest

from .conftest import CONFIG, HEADER

NEW = "dtoverlay=gpiolcd-i2c,addr=0x27\n"
OVERLAYS = "/boot/firmware/overlays"


@pytest.mark.parametrize("before, after", [
    ("dtoverlay=gpiolcd\ndtparam=idle_sec=60,spi=on\ndtparam=audio=on\n",
     "#dtoverlay=gpiolcd\n#dtparam=idle_sec=60,spi=on\ndtparam=spi=on\n"
     "dtparam=audio=on\ndtoverlay=gpiolcd-i2c,idle_sec=60,addr=0x27\n"),
    ("dtoverlay=vc4-kms-v3d\r\ndtoverlay=gpiolcd,adress=1,spi=on\r\n",
     "dtoverlay=vc4-kms-v3d\r\n#dtoverlay=gpiolcd,adress=1,spi=on\r\n"
     "dtoverlay=\r\ndtparam=spi=on\r\n"
     "dtoverlay=gpiolcd-i2c,adress=1,addr=0x27\r\n"),
    ("[pi4]\ndtoverlay=gpiolcd\n[pi5]\ndtoverlay=gpiolcd\ndtparam=linear\n"
     "[none]\ndtoverlay=gpiolcd\n",
     "[pi4]\n#dtoverlay=gpiolcd\n[pi5]\ndtoverlay=gpiolcd\ndtparam=linear\n"
     f"[none]\ndtoverlay=gpiolcd\n[all]\n[pi4]\n{NEW}[all]\n"),
    ("[pi5]\ndtoverlay=gpiolcd\n[all]\n",
     f"[pi5]\ndtoverlay=gpiolcd\n[all]\n[pi4]\n{NEW}[all]\n"),
    ("[gpio4=1]\ndtoverlay=gpiolcd",
     f"[gpio4=1]\ndtoverlay=gpiolcd\n[all]\n{NEW}")],
    ids=["continued", "after another", "filters", "another model", "unknown"])
def test_only_this_pi_s_display_gives_way(edited, before, after):
    pi = edited(before)
    pi.setup("--address=27 --yes")
    assert pi.config == after
    shown = pi.said.partition("Add it")[0]
    assert all(f"    {line}\n" in shown for line in after.splitlines()
               if line not in before.splitlines())


def test_a_line_in_an_included_file(edited):
    pi = edited("include lcd.txt\ninclude config.txt\n")
    pi.guest.shell("echo dtoverlay=gpiolcd-i2c,adress=0x3f > "
                   "/boot/firmware/lcd.txt")
    pi.refuses("doctor", "Line 1 of /boot/firmware/lcd.txt: gpiolcd-i2c has "
               "no parameter 'adress'")
    assert "perhaps to addr," in pi.said
    pi.setup("--yes --rom=a02")
    assert "adress=0x3f, which is kept. Is addr meant?" in pi.said
    assert pi.config.endswith("dtoverlay=gpiolcd-i2c,adress=0x3f,rom=a02\n")
    assert pi.guest.shell("cd /boot/firmware; cat lcd.txt lcd.txt.bak1") == (
        "#dtoverlay=gpiolcd-i2c,adress=0x3f\n"
        "dtoverlay=gpiolcd-i2c,adress=0x3f\n")


def test_no_line_that_cannot_work(edited):
    pi = edited()
    for flags, cause in (
            ("--size=40x4", "has a second E"),
            ("--pins=en=20", "pin_en and pin_rs are both on GPIO 20"),
            ("--pins=pwm=4,red=5", "both pin_pwm and colours")):
        pi.refuses(f"setup --board=gpio --yes {flags}", cause)
    pi.guest.shell(f"rm {OVERLAYS}/gpiolcd.dtbo")
    flags = "--board=gpio --yes --size=40x4 --pins=en2=5"
    pi.refuses(f"setup {flags}", "firmware has no")
    assert pi.config == "\n"
    pi.follow()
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
    pi.refuses("setup --address=27 --yes", "It is unchanged")
    assert NEW in pi.said and pi.names() == {"backpack": "lcd"}

    assert pi.run("env DESTDIR=/. /usr/share/gpiolcd/setup.sh add") == 0
    assert pi.guest.shell("find /boot") == files
    pi.guest.shell(mend)
    pi.follow(r"run: sudo (.*)")
    pi.guest.shell(f"test -s {OVERLAYS}/gpiolcd.dtbo")

    pi.guest.shell("mount -o remount,ro /boot/firmware")
    assert pi.run("/usr/share/gpiolcd/setup.sh remove") == 0
    pi.guest.shell("mount -o remount,rw /boot/firmware")
    pi.follow(r"run: sudo (.*)")
    assert pi.guest.shell(f"ls {OVERLAYS}") == ""


def test_a_pin_that_is_in_use(start):
    pi = start(extra="""leds { compatible = "gpio-leds";
        led { gpios = <&header 13 0>; }; };""")
    pi.expected = "error -16"
    pi.refuses("setup --board=gpio --yes", "cannot get the pin for DB5")
    assert "Choose another pin" in pi.said and pi.config == "\n"
    pi.panels["header"].wire({16 if pin == 13 else pin: line
                              for pin, line in HEADER.items()})
    pi.refuses("setup --pins=d5=16,d6=13 --yes", "the pin for DB6")
    pi.setup("--pins=d5=16 --yes")
    assert pi.names() == {"header": "lcd"}
    pi.refuses("setup --board=gpio", "GPIO 16 belongs to /dev/lcd", (
        "again", "n"), ("RS", 1), ("E (", 2), ("DB4", 3), ("DB5", 4),
        ("DB6", 5), ("DB7", 16), ("others", ""), ("R/W", "ground"))


def test_a_backpack_that_was_left_alone_can_be_named(edited):
    pi = edited()
    pi.panels["backpack"].set(address=0x3c)
    pi.guest.shell("i2cset -y 0 0x3c 0x40 c")
    pi.refuses("setup --yes", "0x3c does not read as an expander")
    pi.setup("--yes --address=0x3c")
    assert pi.names() == {"backpack": "lcd"}


def test_numbers_that_are_not_on_the_header(edited):
    pi = edited()
    pi.refuses("setup --yes --pins=rs=37,en=35", "position 35, for one, is "
               "GPIO 19")
    pi.refuses("setup --yes --pins=rs=42", "has the GPIOs 0 to 27")
    pi.refuses("setup --yes --pins=rs=28", "GPIO 28 is not on the header")
    pi.refuses("setup --board=gpio", "interrupted", ("RS", 37),
               ("that is GPIO 26", "SIGTERM"))
    assert pi.config == "\n"
    pi.setup("--yes --pins=rs=27")


def test_a_compute_module(start):
    pi = start("[pi1]\ndtoverlay=gpiolcd,linear\n[pi02]\n"
               "dtoverlay=gpiolcd,idle_sec=9\n", tools=False,
               extra='}; / { model = "Raspberry Pi Compute Module 0 Rev 1";')
    pi.setup("--yes --pins=rs=37,en=35,d4=6")
    assert pi.config.endswith("[pi02]\ndtoverlay=gpiolcd,idle_sec=9,pin_rs=37,"
                              "pin_en=35,pin_d4=6\n[all]\n")


def test_pins_with_another_job(edited):
    pi = edited()
    for line, pins, job in (
            ("dtparam=audio=on,i2s=on", "", "GPIO 19 to I2S"),
            ("dtoverlay=hifiberry-dacplus", "", "GPIO 21 to I2S"),
            ("dtparam=spi", "bl=8", "GPIO 8 to SPI"),
            ("enable_uart=1", "bl=14", "GPIO 14 to the UART"),
            ("# the bus is on in the tree", "bl=3", "GPIO 3 to I2C")):
        pi.guest.shell(f"echo '{line}' > {CONFIG}")
        flags = f"--board=gpio --pins=rw=16,{pins}"
        pi.refuses(f"setup {flags}", "no pin was driven", (job, "n"))
    pi.guest.shell(f"echo dtparam=i2s=on > {CONFIG}")
    pi.refuses("setup --board=gpio --yes", "no pin was driven")
    pi.setup("--yes --pins=rs=20,en=21,d6=19")
    assert "GPIO 20 to I2S" in pi.said and "pin_d6=19" in pi.config


def test_no_pin_moves_before_the_warning(start):
    pi = start("dtparam=i2s=on\n")
    pi.panels["header"].watch()
    pi.refuses("setup --pins=rs=20,rw=16", "no pin was driven", ("I2S", "n"))
    assert not pi.panels["header"].counters()["accesses"]


def test_a_job_that_is_switched_off_or_for_another_model(edited):
    pi = edited("dtparam=i2s=on\ndtparam=i2s=off\n[pi5]\ndtoverlay=i2s-dac\n")
    pi.setup("--board=gpio --yes")
    assert "Warning" not in pi.said


def test_debian_s_generated_file(edited):
    head = ("# Do not modify this file!\n#\n"
            "# See /etc/default/raspi-firmware-custom.\n")
    custom = "/etc/default/raspi-firmware-custom"
    pi = edited(head)
    pi.guest.shell("mkdir /etc/default")
    pi.setup("--address=27 --yes")
    assert pi.guest.shell(f"cat {custom}") == NEW and pi.config == head + NEW
    pi.setup("--yes --address=0x27 --rom=a02")
    lines = f"#{NEW}{NEW[:-1]},rom=a02\n"
    assert pi.guest.shell(f"cat {custom}") == lines
    assert pi.config == head + lines


def test_volumio_s_generated_file(edited):
    before = "### DO NOT EDIT THIS FILE ###\ninclude userconfig.txt\n[pi5]\n"
    pi = edited(before)
    pi.setup("--address=27 --yes")
    assert pi.guest.shell("cat /boot/firmware/userconfig.txt") == NEW
    assert pi.config == before


def test_an_older_module_is_still_loaded(edited):
    pi = edited()
    pi.guest.shell("echo 1.2.0 > /tmp/old\n"
                   "mount --bind /tmp/old /sys/module/gpiolcd/version")
    pi.refuses("setup --yes", "reboot first")
    pi.refuses("attach", "reboot first")
    pi.expected = "error -22|-EINVAL"
    pi.guest.shell("umount /sys/module/gpiolcd/version")
    pi.refuses("attach exec_us=1", "1 is not from 10 to 2000")


def test_a_clone_of_the_plate_and_another_controller(start):
    pi = start()
    pi.setup("--bus 2 --board=mcp23017 --address=20 --pins=bl=5 "
             "--controller=ws0010 --yes")
    assert "pin_bl=5" in pi.config and "controller=ws0010" in pi.config
    assert "ws0010" in pi.guest.shell("lcdctl info")
