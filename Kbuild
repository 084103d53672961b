# SPDX-License-Identifier: GPL-2.0-only
obj-m := gpiolcd.o

# Every source in these folders. Documentation/architecture.md has their jobs.
sources := $(wildcard $(addprefix $(src)/driver/,*.c */*.c))
sources := $(filter-out $(if $(CONFIG_I2C),,%/backpack.c %/backpack_bus.c),$(sources))
sources := $(filter-out $(if $(CONFIG_LEDS_CLASS),,%/leds.c),$(sources))
sources := $(filter-out $(if $(CONFIG_INPUT),,%/buttons.c),$(sources))
gpiolcd-y := $(patsubst $(src)/%.c,%.o,$(sort $(sources)))
ccflags-y := -I$(src)/driver

# For compat.h. Stable kernels backport freely, so ask the header, not the version.
declares = $(shell grep -qs '$(1)' $(srctree)/include/linux/$(2) && echo -D$(3))
ccflags-y += $(call declares,void hrtimer_init.struct,hrtimer.h,HAVE_HRTIMER_INIT)
ccflags-y += $(call declares,int ..probe_new,i2c.h,HAVE_I2C_PROBE_NEW)
