// SPDX-License-Identifier: GPL-2.0-only
/* Opens a display, and says what to do about each way in which that fails. */

#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "display.h"
#include "text/chart.h"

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
	display->fd = open(path, flags);
	if (display->fd < 0 || fstat(display->fd, &status))
		fail_on(display);
	display_ioctl(display, GPIOLCD_GET_INFO, &display->info);

	sysfs_directory(display->sysfs, status.st_rdev);
	display->rom = display->info.features & GPIOLCD_FEATURE_CHART ?
		       read_chart(display) : &lcd_roms[display->info.rom];
	display->raw = read_choice(display, "encoding", (const char *[]) { "utf-8", "raw", NULL });
	display->overflow = read_choice(display, "overflow", overflow_names);
}

void display_ioctl(const struct display *display, unsigned long command, void *argument)
{
	if (ioctl(display->fd, command, argument))
		fail_on(display);
}

void display_write(const struct display *display, const void *bytes, size_t size)
{
	while (size) {
		ssize_t written = write(display->fd, bytes, size);

		if (written < 0)
			fail_on(display);
		bytes = (const char *)bytes + written;
		size -= written;
	}
}

void display_sync(const struct display *display)
{
	if (fsync(display->fd))
		fail_on(display);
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
