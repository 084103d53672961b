/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_RETIRE_H
#define LCDCTL_RETIRE_H

#include "board/inventory.h"

/*
 * Stops a display until the next boot, so that another can have its pins and its name.
 * With @keep_helpers, its light and its buttons go on, for the other to use.
 */
void retire(const struct known *known, bool keep_helpers);
/* The two halves of that. The first notes all that bring_back() needs. */
void retire_prepare(const struct known *known, bool keep_helpers);
void retire_stop(void);
const struct known *retired_display(void);
/* Undoes it, if it has been done. Returns whether a display runs as before. */
bool bring_back(void);

/* With these, another run of the same lcdctl can bring the display back. */
bool retire_save(FILE *file);
bool retire_load(FILE *file);

#endif
