/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_PACE_H
#define GPIOLCD_PACE_H

#include <linux/minmax.h>

#include "bus.h"

struct lcd_pace {
	/* The controller's times, which the owner sets. */
	u32 execution_ns;
	u32 clear_ns;		/* and Return Home */
	u32 after_ready_ns;	/* needed once the busy flag has fallen */

	/* The instruction in progress. */
	unsigned int busy_chips;	/* 0 if only the clock can tell its end */
	u32 busy_ns;
	bool busy_with_write;

	bool polling;
	bool timed_out;		/* the busy flag has stuck, which ends the polling */
	u32 learnt_ns;		/* when to look at the flag first */
	unsigned int streak;	/* writes in a row that were done by then */
	unsigned int unpolled;
};

/* Uses the busy flag from now on, if @bus is quick enough for that. */
void lcd_pace_start_polling(struct lcd_pace *pace, struct lcd_bus *bus);

/*
 * Returns how long after the last fall of E the next transfer may come. To find
 * that out, it may read the busy flag.
 */
u32 lcd_pace_wait(struct lcd_pace *pace, struct lcd_bus *bus);

/* Notes that @chips have been given something that takes up to @ns. */
static inline void lcd_pace_set_busy(struct lcd_pace *pace, unsigned int chips,
				     u32 ns, bool is_write)
{
	pace->busy_chips = chips;
	pace->busy_ns = ns;
	pace->busy_with_write = is_write;
}

/* Waits for the current instruction by the clock, and for at least @ns. */
static inline void lcd_pace_by_clock(struct lcd_pace *pace, u32 ns)
{
	lcd_pace_set_busy(pace, 0, max(pace->busy_ns, ns), false);
}

#endif
