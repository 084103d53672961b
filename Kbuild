# SPDX-License-Identifier: GPL-2.0-only
# Outside a kernel tree, Kconfig has no say, so its dependencies are checked here.
ifneq ($(KBUILD_EXTMOD),)
CONFIG_GPIOLCD := m
needs = $(if $(CONFIG_$(1)),,$(error gpiolcd needs a kernel with CONFIG_$(1)))
$(if $(CONFIG_MODULES),$(call needs,GPIOLIB)$(call needs,BACKLIGHT_CLASS_DEVICE))
endif
obj-$(CONFIG_GPIOLCD) := gpiolcd.o

# Before Linux 6.10, $(src) is relative to the source tree if that is not the build tree.
here := $(if $(wildcard $(src)/Kbuild),$(src),$(srctree)/$(src))

# Every source in these folders. Documentation/architecture.md has their jobs.
sources := $(wildcard $(addprefix $(here)/driver/,*.c */*.c))
sources := $(filter-out $(if $(CONFIG_I2C),,%/backpack.c %/backpack_bus.c),$(sources))
sources := $(filter-out $(if $(CONFIG_LEDS_CLASS),,%/leds.c),$(sources))
sources := $(filter-out $(if $(CONFIG_INPUT),,%/buttons.c),$(sources))
gpiolcd-y := $(patsubst $(here)/%.c,%.o,$(sort $(sources)))
ccflags-y := -I$(here)/driver

# For compat.h. Stable kernels backport freely, so ask the header, not the version.
declares = $(shell grep -qs '$(1)' $(srctree)/include/linux/$(2) && echo -D$(3))
ccflags-y += $(call declares,void hrtimer_init.struct,hrtimer.h,HAVE_HRTIMER_INIT)
ccflags-y += $(call declares,int ..probe_new,i2c.h,HAVE_I2C_PROBE_NEW)
