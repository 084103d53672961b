/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_SLEEP_H
#define GPIOLCD_SLEEP_H

#include <linux/hrtimer.h>

/* Without high-resolution timers, a sleep lasts until the next tick. */
static inline bool lcd_timers_are_fine(void)
{
	return hrtimer_resolution < NSEC_PER_USEC;
}

/*
 * Measures the smallest step of ktime_get(), which is 1000 ns on a Raspberry Pi Zero.
 * hrtimer_resolution does not tell it: that is 1 with any high-resolution timer.
 */
u32 lcd_clock_tick_ns(void);

/* Never returns before @time, and ignores signals. */
void lcd_sleep_until(ktime_t time);

#endif
