/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_RETIRE_H
#define LCDCTL_RETIRE_H

#include "board/inventory.h"

/*
 * Stops a display until the next boot, so that another can have its pins and its name.
 * With @keep_helpers, its light and its buttons go on, for the other to use.
 */
void retire(const struct known *known, bool keep_helpers);
/* Undoes that, if it has been done. */
void bring_back(void);

#endif
