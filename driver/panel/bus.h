/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_BUS_H
#define GPIOLCD_BUS_H

#include <linux/bits.h>
#include <linux/ktime.h>
#include <linux/types.h>

#include "geometry.h"

struct device;
struct gpio_desc;

#define LCD_MAX_DATA_LINES	8

/* The levels of the RS line. */
enum lcd_register {
	LCD_INSTRUCTION,
	LCD_DATA,
};

struct lcd_bus {
	/* The data lines and then the enables, so that one call sets both. */
	struct gpio_desc *lines[LCD_MAX_DATA_LINES + LCD_MAX_CHIPS];
	struct gpio_desc *rs;
	struct gpio_desc *rw;
	unsigned int width;
	unsigned int chips;
	bool can_sleep;
	bool can_get;		/* the GPIO chip can read an output back */

	enum lcd_register selected;
	bool reading;		/* R/W is high and the data lines are inputs */
	ktime_t next_rise;	/* the earliest time for E */
	ktime_t latched;	/* no earlier than the last fall of E */
	u32 access_ns;		/* the least that setting E has taken */
	u32 lead_ns;		/* how late a sleep tends to end */

	/* The first failure. It stops all traffic until lcd_bus_restart(). */
	int error;
};

int lcd_bus_init(struct lcd_bus *bus, struct device *dev);
void lcd_bus_restart(struct lcd_bus *bus);
void lcd_bus_select(struct lcd_bus *bus, enum lcd_register reg, bool reading);
ktime_t lcd_bus_deadline(const struct lcd_bus *bus, u32 ns);
void lcd_lead_adjust(u32 *lead, ktime_t deadline);
void lcd_bus_wait(struct lcd_bus *bus, u32 ns);
void lcd_bus_strobe(struct lcd_bus *bus, unsigned int chips, u8 value);
void lcd_bus_write(struct lcd_bus *bus, unsigned int chips, u8 value);
u8 lcd_bus_read(struct lcd_bus *bus, unsigned int chip);
void lcd_bus_charge(struct lcd_bus *bus, bool level);
int lcd_bus_finish(struct lcd_bus *bus);

#endif
