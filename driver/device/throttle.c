// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps the displays from taking more than a third of a CPU that other programs want.
 * The updater has a high priority, and some buses spin, as i2c-gpio does.
 *
 * Each display pays for its own CPU time and for nothing else. Time that it spends
 * asleep on a slow bus is free, and so is a pass while the CPU has nothing else to do.
 */

#include <linux/delay.h>
#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/sched/stat.h>

#include "throttle.h"

#define SHARE_DIVISOR	3
/* A display that was quiet may run this far ahead, so that single frames never wait. */
#define CREDIT_MS	250

static atomic_t nr_displays;

void lcd_throttle_count(int displays)
{
	atomic_add(displays, &nr_displays);
}

void lcd_throttle_begin(struct lcd_throttle *throttle)
{
	throttle->began = ktime_get();
	throttle->runtime_ns = current->se.sum_exec_runtime;
	throttle->contended = false;
}

void lcd_throttle_sample(struct lcd_throttle *throttle)
{
	throttle->contended = !single_task_running();
}

void lcd_throttle_end(struct lcd_throttle *throttle, u64 interrupt_ns)
{
	u64 cost_ns;

	if (!throttle->contended)
		return;
	/* The scheduler adds up a task's time only at a tick, or when the task sleeps. */
	usleep_range(20, 40);
	cost_ns = current->se.sum_exec_runtime - throttle->runtime_ns + interrupt_ns;
	throttle->until = max(throttle->until, ktime_sub_ms(throttle->began, CREDIT_MS)) +
			  cost_ns * SHARE_DIVISOR * atomic_read(&nr_displays);
}
