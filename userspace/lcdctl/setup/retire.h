/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_RETIRE_H
#define LCDCTL_RETIRE_H

#include "inventory.h"

/* Stops a display until the next boot, so that another can have its pins and its name. */
void retire(const struct known *known);
/* Undoes that, if it has been done. */
void bring_back(void);

#endif
