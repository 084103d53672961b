/* SPDX-License-Identifier: GPL-2.0-only */
/* Tests a module by reading it, where that can harm nothing, and prints the findings. */
#ifndef LCDCTL_MODULE_H
#define LCDCTL_MODULE_H

#include "board/inventory.h"

enum verdict {
	MODULE_UNTESTED,	/* it cannot be read safely, or this user may not */
	MODULE_SILENT,		/* it does not answer, as when its R/W is on ground */
	MODULE_FAULTY,
	MODULE_SOUND,
};

/* The backpacks that are sold, the most common first. */
#define NR_BACKPACKS	3
extern const struct backpack {
	const char *pins;	/* as --pins takes them, where they differ from the overlay's */
	bool light_is_low;
} backpacks[NR_BACKPACKS];

/* The execution times that are tried for a slow module, in microseconds. This ends with 0. */
extern const int slower_times[];

/* The time to save for a module that has worked with @us. */
static inline int with_margin(int us)
{
	return us + us / 2;
}

/* Tests a running display against its wiring, and then has the driver draw it again. */
enum verdict examine_display(const struct display *display, const struct known_display *known);

/*
 * Tests a backpack that no display runs on, with the pins and the time in @parameters.
 * If it is sound but slower, the time is changed. With @any_pins, so are the pins.
 */
enum verdict examine_backpack(int bus, int address, struct parameters *parameters, bool any_pins);

#endif
