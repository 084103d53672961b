// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sends a run of writes to the pins. Waking a task for each byte costs more than
 * sending it, so on direct GPIOs a timer sends them while the task sleeps.
 */

#include <linux/bitops.h>
#include <linux/minmax.h>

#include "burst.h"
#include "compat.h"
#include "sleep.h"

#define LEAD_STEP_NS		100
/* The least gap between two hard interrupts, as a time and as a number of pin changes. */
#define MIN_GAP_NS		(16 * NSEC_PER_USEC)
#define MIN_GAP_ACCESSES	16

/* Bit 0 is set while some display's timer runs in the hard interrupt. */
static unsigned long hard_timer_taken;

/* Adjusts how early the timer is set, until half of its expiries come in time. */
static void adjust_lead(struct lcd_burst *burst, ktime_t now)
{
	if (ktime_after(now, burst->pins->next_rise))
		burst->lead_ns = min_t(u32, burst->lead_ns + LEAD_STEP_NS, LCD_MAX_SPIN_NS);
	else if (burst->lead_ns)
		burst->lead_ns -= LEAD_STEP_NS;
}

/* Selects the register for the next write, and returns when that is due. */
static ktime_t prepare(struct lcd_burst *burst)
{
	const struct lcd_transfer *next = &burst->queue[burst->sent];

	lcd_pins_select(burst->pins, next->reg, false);
	return lcd_pins_delay(burst->pins, next->after_ns);
}

static enum hrtimer_restart send_one(struct hrtimer *timer)
{
	struct lcd_burst *burst = container_of(timer, struct lcd_burst, timer);

	adjust_lead(burst, ktime_get());
	lcd_pins_write(burst->pins, &burst->queue[burst->sent++]);
	if (burst->sent == burst->count) {
		/* Neither we nor the timer core touch the burst after this. */
		complete(&burst->done);
		return HRTIMER_NORESTART;
	}
	hrtimer_set_expires(timer, ktime_sub_ns(prepare(burst), burst->lead_ns));
	return HRTIMER_RESTART;
}

static bool has_long_gaps(const struct lcd_burst *burst)
{
	u64 gap_ns = max_t(u64, MIN_GAP_NS, (u64)MIN_GAP_ACCESSES * burst->pins->clock.access_ns);
	unsigned int i;

	for (i = burst->sent + 1; i < burst->count; i++)
		if (burst->queue[i].after_ns < gap_ns)
			return false;
	return true;
}

/*
 * A hard timer is cheaper than a soft one, and does not wait for ksoftirqd under
 * threadirqs. But a slow CPU, or many displays, must not be able to live in the
 * interrupt. PREEMPT_RT, whose GPIO locks sleep, makes either kind soft.
 */
static void send_others_by_timer(struct lcd_burst *burst, ktime_t due)
{
	bool hard = has_long_gaps(burst) && !test_and_set_bit_lock(0, &hard_timer_taken);
	enum hrtimer_mode mode = hard ? HRTIMER_MODE_ABS : HRTIMER_MODE_ABS_SOFT;

	hrtimer_setup(&burst->timer, send_one, CLOCK_MONOTONIC, mode);
	hrtimer_start(&burst->timer, ktime_sub_ns(due, burst->lead_ns), mode);
	wait_for_completion(&burst->done);
	if (hard)
		clear_bit_unlock(0, &hard_timer_taken);
}

void lcd_burst_send(struct lcd_burst *burst)
{
	for (burst->sent = 0; burst->sent < burst->count; burst->sent++) {
		ktime_t due = prepare(burst);

		if (!burst->pins->can_sleep && lcd_timers_are_fine() &&
		    ktime_sub(due, ktime_get()) > LCD_MAX_SPIN_NS) {
			send_others_by_timer(burst, due);
			break;
		}
		lcd_pins_sleep(burst->pins);
		lcd_pins_write(burst->pins, &burst->queue[burst->sent]);
	}
	burst->count = 0;
}

void lcd_burst_add(struct lcd_burst *burst, const struct lcd_transfer *transfer)
{
	if (burst->count == LCD_BURST_SIZE)
		lcd_burst_send(burst);
	burst->queue[burst->count++] = *transfer;
}

void lcd_burst_init(struct lcd_burst *burst, struct lcd_pins *pins)
{
	burst->pins = pins;
	init_completion(&burst->done);
}
