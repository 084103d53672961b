/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_PIN_LIST_H
#define LCDCTL_PIN_LIST_H

#include "parameters.h"

/* Adds @name=@value, but leaves out one that has the overlay's default @usual. */
void set_number(struct parameters *parameters, const char *name, int value, int usual);
/* Takes a list such as "rs=6,bl=none" as pin_rs and so on. Returns false if it is no list. */
bool set_pins(struct parameters *parameters, const char *list);
/* Takes such a list for a display that has pins. A line whose pin is given away loses it. */
bool change_pins(struct parameters *parameters, const char *list);
void set_flag(struct parameters *parameters, const char *name, bool on);
/* Whether any pin, or the level of the light, is named. */
bool has_own_wiring(const struct parameters *parameters);
void remove_pins(struct parameters *parameters);

#endif
