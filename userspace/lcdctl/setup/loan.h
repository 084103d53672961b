/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Takes a display's bus from the driver, for lend and for setup. The display itself stays in
 * the kernel, and goes on taking text. Its journal must be open.
 */
#ifndef LCDCTL_LOAN_H
#define LCDCTL_LOAN_H

#include "board/inventory.h"
#include "journal.h"

/* Makes the display outlive its devices. Ends the program if another process has it. */
void loan_begin(const char *device);
/* Unbinds the display's own device, or detaches it. */
void loan_take_display(const struct known_display *known);
/* Unbinds the devices of its light, and those of its keys. */
void loan_take_helpers(const struct known_display *known, bool with_gpio_keys);
/* Unbinds its expander, as an address is free only if its chip has no driver. */
void loan_take_chip(const struct known_display *known);

/* Undoes all that the journal has, and ends the loan. Returns whether the display is back. */
bool loan_undo(void);
/* Ends the loan with the devices as they are now. */
void loan_keep(void);

#endif
