// SPDX-License-Identifier: GPL-2.0-only
/* Opens a display, and says what to do about each way in which that fails. */

#include <fcntl.h>
#include <glob.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "display.h"
#include "text/chart.h"

#define RETRY_MS	200

const char *const controller_names[] = { "hd44780", "rw1063", "ws0010", NULL };
const char *const overflow_names[] = { "wrap", "clip", "marquee", "word", NULL };

void sysfs_directory(char directory[SYSFS_SIZE], dev_t device)
{
	snprintf(directory, SYSFS_SIZE, "/sys/dev/char/%u:%u", major(device), minor(device));
}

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

static _Noreturn void fail_on(const struct display *display)
{
	const char *cause = strerror(errno);
	const char *remedy = "'lcdctl doctor' finds out why";

	if (errno == EACCES) {
		remedy = "join the group that owns it, or use sudo";
	} else if (errno == ENOTTY) {
		cause = "not a display of the gpiolcd driver";
	} else if (errno == EBUSY) {
		remedy = "another program writes to it, and it admits only one";
	} else if (errno == ENOSPC) {
		cause = "it has eight windows already";
		remedy = "'lcdctl info' lists them, and 'lcdctl clear' closes those without a name";
	} else if (errno == EIO) {
		cause = "its expander does not answer";
		remedy = "check the wiring, and run 'lcdctl doctor'";
	}
	fail("%s: %s; %s", display->path, cause, remedy);
}

/* Returns the index in @names, which ends with NULL, or 0 for any other value. */
static int read_choice(const struct display *display, const char *attribute,
		       const char *const *names)
{
	char text[32];

	read_small_file(text, sizeof(text), "%s/%s", display->sysfs, attribute);
	for (int i = 0; names[i]; i++)
		if (!strcmp(text, names[i]))
			return i;
	return 0;
}

static const struct lcd_rom *read_chart(const struct display *display)
{
	static struct lcd_chart chart;
	u32 characters[LCD_NR_CODES];
	char text[8 * LCD_NR_CODES], *next = text;

	read_small_file(text, sizeof(text), "%s/character_chart", display->sysfs);
	for (int code = 0; code < LCD_NR_CODES; code++)
		characters[code] = strtoul(next, &next, 16);
	if (lcd_chart_build(&chart, characters))
		fail("cannot read %s/character_chart", display->sysfs);
	return &chart.rom;
}

bool is_our_display(const char *path)
{
	int fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	struct gpiolcd_info info;
	bool ours = fd >= 0 && !ioctl(fd, GPIOLCD_GET_INFO, &info);

	close(fd);
	return ours;
}

void display_open(struct display *display, const char *path, int flags)
{
	struct stat status;

	display->path = path;
	display->streams = false;
	display->fd = open(path, flags);
	if (display->fd < 0 || fstat(display->fd, &status))
		fail_on(display);
	if (ioctl(display->fd, GPIOLCD_GET_INFO, &display->info))
		fail_on(display);

	sysfs_directory(display->sysfs, status.st_rdev);
	display->rom = display->info.features & GPIOLCD_FEATURE_CHART ?
		       read_chart(display) : &lcd_roms[display->info.rom];
	display->raw = read_choice(display, "encoding", (const char *[]) { "utf-8", "raw", NULL });
	display->overflow = read_choice(display, "overflow", overflow_names);
}

/* After a failed call: returns if a stream's display has restarted and is open again. */
static void reopen_or_fail(const struct display *display)
{
	struct pollfd hang_up = { STDIN_FILENO };
	struct display again;

	if (!display->streams || errno != ENODEV)
		fail_on(display);
	if (!is_our_display(display->path))
		warn("%s has gone; waiting for it to return", display->path);
	while (!is_our_display(display->path))
		if (poll(&hang_up, 1, RETRY_MS) > 0)
			fail("%s has not returned by the end of the input", display->path);

	display_open(&again, display->path, O_WRONLY);
	if (again.info.rows != display->info.rows || again.info.columns != display->info.columns)
		fail("%s has returned with another size", display->path);
	dup2(again.fd, display->fd);
	close(again.fd);
}

void display_ioctl(const struct display *display, unsigned long command, void *argument)
{
	while (ioctl(display->fd, command, argument))
		reopen_or_fail(display);
}

void display_write(const struct display *display, const void *bytes, size_t size)
{
	static bool warned;

	for (size_t done = 0; done < size; ) {
		ssize_t written = write(display->fd, (const char *)bytes + done, size - done);

		if (written >= 0) {
			done += written;
		} else if (errno == ENOSPC && display->streams) {
			if (!warned)
				warn("%s has eight windows already; text is skipped until one closes",
				     display->path);
			warned = true;
			return;
		} else {
			reopen_or_fail(display);
			done = 0;
		}
	}
}

void display_sync(const struct display *display)
{
	while (fsync(display->fd))
		reopen_or_fail(display);
}

void display_require_cell(const struct display *display, int row, int column)
{
	if (row >= (int)display->info.rows)
		fail("there is no row %d; the display has rows 0 to %u", row,
		     display->info.rows - 1);
	if (column >= (int)display->info.columns)
		fail("there is no column %d; the display has columns 0 to %u", column,
		     display->info.columns - 1);
}
