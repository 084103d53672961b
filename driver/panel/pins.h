/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_PINS_H
#define GPIOLCD_PINS_H

#include "bus.h"

/* The most that is spent spinning, to make up for a late wake-up. */
#define LCD_MAX_SPIN_NS	8000

struct gpio_desc;

struct lcd_pins {
	struct gpio_desc *lines[LCD_NR_LINES];	/* NULL if not wired */
	unsigned long data_lines;	/* those of DB0 to DB7 that are wired */
	bool can_sleep;
	bool can_get;		/* the GPIO chip can read an output back */
	u32 tick_ns;		/* see lcd_clock_tick_ns() */

	unsigned long levels;	/* as last set; while R/W is high, DB are inputs */
	ktime_t next_rise;	/* the earliest time for E */
	struct lcd_bus_clock clock;
	unsigned int to_time;	/* accesses that are still to be timed for @clock */
	int error;
};

/* Makes a line an output at @level, whatever it is thought to be now. */
void lcd_pins_drive(struct lcd_pins *pins, enum lcd_line line, bool level);
/* Makes a line an input. */
void lcd_pins_release(struct lcd_pins *pins, enum lcd_line line);
/* Whether the data lines, RS and R/W all read as they are set. */
bool lcd_pins_are_driven(struct lcd_pins *pins);
/* Reads the data lines from @first to DB7. */
u8 lcd_pins_get(struct lcd_pins *pins, enum lcd_line first);

/* Sets RS and R/W for the next transfer, and turns the data lines around. */
void lcd_pins_select(struct lcd_pins *pins, enum lcd_register reg, bool reading);
/* Puts @levels on the data lines, once the last transfer's may change. */
void lcd_pins_hold(struct lcd_pins *pins, u8 levels);
/* Keeps E low until @ns after its last fall. Returns when it may then rise. */
ktime_t lcd_pins_delay(struct lcd_pins *pins, u32 ns);

/* Sleeps until shortly before E may rise. The next two spin for the rest. */
void lcd_pins_sleep(struct lcd_pins *pins);
void lcd_pins_write(struct lcd_pins *pins, const struct lcd_transfer *transfer);
u8 lcd_pins_read(struct lcd_pins *pins, unsigned int chips);

/* Drives every line anew: E, R/W and RS low, in that order, and the data parked. */
void lcd_pins_reset(struct lcd_pins *pins);

#endif
