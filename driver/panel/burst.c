// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sends a run of writes. Waking a task for each byte costs more than sending
 * it, so on direct GPIOs a timer makes the same calls while the task sleeps.
 * Whatever may sleep, an expander or a look at the busy flag, stays in the task.
 */

#include "burst.h"
#include "compat.h"

/* A slow CPU, or many displays, must not be able to live in the interrupt. */
#define TIMER_MODE	HRTIMER_MODE_ABS_SOFT

/* Sends one step, and returns whether the timer can take the next. */
static bool advance(struct lcd_burst *burst)
{
	struct lcd_controller *controller = burst->controller;
	const struct lcd_step *step = burst->next++;
	u32 ns;

	lcd_controller_write(controller, step->chips,
			     step->kind == LCD_STEP_WRITE ? LCD_DATA : LCD_INSTRUCTION,
			     step->value);

	if (++step == burst->end || controller->bus.can_sleep ||
	    (step->kind != LCD_STEP_WRITE && step->kind != LCD_STEP_INSTRUCTION) ||
	    !lcd_pace_is_timed(controller, &ns))
		return false;

	/* The lead is so short that lcd_bus_wait() will spin, not sleep. */
	burst->deadline = lcd_bus_deadline(&controller->bus, ns);
	hrtimer_set_expires(&burst->timer,
			    ktime_sub_ns(burst->deadline, burst->lead_ns));
	return true;
}

static enum hrtimer_restart burst_timer(struct hrtimer *timer)
{
	struct lcd_burst *burst = container_of(timer, struct lcd_burst, timer);

	lcd_lead_adjust(&burst->lead_ns, burst->deadline);
	if (advance(burst))
		return HRTIMER_RESTART;
	complete(&burst->done);
	return HRTIMER_NORESTART;
}

/* Sends the write or instruction @step and maybe more. Returns the next step. */
const struct lcd_step *lcd_burst_send(struct lcd_burst *burst,
				      const struct lcd_step *step,
				      const struct lcd_step *end)
{
	burst->next = step;
	burst->end = end;
	if (advance(burst)) {
		hrtimer_start_expires(&burst->timer, TIMER_MODE);
		wait_for_completion(&burst->done);
		/* The callback may not have returned yet. */
		hrtimer_cancel(&burst->timer);
	}
	return burst->next;
}

void lcd_burst_init(struct lcd_burst *burst, struct lcd_controller *controller)
{
	burst->controller = controller;
	init_completion(&burst->done);
	hrtimer_setup(&burst->timer, burst_timer, CLOCK_MONOTONIC, TIMER_MODE);
}
