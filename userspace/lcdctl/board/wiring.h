/* SPDX-License-Identifier: GPL-2.0-only */
/* A display's pins, as the driver gives them in the attribute wiring. */
#ifndef LCDCTL_WIRING_H
#define LCDCTL_WIRING_H

#include "overlays.h"

#define NODE_SIZE	128
#define MAX_WIRES	32

struct wire {
	char line[16];		/* as in the overlays' parameters, without their "pin_" */
	int pin;
	bool active_low;
	char kind[32];		/* "gpio", or the kernel's name for an I2C chip */
	char chip[NODE_SIZE];	/* its node's path, or for an I2C chip a name such as 1-0027 */
};

struct wiring {
	char device[NODE_SIZE];	/* the platform device that it has, or had before a loan */
	int count;
	struct wire wires[MAX_WIRES];
};

#define for_each_wire(each, wiring)				\
	for (const struct wire *(each) = (wiring)->wires;	\
	     (each) < (wiring)->wires + (wiring)->count; (each)++)

/* @folder is the display's in sysfs. Returns false if it has no such attribute. */
bool wiring_read(struct wiring *wiring, const char *folder);
/* Replaces @pins by a parameter for each pin of the module and the light, and its polarity. */
void wiring_pins(const struct wiring *wiring, struct parameters *pins);

#endif
