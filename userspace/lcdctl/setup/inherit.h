/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_INHERIT_H
#define LCDCTL_INHERIT_H

#include "board/inventory.h"

/*
 * Fills in @entry's board and parameters. They come from the last setup if that was
 * not saved, or else from the line in config.txt, or else from the running display.
 */
void inherit_parameters(const struct known_display *known, struct entry *entry);

/* Keeps the parameters of display @number for the next setup, until a reboot. */
void remember_unsaved(const struct entry *entry, int number);
void forget_unsaved(int number);

#endif
