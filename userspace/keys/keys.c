// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <linux/input.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "keys.h"

#define PATTERN_SIZE	(PATH_MAX + 64)

/* Returns 0 if there is no such file. */
static u32 read_phandle(const char *folder, const char *property)
{
	char path[PATTERN_SIZE];
	u32 phandle = 0;
	int fd;

	snprintf(path, sizeof(path), "%s/device/of_node/%s", folder, property);
	fd = open(path, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return 0;
	if (read(fd, &phandle, sizeof(phandle)) < 0)
		phandle = 0;
	close(fd);
	return phandle;
}

/* @input is a folder such as /sys/class/input/event0/device. */
static bool is_device(const char *input, const char *display, enum key_device device)
{
	char path[PATTERN_SIZE], parent[PATH_MAX], wanted[PATTERN_SIZE];
	u32 wake_keys = read_phandle(display, "wake-keys");

	snprintf(path, sizeof(path), "%s/device", input);
	if (!realpath(path, parent))
		return false;
	snprintf(wanted, sizeof(wanted), "%s-%s", strrchr(display, '/'),
		 device == KNOB ? "knob" : "buttons");
	if (!strcmp(strrchr(parent, '/'), wanted))
		return device != PLATE_BUTTONS;
	return device == PLATE_BUTTONS && wake_keys && wake_keys == read_phandle(input, "phandle");
}

/* Returns -1 and sets errno if it fails. */
static int open_device(const char *display, enum key_device device)
{
	char input[PATH_MAX], path[64] = "";
	glob_t events = {};

	glob("/sys/class/input/event*", 0, NULL, &events);
	for (size_t i = 0; i < events.gl_pathc; i++) {
		snprintf(input, sizeof(input), "%s/device", events.gl_pathv[i]);
		if (is_device(input, display, device))
			snprintf(path, sizeof(path), "/dev/input%s", strrchr(events.gl_pathv[i], '/'));
	}
	globfree(&events);
	return open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
}

bool keys_open(struct keys *keys, int display_fd, enum key_device first)
{
	char link[64], display[PATH_MAX];
	struct input_absinfo axis = {};
	struct stat status = {};
	int cause = 0;

	*keys = (struct keys) { .files = { [0 ... NR_KEY_DEVICES - 1] = { -1, POLLIN } } };
	fstat(display_fd, &status);
	snprintf(link, sizeof(link), "/sys/dev/char/%u:%u", major(status.st_rdev),
		 minor(status.st_rdev));
	if (!realpath(link, display))
		return false;
	for (enum key_device device = first; device < NR_KEY_DEVICES; device++) {
		keys->files[device].fd = open_device(display, device);
		if (keys->files[device].fd < 0 && errno != ENOENT)
			cause = errno;
	}
	ioctl(keys->files[KNOB].fd, EVIOCGABS(ABS_MISC), &axis);
	keys->position = axis.value;
	errno = cause ? cause : ENOENT;
	return !cause && keys_are_open(keys);
}

bool keys_are_open(const struct keys *keys)
{
	for (int device = 0; device < NR_KEY_DEVICES; device++)
		if (keys->files[device].fd >= 0)
			return true;
	return false;
}

static void read_ahead(struct keys *keys, enum key_device device)
{
	struct key_event *next = &keys->next[device];
	int *fd = &keys->files[device].fd;
	struct input_event raw;

	while (*fd >= 0 && !next->time_us) {
		if (read(*fd, &raw, sizeof(raw)) < 0) {
			if (errno == ENODEV) {
				close(*fd);
				*fd = -1;
			}
			return;
		}
		/* A value of 2 is the kernel's own repeat. The knob's position has 16 bits. */
		if (raw.type == EV_KEY && raw.value != 2) {
			*next = (struct key_event) { .code = raw.code, .pressed = raw.value };
		} else if (raw.type == EV_ABS && device == KNOB) {
			*next = (struct key_event) { .steps = (int16_t)(raw.value - keys->position) };
			keys->position = raw.value;
		} else {
			continue;
		}
		next->time_us = raw.input_event_sec * 1000000LL + raw.input_event_usec;
	}
}

bool keys_next(struct keys *keys, struct key_event *event)
{
	struct key_event *oldest = NULL;

	for (enum key_device device = 0; device < NR_KEY_DEVICES; device++) {
		struct key_event *next = &keys->next[device];

		read_ahead(keys, device);
		if (next->time_us && (!oldest || next->time_us < oldest->time_us))
			oldest = next;
	}
	if (!oldest)
		return false;
	*event = *oldest;
	/* Give a jump of the position as single steps. */
	event->steps = clamp(oldest->steps, -1, 1);
	oldest->steps -= event->steps;
	if (!oldest->steps)
		oldest->time_us = 0;
	return true;
}
