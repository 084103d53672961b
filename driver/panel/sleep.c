// SPDX-License-Identifier: GPL-2.0-only
/* Sleeps that are as short as an instruction, and end punctually. */

#include <linux/hrtimer.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "sleep.h"

#define LEAD_STEP_NS	100

void lcd_sleep_until(ktime_t time)
{
	while (ktime_before(ktime_get(), time)) {
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&time, HRTIMER_MODE_ABS);
	}
}

void lcd_lead_adjust(u32 *lead_ns, ktime_t deadline)
{
	if (ktime_after(ktime_get(), deadline))
		*lead_ns = min_t(u32, *lead_ns + LEAD_STEP_NS, LCD_MAX_LEAD_NS);
	else if (*lead_ns)
		*lead_ns -= LEAD_STEP_NS;
}
