/* SPDX-License-Identifier: GPL-2.0-only */
/* What the kernel has been told about a display, in the words of the overlays. */
#ifndef LCDCTL_RUNNING_H
#define LCDCTL_RUNNING_H

#include "inventory.h"

/* The parameters that make the board's overlay build this display. */
void running_parameters(const struct known_display *known, struct parameters *parameters);

/* Prints the board, its address, its bus and the pins, as lines of 'lcdctl info'. */
void print_wiring(const struct known_display *known);

#endif
