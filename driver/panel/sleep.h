/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_SLEEP_H
#define GPIOLCD_SLEEP_H

#include <linux/hrtimer.h>

/* Without high-resolution timers, a sleep lasts until the next tick. */
static inline bool lcd_timers_are_fine(void)
{
	return hrtimer_resolution < NSEC_PER_USEC;
}

/* Never returns before @time, and ignores signals. */
void lcd_sleep_until(ktime_t time);

#endif
