/* SPDX-License-Identifier: GPL-2.0-only */
/* What a display loses when it restarts: settings, glyphs, light, text and windows. */
#ifndef LCDCTL_SNAPSHOT_H
#define LCDCTL_SNAPSHOT_H

#include "common/display.h"

/* Taking it closes the display's windows, so the display must be stopped next. */
void snapshot_take(const char *device);

/*
 * The others do nothing if no snapshot was taken. They never end the program,
 * because they also run while it exits.
 */
/* Writes one of the attributes back, unless it has that value. */
void snapshot_restore_setting(const char *device, const char *attribute);
/* Restores glyphs, light and the settings that setup does not ask about. */
void snapshot_restore_settings(const char *device);
/* Restores everything. Returns false if the display cannot be opened. */
bool snapshot_restore_all(const char *device);

/* For another run of the same lcdctl. These return whether all of it was passed. */
bool snapshot_save(FILE *file);
bool snapshot_load(FILE *file);

#endif
