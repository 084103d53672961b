/* SPDX-License-Identifier: GPL-2.0-only */
/* Measurements on a module, through the ports of its expander. They overwrite its memory. */
#ifndef LCDCTL_PROBE_H
#define LCDCTL_PROBE_H

#include "ports.h"

enum line { DB4, DB5, DB6, DB7, RS, RW, ENABLE, LIGHT, NR_LINES };

#define NR_DATA_LINES	4

/* The port of each line, as a mask. It is 0 for a line that has none, or is not known. */
struct pin_map {
	u8 port[NR_LINES];
	bool light_low;		/* the light's port is kept low while a test runs */
};

/* What can be learnt about a module's wiring without sending it an instruction. */
struct answer {
	bool heard;		/* whether the module has pulled some port low */
	struct pin_map map;	/* RS, R/W and E, as far as they were found */
	u8 data_ports;		/* the ports that it has pulled low while it counted */
};

/* Each member is a mask of ports. */
struct shorts {
	u8 to_ground, to_supply, together;
};

/* probe.c. These functions test a module with a given map, and fail if that is wrong. */

/* Starts the module. Its memory stays, and its display is off so that nobody sees a test. */
void probe_initialise(struct ports *ports, const struct pin_map *map);
/* Whether the module takes instructions and data, and reads both back. */
bool probe_works(struct ports *ports, const struct pin_map *map);
/*
 * Whether the module keeps up with the driver at an execution time of *@us. That is
 * rounded up to the time that the bus really leaves.
 */
bool probe_keeps_pace(struct ports *ports, const struct pin_map *map, int *us);

/* search.c. These find out why a module fails with the given pins. */

struct answer search_answer(struct ports *ports);
/* Tries every order of the data lines. If one works, it stores the whole map in @map. */
bool search_data_order(struct ports *ports, const struct answer *answer, struct pin_map *map);
/* Looks for shorts on all ports but the light's, whose transistor may hold it low. */
struct shorts search_shorts(struct ports *ports, const struct pin_map *map);

/* For search.c: one pulse on @enable. Returns the ports as they read while it is high. */
u8 probe_pulse(struct ports *ports, u8 levels, u8 enable, bool reading);

#endif
