/* SPDX-License-Identifier: GPL-2.0-only */
/* Setup's first questions: which display, and what it is wired to. */
#ifndef LCDCTL_CHOICE_H
#define LCDCTL_CHOICE_H

#include "trial.h"

/* choose_display.c */
/* Returns the display to set up again, or NULL for a new one. */
const struct known_display *choose_display(const struct inventory *inventory,
				   const struct request *request);
/* Returns the lowest number that no display has, now or after a reboot. */
int free_number(const struct inventory *inventory);

/* choose_board.c */
/* Whether the flags leave only GPIOs. */
bool names_gpios(const struct request *request);
/* Changes @trial's board, bus, address and pins as the flags and the answers say. */
void choose_board(struct trial *trial, const struct request *request);

/* takeover.c: hands a display from mainline's driver to ours, now and at each boot. */
void take_over(const struct known_display *known, const struct request *request);

#endif
