# SPDX-License-Identifier: GPL-2.0-only
obj-m := gpiolcd.o

# Every source in these folders. Documentation/architecture.md has their jobs.
sources := $(wildcard $(addprefix $(src)/driver/,*.c text/*.c plan/*.c panel/*.c device/*.c))
gpiolcd-y := $(patsubst $(src)/%.c,%.o,$(sort $(sources)))
ccflags-y := -I$(src)/driver

# For compat.h. Stable kernels backport freely, so ask the header, not the version.
ccflags-y += $(shell grep -qs 'void hrtimer_init.struct' \
	$(srctree)/include/linux/hrtimer.h && echo -DHAVE_HRTIMER_INIT)
