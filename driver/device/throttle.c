// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps the displays from taking more than a third of a CPU that other programs want.
 * The updater has a high priority, and some buses spin, as i2c-gpio does.
 *
 * Each display pays for its own CPU time and for nothing else. Time that it spends
 * asleep on a slow bus is free, and a CPU with nothing else to do forgives the debt.
 */

#include <linux/delay.h>
#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/sched/stat.h>

#include "throttle.h"

#define SHARE_DIVISOR	3
/* A display that was quiet may run this far ahead, so that single frames never wait. */
#define CREDIT_MS	250
#define YIELD_US		500

static atomic_t nr_displays;

void lcd_throttle_count(int displays)
{
	atomic_add(displays, &nr_displays);
}

bool lcd_throttle_allows(struct lcd_throttle *throttle)
{
	if (!ktime_before(ktime_get(), throttle->until))
		return true;
	/* Let the tasks run that the updater has held up. Any that still runs wants the CPU. */
	usleep_range(YIELD_US, YIELD_US + 50);
	if (!single_task_running())
		return false;
	throttle->until = 0;
	return true;
}

void lcd_throttle_begin(struct lcd_throttle *throttle)
{
	throttle->began = ktime_get();
	throttle->runtime_ns = current->se.sum_exec_runtime;
	throttle->sleeps = current->nvcsw;
}

void lcd_throttle_end(struct lcd_throttle *throttle, u64 interrupt_ns)
{
	u64 cost_ns = current->se.sum_exec_runtime - throttle->runtime_ns + interrupt_ns;

	/* The scheduler adds up a task's time only at a tick, or when the task sleeps. */
	if (current->nvcsw == throttle->sleeps)
		cost_ns = ktime_get() - throttle->began;
	throttle->until = max(throttle->until, ktime_sub_ms(throttle->began, CREDIT_MS)) +
			  cost_ns * SHARE_DIVISOR * atomic_read(&nr_displays);
}
