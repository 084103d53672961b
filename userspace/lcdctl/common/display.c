// SPDX-License-Identifier: GPL-2.0-only
/* Finds displays, and keeps a stream going while its display restarts. */

#include <fcntl.h>
#include <glob.h>
#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

#include "display.h"
#include "lib/area.h"

#define RETRY_MS	200

const char *const controller_names[] = { "hd44780", "rw1063", "ws0010", NULL };

static bool streams;

bool find_device_file(const char *pattern, char device[DEVICE_SIZE])
{
	char path[PATH_MAX];
	glob_t found = {};

	snprintf(path, sizeof(path), "%s/misc/*", pattern);
	*device = '\0';
	if (!glob(path, 0, NULL, &found))
		snprintf(device, DEVICE_SIZE, "/dev%s", strrchr(found.gl_pathv[0], '/'));
	globfree(&found);
	return *device;
}

int away_process(const struct display *display)
{
	char state[32] = "";

	read_small_file(state, sizeof(state), "%s/state", display->sysfs);
	return (int)strtol(state + strlen("away"), NULL, 10);
}

const char *away_reason(const struct display *display)
{
	int process = away_process(display);
	static char reason[80];
	char name[32];

	if (!process)
		return "a loan has not been ended";
	read_small_file(name, sizeof(name), "/proc/%d/comm", process);
	snprintf(reason, sizeof(reason), "%s (process %d) has its bus", *name ? name : "a program",
		 process);
	return reason;
}

bool is_our_display(const char *path)
{
	struct display display;

	if (device_open(&display, path, O_RDONLY | O_NONBLOCK))
		return false;
	device_close(&display);
	return true;
}

void display_open(struct display *display, const char *path, int flags)
{
	if (device_open(display, path, flags))
		fail("%s", gpiolcd_error());
}

/* To the commands a display is constant, although its file may be replaced. */
static struct display *device_of(const struct display *display)
{
	return (struct display *)display;
}

struct gpiolcd *screen_of(const struct display *display)
{
	static struct gpiolcd screen;

	area_init_screen(&screen, device_of(display));
	return &screen;
}

void begin_stream(void)
{
	streams = true;
}

static void wait_for_return(struct display *display)
{
	struct pollfd hang_up = { STDIN_FILENO };
	struct display old = *display;

	if (!is_our_display(old.path))
		warn("%s has gone; waiting for it to return", old.path);
	while (!is_our_display(old.path))
		if (poll(&hang_up, 1, RETRY_MS) > 0)
			fail("%s has not returned by the end of the input", old.path);

	device_close(display);
	display_open(display, old.path, old.flags);
	if (old.info.rows != display->info.rows || old.info.columns != display->info.columns)
		fail("%s has returned with another size", old.path);
}

bool must_repeat(const struct display *display)
{
	static bool warned;

	if (streams && errno == ENODEV) {
		wait_for_return(device_of(display));
		return true;
	}
	if (!streams || errno != ENOSPC)
		fail("%s", gpiolcd_error());
	if (!warned)
		warn("%s has eight windows already; text is skipped until one closes",
		     display->path);
	warned = true;
	return false;
}

void display_ioctl(const struct display *display, unsigned long command, void *argument)
{
	INSIST(display, device_ioctl(device_of(display), command, argument));
}

void display_write(const struct display *display, const void *bytes, size_t size)
{
	INSIST(display, device_write(device_of(display), bytes, size));
}

void display_sync(const struct display *display)
{
	INSIST(display, device_sync(device_of(display)));
}

void display_require_cell(const struct display *display, int row, int column)
{
	INSIST(display, check_cell(screen_of(display), row, column));
}
