/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_BORROWER_H
#define LCDCTL_BORROWER_H

/* Holds back the signals that would end us, until run_borrower() passes them on. */
void hold_signals(void);
/*
 * Runs a program, as the user who has called sudo if there is one. Returns its status as a
 * shell would give it. @argv ends with NULL.
 */
int run_borrower(char *const *argv);

#endif
