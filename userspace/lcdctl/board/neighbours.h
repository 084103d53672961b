/* SPDX-License-Identifier: GPL-2.0-only */
/* Other overlays in config.txt that take single GPIOs, as for a button or a sensor. */
#ifndef LCDCTL_NEIGHBOURS_H
#define LCDCTL_NEIGHBOURS_H

#include "common/common.h"

#define MAX_NEIGHBOUR_PINS	8
#define KEYS_OVERLAY		"gpiolcd-keys"

struct neighbour {
	const struct neighbour_kind *kind;
	char overlay[32];
	int pins[MAX_NEIGHBOUR_PINS];	/* or -1 */
	char unknown[32];		/* a parameter that our own overlay does not take, or "" */
	int steps, number;		/* of our own overlay; the number is its display's */
	const char *path;		/* of the file that has its line */
	unsigned int line;
};

/* Starts with the default pins of @overlay. Returns false if that is not such an overlay. */
bool neighbour_begin(struct neighbour *neighbour, const char *overlay);
/* @list has parameters with commas between them. */
void neighbour_take(struct neighbour *neighbour, const char *list);
/* The parameter that sets @neighbour->pins[@index]. */
const char *neighbour_parameter(const struct neighbour *neighbour, int index);
bool neighbour_uses(const struct neighbour *neighbour, int gpio);

#endif
