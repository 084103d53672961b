/* SPDX-License-Identifier: GPL-2.0-only */
/* The device file and its attributes. Every failure ends the program. */
#ifndef LCDCTL_DISPLAY_H
#define LCDCTL_DISPLAY_H

#include <sys/types.h>

#include "gpiolcd.h"
#include "request.h"

#define DISPLAYS	"/sys/class/misc"
#define SYSFS_SIZE	64
#define DEVICE_SIZE	32

struct display {
	const char *path;
	int fd;
	char sysfs[SYSFS_SIZE];
	struct gpiolcd_info info;
	const struct lcd_rom *rom;
	bool raw;
	bool streams;	/* a restart or a lack of windows must not end the program */
	int overflow;	/* an index into overflow_names */
};

/* These end with NULL. */
extern const char *const controller_names[];
extern const char *const overflow_names[];

static inline const char *name_in_dev(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}

static inline bool is_away(const struct display *display)
{
	return display->info.features & GPIOLCD_FEATURE_AWAY;
}

#define LOAN_REMEDY	"When no program uses its pins or its bus, run 'sudo lcdctl -d %s lend true'."

/* The process that has the bus of a display that is away, or 0 if that has ended or is hidden. */
int away_process(const struct display *display);
/* Says in a few words who has that bus. The text lasts until the next call. */
const char *away_reason(const struct display *display);

void sysfs_directory(char directory[SYSFS_SIZE], dev_t device);
/* Stores the path in /dev of the display below the sysfs directory @pattern, if any. */
bool find_device_file(const char *pattern, char device[DEVICE_SIZE]);
/* Whether display_open() would succeed for reading. This never ends the program. */
bool is_our_display(const char *path);
void display_open(struct display *display, const char *path, int flags);
/* With @streams, these three wait for a display that has gone. */
void display_ioctl(const struct display *display, unsigned long command, void *argument);
void display_write(const struct display *display, const void *bytes, size_t size);
/* Returns when the panel shows all that was written. */
void display_sync(const struct display *display);
/* Fails if the cell is off the glass. Either part may be UNSET. */
void display_require_cell(const struct display *display, int row, int column);

#endif
