/* SPDX-License-Identifier: GPL-2.0-only */
/* All that differs between Linux 6.1 and later kernels. Kbuild finds it out. */
#ifndef GPIOLCD_COMPAT_H
#define GPIOLCD_COMPAT_H

#include <linux/backlight.h>
#include <linux/hrtimer.h>

/* Before Linux 6.11 this value had only a framebuffer's name. */
#ifndef BACKLIGHT_POWER_OFF
#define BACKLIGHT_POWER_OFF	4
#endif

/* The member of struct i2c_driver for a probe that takes only the client. */
#ifdef HAVE_I2C_PROBE_NEW
#define I2C_PROBE	probe_new
#else
#define I2C_PROBE	probe
#endif

/* A kernel that still has hrtimer_init() may or may not have its successor. */
#ifdef HAVE_HRTIMER_INIT
#define hrtimer_setup lcd_hrtimer_setup
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

#endif
