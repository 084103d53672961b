# SPDX-License-Identifier: GPL-2.0-only
obj-m := gpiolcd.o

# Plain C, which also builds on the host.
core := charset decoder ecma48 geometry legacy marquee parser planner screen \
	tables unicode view
kernel := access backlight burst bus controller file ioctl main node pace \
	  panel properties schedule selftest settings sysfs updater

gpiolcd-y := $(patsubst %,driver/%.o,$(core) $(kernel))

# For compat.h. Stable kernels backport freely, so ask the header, not the version.
ccflags-y += $(shell grep -qs 'void hrtimer_init.struct' \
	$(srctree)/include/linux/hrtimer.h && echo -DHAVE_HRTIMER_INIT)
