/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The eight ports of an expander that a module is on. A port is either pulled low or left
 * high, where the module can pull it low. So no level that is set here can damage anything.
 */
#ifndef LCDCTL_PORTS_H
#define LCDCTL_PORTS_H

#include "common/common.h"

#define NR_PORTS	8
/* The plate has the module on its second eight pins. */
#define PLATE_FIRST_PIN	8

struct ports {
	int fd;
	bool is_plate;
	u8 usable;		/* the ports that may be changed */
	unsigned int stated_ns;	/* the time of a byte by the bus's stated clock, or 0 */
	unsigned int byte_ns;	/* that time, as ports_measure() has found it */
	bool failed;		/* whether some transfer has failed */

	/* The plate's registers, as they were found and as they are now. */
	struct plate_registers {
		u8 inputs, latch, pull_ups;
	} found, now;
};

/* Opens the chip even if a driver has it. Sets errno if it returns false. */
bool ports_open(struct ports *ports, int bus, int address, bool is_plate);
/* Gives a plate's registers the values that its kernel driver believes them to have. */
void ports_close(struct ports *ports);

void ports_set(struct ports *ports, u8 levels);
u8 ports_get(struct ports *ports);
/* Sets @count levels in one transfer. Returns false if the bus or the chip cannot do that. */
bool ports_stream(struct ports *ports, const u8 *levels, size_t count);
/* Times the bus, with the ports at @resting. Returns false if it cannot stream. */
bool ports_measure(struct ports *ports, u8 resting);

#endif
