// SPDX-License-Identifier: GPL-2.0-only
/* Opens a display, and says what to do about each way in which it fails. */

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "display.h"
#include "files.h"
#include "simulation.h"
#include "text/chart.h"

const char *const overflow_names[] = { "wrap", "clip", "marquee", "word", NULL };

const char *usual_display(void)
{
	const char *path = getenv("LCD_DEVICE");

	return path && *path ? path : "/dev/lcd";
}

void sysfs_directory(char directory[SYSFS_SIZE], dev_t device)
{
	snprintf(directory, SYSFS_SIZE, "/sys/dev/char/%u:%u", major(device), minor(device));
}

static int explain(const struct display *display)
{
	static const struct {
		int number;
		const char *cause, *remedy;
	} cases[] = {
		{ ENOENT, NULL, "'sudo lcdctl setup' starts a display, and 'lcdctl doctor' finds "
				"out why one is missing" },
		{ EACCES, NULL, "run 'sudo adduser $USER lcd' and log in again, or use sudo" },
		{ ENOTTY, "not a display of the gpiolcd driver", "'lcdctl doctor' finds out why" },
		{ EBUSY, NULL, "another program writes to it, and it admits only one" },
		{ ENOSPC, "it has eight windows already",
		  "'lcdctl info' lists them, and 'lcdctl clear' closes those without a name" },
		{ EIO, "its expander does not answer",
		  "check the wiring, and run 'lcdctl doctor'" },
		{ ENODEV, NULL, "it was removed or has a new size, so open it again" },
		{ 0, NULL, "'lcdctl doctor' finds out why" },
	};
	int number = errno, i = 0;

	while (cases[i].number && cases[i].number != number)
		i++;
	return failure(number, "%.200s: %s; %s", display->path, cases[i].cause ?: strerror(number),
		       cases[i].remedy);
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

/* Without the attribute, as in a container, the ROM's own chart has to do. */
static int read_chart(struct display *display)
{
	u32 characters[LCD_NR_CODES];
	char text[8 * LCD_NR_CODES], *next = text;

	display->chart = malloc(sizeof(*display->chart));
	if (!display->chart)
		return no_memory();
	read_small_file(text, sizeof(text), "%s/character_chart", display->sysfs);
	for (int code = 0; code < LCD_NR_CODES; code++)
		characters[code] = strtoul(next, &next, 16);
	if (!lcd_chart_build(display->chart, characters))
		display->rom = &display->chart->rom;
	return 0;
}

static int open_file(struct display *display)
{
	int fd = open(display->path, display->flags | O_CLOEXEC);
	struct stat status;

	if (fd < 0)
		return explain(display);
	if (fstat(fd, &status) || ioctl(fd, GPIOLCD_GET_INFO, &display->info)) {
		explain(display);
		close(fd);
		return -1;
	}
	display->fd = fd;
	display->number = status.st_rdev;
	return 0;
}

int device_open(struct display *display, const char *path, int flags)
{
	*display = (struct display) { .path = path, .fd = -1, .flags = flags };
	if (open_file(display))
		return -1;
	sysfs_directory(display->sysfs, display->number);
	display->rom = &lcd_roms[display->info.rom];
	display->raw = read_choice(display, "encoding", (const char *[]) { "utf-8", "raw", NULL });
	display->overflow = read_choice(display, "overflow", overflow_names);
	if (display->info.features & GPIOLCD_FEATURE_CHART && read_chart(display)) {
		device_close(display);
		return -1;
	}
	return 0;
}

/* A daemon closes all of its descriptors, and the number may be a log's by now. */
static bool has_its_file(const struct display *display)
{
	struct stat status;

	return !fstat(display->fd, &status) && S_ISCHR(status.st_mode) &&
	       status.st_rdev == display->number;
}

static int regain_file(struct display *display)
{
	return display->simulated || has_its_file(display) ? 0 : open_file(display);
}

void device_close(struct display *display)
{
	if (display->simulated)
		simulation_close(display);
	else if (has_its_file(display))
		close(display->fd);
	free(display->chart);
	display->chart = NULL;
	display->fd = -1;
}

int device_ioctl(struct display *display, unsigned long command, void *argument)
{
	if (regain_file(display))
		return -1;
	while (display->simulated ? simulation_ioctl(display, command, argument) :
				    ioctl(display->fd, command, argument))
		if (errno != EINTR)
			return explain(display);
	return 0;
}

int device_write(struct display *display, const void *bytes, size_t size)
{
	if (regain_file(display))
		return -1;
	for (size_t done = 0; done < size; ) {
		const char *rest = (const char *)bytes + done;
		ssize_t written = display->simulated ?
				  simulation_write(display, rest, size - done) :
				  write(display->fd, rest, size - done);

		if (written < 0 && errno != EINTR)
			return explain(display);
		done += max(written, 0);
	}
	return 0;
}

ssize_t device_read(struct display *display, void *bytes, size_t size)
{
	ssize_t length;

	if (regain_file(display))
		return -1;
	length = display->simulated ? simulation_read(display, bytes, size) :
				      pread(display->fd, bytes, size, 0);
	return length < 0 ? explain(display) : length;
}

int device_sync(struct display *display)
{
	if (regain_file(display))
		return -1;
	return !display->simulated && fsync(display->fd) ? explain(display) : 0;
}

long long device_now_us(const struct display *display)
{
	return display->simulated ? simulation_now_us(display) : now_us();
}

int device_need_sysfs(const struct display *display)
{
	if (display->simulated || exists("%s", display->sysfs))
		return 0;
	return failure(ENOENT,
		       "%s: this needs the display's attributes; in a container, mount /sys",
		       display->path);
}
