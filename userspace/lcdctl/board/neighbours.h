/* SPDX-License-Identifier: GPL-2.0-only */
/* Other overlays in config.txt that take single GPIOs, as for a button or a sensor. */
#ifndef LCDCTL_NEIGHBOURS_H
#define LCDCTL_NEIGHBOURS_H

#include "common/common.h"

#define MAX_NEIGHBOUR_PINS	2

struct neighbour {
	const struct neighbour_kind *kind;
	char overlay[32];
	int pins[MAX_NEIGHBOUR_PINS];	/* or -1 */
	const char *path;		/* of the file that has its line */
	unsigned int line;
};

/* Starts with the default pins of @overlay. Returns false if that is not such an overlay. */
bool neighbour_begin(struct neighbour *neighbour, const char *overlay);
/* @list has parameters with commas between them. */
void neighbour_take(struct neighbour *neighbour, const char *list);
bool neighbour_uses(const struct neighbour *neighbour, int gpio);

#endif
