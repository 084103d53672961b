// SPDX-License-Identifier: GPL-2.0-only
/*
 * Limits the work that the driver gives itself to two fifths of the time, for all
 * displays together. A bus may spin where another sleeps, as i2c-gpio does, and
 * none says so. What counts is therefore the time in which any display is at work.
 */

#include <linux/minmax.h>
#include <linux/spinlock.h>

#include "device.h"

/* What a quiet spell saves up, so that a repair on a slow bus runs in one go. */
#define CREDIT_MS	600

static DEFINE_RAW_SPINLOCK(lock);	/* for all below; timers take it too */
static unsigned int working;
static ktime_t unpaid_since;
static ktime_t rest_until;

void lcd_own_work_begin(void)
{
	raw_spin_lock_irq(&lock);
	if (!working++)
		unpaid_since = ktime_get();
	raw_spin_unlock_irq(&lock);
}

void lcd_own_work_end(void)
{
	ktime_t now;

	raw_spin_lock_irq(&lock);
	now = ktime_get();
	rest_until = max(rest_until, ktime_sub_ms(unpaid_since, CREDIT_MS));
	rest_until += (now - unpaid_since) * 5 >> 1;
	unpaid_since = now;
	working--;
	raw_spin_unlock_irq(&lock);
}

ktime_t lcd_rest_until(void)
{
	unsigned long flags;
	ktime_t time;

	raw_spin_lock_irqsave(&lock, flags);
	time = rest_until;
	raw_spin_unlock_irqrestore(&lock, flags);
	return time;
}
