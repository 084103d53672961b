/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_ATTACH_H
#define LCDCTL_ATTACH_H

#include "board/parameters.h"
#include "setup.h"

/* Ends the program if the loaded module has another version than lcdctl. */
void require_own_module(void);
void load_driver(void);
/* Ends the program unless a display can be attached at that address. */
void check_attachable(int bus, int address);
/* Says why start_backpack() has failed. */
void explain_not_attached(int bus, int address);

/*
 * Turns @parameters into the description that the driver reads. That has pins and messages only if
 * it is to be @whole. The caller frees it.
 */
char *describe_display(const struct parameters *parameters, bool whole);
/* Stores the path of the display that is attached to a chip, if there is one. */
bool find_attached(int bus, int address, char device[DEVICE_SIZE]);
/* These set errno if they return false. @description is for the attribute display. */
bool start_backpack(int bus, int address, const char *description);
bool detach_backpack(int bus, int address);

#endif
