// SPDX-License-Identifier: GPL-2.0-only
/*
 * Waiting for the controller: by the clock, or with read-back by the busy flag.
 *
 * Turning the bus around to read the flag takes a sixth as long as a write. So
 * the flag also teaches how long a write takes, and once that time has held for
 * a number of writes, most of them wait for it plus a margin instead.
 */

#include <linux/minmax.h>

#include "pace.h"

#define LEARN_STEP_NS		200
/*
 * A poll counts as punctual if it starts within PUNCTUAL_NS of the time it was
 * meant for, and takes no longer than POLL_ACCESSES pin changes.
 */
#define PUNCTUAL_NS		1000
#define POLL_ACCESSES		12
#define TRUSTED_STREAK		8
#define POLL_EVERY		32
#define MARGIN_DIVISOR		16

void lcd_pace_start_polling(struct lcd_pace *pace, struct lcd_bus *bus)
{
	struct lcd_bus_clock clock;

	pace->polling = bus->ops->clock && bus->ops->clock(bus, &clock);
	pace->timed_out = false;
	pace->learnt_ns = pace->execution_ns / 4;
	pace->streak = 0;
	pace->unpolled = 0;
}

/* Stores in *@began when the first of the flags was looked at. */
static bool any_busy(struct lcd_pace *pace, struct lcd_bus *bus, u32 after_ns,
		     struct lcd_bus_clock *clock, ktime_t *began)
{
	struct lcd_transfer transfer = { .after_ns = after_ns, .reg = LCD_INSTRUCTION };
	unsigned int chip;
	bool busy = false;

	*began = KTIME_MAX;
	for (chip = 0; chip < LCD_MAX_CHIPS && !busy; chip++) {
		if (!(pace->busy_chips & BIT(chip)))
			continue;
		transfer.chips = BIT(chip);
		busy = lcd_bus_read(bus, &transfer) & HD44780_STATUS_BUSY;
		bus->ops->clock(bus, clock);
		*began = min(*began, clock->began);
		transfer.after_ns = 0;
	}
	return busy;
}

/*
 * Raises the learnt time if the flag was still high after @last_busy_ns. A flag that was
 * low at the first poll confirms the time, but only if that poll was @punctual: after a
 * delay by an interrupt, any controller is ready.
 */
static void learn(struct lcd_pace *pace, u32 last_busy_ns, bool punctual)
{
	if (pace->busy_ns > pace->execution_ns)
		return;
	if (last_busy_ns) {
		pace->learnt_ns = last_busy_ns + LEARN_STEP_NS;
		pace->streak = 0;
	} else if (pace->busy_with_write && punctual) {
		pace->streak = min(pace->streak + 1, (unsigned int)TRUSTED_STREAK);
	}
}

static void poll(struct lcd_pace *pace, struct lcd_bus *bus)
{
	u32 elapsed_ns, last_busy_ns = 0, after_ns = pace->learnt_ns;
	u32 timeout_ns = 2 * pace->clear_ns;
	struct lcd_bus_clock clock;
	ktime_t start, began;

	/* Times count from the start of one access to that of another. */
	bus->ops->clock(bus, &clock);
	start = ktime_sub_ns(clock.latched, clock.access_ns);

	for (;;) {
		bool busy = any_busy(pace, bus, after_ns, &clock, &began);

		elapsed_ns = min_t(s64, began - start, timeout_ns);
		if (!busy)
			break;
		if (elapsed_ns == timeout_ns) {
			pace->polling = false;
			pace->timed_out = true;
			return;
		}
		last_busy_ns = elapsed_ns;
		/* Sleep through a clear, or a flag that is stuck. */
		after_ns = elapsed_ns > 2 * pace->execution_ns ? elapsed_ns / 4 : 0;
	}
	learn(pace, last_busy_ns, elapsed_ns < pace->learnt_ns + PUNCTUAL_NS &&
	      clock.latched - began < POLL_ACCESSES * clock.access_ns + 2 * PUNCTUAL_NS);
}

u32 lcd_pace_wait(struct lcd_pace *pace, struct lcd_bus *bus)
{
	if (!pace->polling || !pace->busy_chips)
		return pace->busy_ns;

	if (pace->busy_with_write && pace->streak == TRUSTED_STREAK &&
	    pace->unpolled < POLL_EVERY) {
		pace->unpolled++;
		return pace->learnt_ns + pace->learnt_ns / MARGIN_DIVISOR + pace->after_ready_ns;
	}
	pace->unpolled = 0;
	poll(pace, bus);
	return pace->after_ready_ns;
}
