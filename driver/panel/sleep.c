// SPDX-License-Identifier: GPL-2.0-only
/* Sleeps that are as short as an instruction, and end punctually. */

#include <linux/delay.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "sleep.h"

/* With coarse timers, a wait up to this long is better spent spinning. */
#define COARSE_SPIN_NS	NSEC_PER_MSEC
#define TICK_SAMPLES	8

u32 lcd_clock_tick_ns(void)
{
	ktime_t now, before = ktime_get();
	s64 least = U32_MAX;
	unsigned int i;

	for (i = 0; i < TICK_SAMPLES; i++, before = now) {
		do {
			now = ktime_get();
		} while (now == before);
		least = min(least, now - before);
	}
	return least;
}

void lcd_sleep_until(ktime_t time)
{
	s64 left;

	while ((left = ktime_sub(time, ktime_get())) > 0) {
		if (lcd_timers_are_fine() || left > COARSE_SPIN_NS) {
			set_current_state(TASK_UNINTERRUPTIBLE);
			schedule_hrtimeout(&time, HRTIMER_MODE_ABS);
		} else {
			cond_resched();
			udelay(1);
		}
	}
}
