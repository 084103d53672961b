/* SPDX-License-Identifier: GPL-2.0-only */
/* The library's display, for a program that ends at any failure. */
#ifndef LCDCTL_DISPLAY_H
#define LCDCTL_DISPLAY_H

#include "request.h"

#define DISPLAYS	"/sys/class/misc"
#define DEVICE_SIZE	32

/* The list ends with NULL. */
extern const char *const controller_names[];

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

/* Stores the path in /dev of the display below the sysfs directory @pattern, if any. */
bool find_device_file(const char *pattern, char device[DEVICE_SIZE]);
/* Whether display_open() would succeed for reading. This never ends the program. */
bool is_our_display(const char *path);
void display_open(struct display *display, const char *path, int flags);
/* The screen of @display, for the calls of libgpiolcd.h. It lasts until the next call. */
struct gpiolcd *screen_of(const struct display *display);

/* From now on, a restart of the display or a lack of windows does not end the program. */
void begin_stream(void);
/* After a call of the library has failed: ends the program, or says whether to repeat it. */
bool must_repeat(const struct display *display);
/* Makes a call of the library in that way. */
#define INSIST(display, call)	do {} while ((call) < 0 && must_repeat(display))

void display_ioctl(const struct display *display, unsigned long command, void *argument);
void display_write(const struct display *display, const void *bytes, size_t size);
/* Returns when the panel shows all that was written. */
void display_sync(const struct display *display);
/* Fails if the cell is off the glass. Either part may be UNSET. */
void display_require_cell(const struct display *display, int row, int column);

#endif
