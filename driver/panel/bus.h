/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the controller's code needs of a bus. A bus keeps to the timing of the
 * pins; the caller says only how long each transfer must wait for the last.
 *
 * Writes may be queued until the next operation of another kind. The first
 * failure sticks: from then on nothing is sent and nothing is waited for, until
 * restart(). Every operation may sleep.
 */
#ifndef GPIOLCD_BUS_H
#define GPIOLCD_BUS_H

#include <linux/bits.h>
#include <linux/ktime.h>
#include <linux/types.h>

#include "geometry.h"

/* The module's lines, as bits. 0 to 7 are DB0 to DB7. */
enum lcd_line {
	LCD_LINE_DB4 = 4,
	LCD_LINE_DB6 = 6,
	LCD_LINE_DB7,
	LCD_LINE_E,	/* and the second controller's after it */
	LCD_LINE_RS = LCD_LINE_E + LCD_MAX_CHIPS,
	LCD_LINE_RW,
	LCD_LINE_LIGHT,
	LCD_NR_LINES,
};

#define LCD_DATA_LINES		GENMASK(LCD_LINE_DB7, 0)
#define LCD_ENABLE_LINES	GENMASK(LCD_LINE_RS - 1, LCD_LINE_E)

/*
 * The data lines of an idle bus. With DB7 high and RS low, all that a stray pulse
 * on E can latch is Set DDRAM Address, or half of one.
 */
#define LCD_PARKED		BIT(LCD_LINE_DB7)

/* An access that takes this long has timed out, whatever its driver says. */
#define LCD_STALL_MS		500

/* The levels of the RS line. */
enum lcd_register {
	LCD_INSTRUCTION,
	LCD_DATA,
};

/* How a module is connected. */
struct lcd_wiring {
	unsigned int width;	/* data lines: 4 or 8 */
	unsigned int chips;	/* E lines */
	bool has_rw;
	bool has_light;
	bool can_fail;		/* the lines are an expander's */
};

struct lcd_transfer {
	u32 after_ns;	/* from the last fall of E to this transfer's first rise */
	u8 chips;	/* a mask; a read names one */
	u8 reg;		/* enum lcd_register */
	u8 value;
	bool one_pulse;	/* a 4-bit bus sends only the high nibble */
};

struct lcd_bus_clock {
	ktime_t began;		/* when the last read started to raise E */
	ktime_t latched;	/* no earlier than the last fall of E */
	u32 access_ns;		/* the least that changing a pin has taken */
};

struct lcd_bus;

/**
 * struct lcd_bus_ops - the operations of a bus
 * @write: Sends or queues a write.
 * @read: Returns what the controller answers, or anything after a failure.
 * @hold: Leaves E, RS and R/W low and @levels on the data lines.
 * @set_light: Switches the light's pin, if there is one.
 * @park: As @hold with LCD_PARKED, and then asks a chip that can fail whether it
 *	holds those levels. Returns the first failure: -ETIMEDOUT if the bus has
 *	stalled, and -ESTALE if the chip has lost its state.
 * @restart: Forgets the failure, drives every line anew, and parks them.
 * @clock: Optional. Sends what is queued and tells the times of the last edges.
 *	Returns whether a read is quick enough to pace by the busy flag.
 */
struct lcd_bus_ops {
	void (*write)(struct lcd_bus *bus, const struct lcd_transfer *transfer);
	u8 (*read)(struct lcd_bus *bus, const struct lcd_transfer *transfer);
	void (*hold)(struct lcd_bus *bus, u8 levels);
	void (*set_light)(struct lcd_bus *bus, bool on);
	int (*park)(struct lcd_bus *bus);
	void (*restart)(struct lcd_bus *bus);
	bool (*clock)(struct lcd_bus *bus, struct lcd_bus_clock *clock);
};

/* The first member of each bus's own state. */
struct lcd_bus {
	const struct lcd_bus_ops *ops;
	const char *name;	/* of the display's device, for the trace */
};

/* These call the operations @write and @read, and trace them. */
void lcd_bus_write(struct lcd_bus *bus, const struct lcd_transfer *transfer);
u8 lcd_bus_read(struct lcd_bus *bus, struct lcd_transfer *transfer);

struct device;
struct i2c_client;

/* Takes the GPIOs of @dev's node for as long as @dev is bound. */
struct lcd_bus *lcd_gpio_bus_create(struct device *dev, struct lcd_wiring *wiring);
/* Takes the ports of the PCF8574 @client as @dev's properties give them. */
struct lcd_bus *lcd_backpack_bus_create(struct device *dev, struct i2c_client *client,
					struct lcd_wiring *wiring);

#endif
