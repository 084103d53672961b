/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a loan or a setup has done to the kernel's devices. Each change is written down before
 * it is made, and undoing one that was not made does no harm. So if lcdctl is killed at any
 * point, the next one can undo it all.
 */
#ifndef LCDCTL_JOURNAL_H
#define LCDCTL_JOURNAL_H

#include "common/common.h"

/* The comments name the subject of each change, and then its value if it has one. */
enum change {
	BY_SETUP = 'S',		/* a mark: no other program has been given the bus */
	DEVICE_UNBOUND = 'u',	/* a platform device that had a driver */
	DEVICE_BLOCKED = 'b',	/* a platform device that had no driver */
	DEVICE_BOUND = 'B',	/* a platform device that a trial has started */
	CHIP_UNBOUND = 'c',	/* an I2C chip, and its driver */
	DETACHED = 'd',		/* an I2C chip, and the description of its display */
	ATTACHED = 'a',		/* an I2C chip */
	OVERLAY_APPLIED = 'o',	/* the display's platform device, and the overlay */
	FILE_WRITTEN = 'w',	/* an attribute, and its text before */
};

/* Opens and reads the journal of a display. Returns false if another process has it. */
bool journal_open(const char *device);
bool journal_exists(const char *device);
/* Returns how many changes the journal has. */
int journal_length(void);
bool journal_is_setup(void);
void journal_add(enum change change, const char *subject, const char *value);
/* Undoes the changes from number @first on. Returns whether every driver is back. */
bool journal_undo(int first);
/* Forgets the changes from number @first on. */
void journal_cut(int first);
/* Closes the journal, and removes it if it is empty. */
void journal_close(void);

/* Unbinds a platform device and keeps every driver away from it, or undoes that. */
void block_device(const char *name, bool blocked);

#endif
