/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_BORROWER_H
#define LCDCTL_BORROWER_H

#include <limits.h>

/* Holds back the signals that would end us, until run_borrower() passes them on. */
void hold_signals(void);
/*
 * Runs a program, as the user who has called sudo if there is one. Returns its status as a
 * shell would give it. @argv ends with NULL. With @may_linger, a user at a terminal can look
 * at the glass before this returns.
 */
int run_borrower(char *const *argv, bool may_linger);
/*
 * Returns a process that the program has left on I2C bus @bus, or if that is negative on
 * GPIOs, and stores its name. Returns 0 if there is none.
 */
int find_child_on_bus(int bus, char name[NAME_MAX]);

#endif
