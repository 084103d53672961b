/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_ROM_H
#define LCDCTL_ROM_H

#include "show.h"
#include "text/tables.h"

/* The index is an enum gpiolcd_rom. The list ends with NULL. */
extern const char *const rom_names[];

/* Shows three codes at which every built-in ROM has other shapes. */
void show_rom_page(const struct display *display);
/* Prints what that page looks like on @rom. */
void print_rom_page(unsigned int rom);
/*
 * Fills the glass with the codes from @first on, and prints what the chart has for them. Returns
 * the first code that did not fit.
 */
int show_codes(const struct display *display, int first);

#endif
