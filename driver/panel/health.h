/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_HEALTH_H
#define GPIOLCD_HEALTH_H

#include <linux/ktime.h>

struct device;

enum lcd_bus_state {
	LCD_BUS_WORKING,
	LCD_BUS_FAILING,	/* transfers are refused, and that takes no time */
	LCD_BUS_STALLED,	/* each transfer keeps the bus until it times out */
};

/* Starts with @dev set and all else zero. Only lcd_health_note() changes it. */
struct lcd_health {
	struct device *dev;
	enum lcd_bus_state state;
	unsigned int failures;	/* in a row */
	ktime_t retry;		/* the bus is left alone until then, unless it works */
};

/* Records the result of parking the bus. */
void lcd_health_note(struct lcd_health *health, int err);

/* Needs no lock. */
static inline bool lcd_bus_works(const struct lcd_health *health)
{
	return READ_ONCE(health->state) == LCD_BUS_WORKING;
}

#endif
