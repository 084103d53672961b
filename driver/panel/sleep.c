// SPDX-License-Identifier: GPL-2.0-only
/* Sleeps that are as short as an instruction, and end punctually. */

#include <linux/delay.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "sleep.h"

#define LEAD_STEP_NS	100
/* With coarse timers, a wait up to this long is better spent spinning. */
#define MAX_SPIN_NS	NSEC_PER_MSEC

void lcd_sleep_until(ktime_t time)
{
	s64 left;

	while ((left = ktime_sub(time, ktime_get())) > 0) {
		if (lcd_timers_are_fine() || left > MAX_SPIN_NS) {
			set_current_state(TASK_UNINTERRUPTIBLE);
			schedule_hrtimeout(&time, HRTIMER_MODE_ABS);
		} else {
			cond_resched();
			udelay(1);
		}
	}
}

void lcd_lead_adjust(u32 *lead_ns, ktime_t deadline)
{
	if (ktime_after(ktime_get(), deadline))
		*lead_ns = min_t(u32, *lead_ns + LEAD_STEP_NS, LCD_MAX_LEAD_NS);
	else if (*lead_ns)
		*lead_ns -= LEAD_STEP_NS;
}
