/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_ATTACH_H
#define LCDCTL_ATTACH_H

#include "board/parameters.h"
#include "setup.h"

/* A failure of these two ends the program. */
void require_own_module(void);
void load_driver(void);
/*
 * Starts a display on a PCF8574 that the parameters of gpiolcd-i2c describe, and
 * stores its path. A failure leaves nothing behind, and ends the program.
 */
void attach_backpack(int bus, const struct parameters *parameters, char device[DEVICE_SIZE]);
/* These set errno if they return false. @description is for the attribute display. */
bool start_backpack(int bus, int address, const char *description);
bool detach_backpack(int bus, int address);

#endif
