// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sends a run of writes to the pins. Waking a task for each byte costs more than
 * sending it, so on direct GPIOs a timer sends them while the task sleeps.
 */

#include "burst.h"
#include "compat.h"
#include "sleep.h"

/* A slow CPU, or many displays, must not be able to live in the interrupt. */
#define TIMER_MODE	HRTIMER_MODE_ABS_SOFT

void lcd_burst_sleep(struct lcd_burst *burst, ktime_t deadline)
{
	ktime_t wake = ktime_sub_ns(deadline, burst->task_lead_ns);

	/* A shorter sleep would cost more CPU time than it saves. */
	if (burst->pins->error || ktime_sub(wake, ktime_get()) <= LCD_MAX_LEAD_NS)
		return;
	lcd_sleep_until(wake);
	lcd_lead_adjust(&burst->task_lead_ns, deadline);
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

	lcd_lead_adjust(&burst->timer_lead_ns, burst->pins->next_rise);
	lcd_pins_write(burst->pins, &burst->queue[burst->sent++]);
	if (burst->sent == burst->count) {
		complete(&burst->done);
		return HRTIMER_NORESTART;
	}
	hrtimer_set_expires(timer, ktime_sub_ns(prepare(burst), burst->timer_lead_ns));
	return HRTIMER_RESTART;
}

void lcd_burst_send(struct lcd_burst *burst)
{
	for (burst->sent = 0; burst->sent < burst->count; burst->sent++) {
		ktime_t due = prepare(burst);

		if (!burst->pins->can_sleep && ktime_sub(due, ktime_get()) > LCD_MAX_LEAD_NS) {
			hrtimer_start(&burst->timer, ktime_sub_ns(due, burst->timer_lead_ns),
				      TIMER_MODE);
			wait_for_completion(&burst->done);
			/* The callback may not have returned yet. */
			hrtimer_cancel(&burst->timer);
			break;
		}
		lcd_burst_sleep(burst, due);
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
	hrtimer_setup(&burst->timer, send_one, CLOCK_MONOTONIC, TIMER_MODE);
}
