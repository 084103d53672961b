/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_SLEEP_H
#define GPIOLCD_SLEEP_H

#include <linux/hrtimer.h>

/* The most that is spent spinning to make up for a late wake-up. */
#define LCD_MAX_LEAD_NS	8000

/* Without high-resolution timers, a sleep lasts until the next tick. */
static inline bool lcd_timers_are_fine(void)
{
	return hrtimer_resolution < NSEC_PER_USEC;
}

/* Never returns before @time, and ignores signals. */
void lcd_sleep_until(ktime_t time);

/*
 * A lead is how much earlier than its deadline a timer is set. Call this on
 * waking, and @lead_ns settles where half of the wake-ups are in time.
 */
void lcd_lead_adjust(u32 *lead_ns, ktime_t deadline);

#endif
