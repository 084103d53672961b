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

static bool ends_with(const char *text, const char *end)
{
	return strlen(text) >= strlen(end) && !strcmp(text + strlen(text) - strlen(end), end);
}

/* Whether the display's attribute wiring names the node of @input as its wake-keys. */
static bool is_wake_keys(const char *input, const char *display)
{
	char path[PATTERN_SIZE], node[PATH_MAX] = "", wiring[4096] = "", *keys;
	int fd;

	snprintf(path, sizeof(path), "%s/wiring", display);
	fd = open(path, O_RDONLY | O_CLOEXEC);
	keys = read(fd, wiring, sizeof(wiring) - 1) > 0 ? strstr(wiring, "\nwake-keys ") : NULL;
	close(fd);
	snprintf(path, sizeof(path), "%s/device/of_node", input);
	if (!keys || readlink(path, node, sizeof(node) - 1) < 0 || !strstr(node, "/base/"))
		return false;
	keys += strlen("\nwake-keys ");
	return !strcmp(strstr(node, "/base/") + strlen("/base"), strsep(&keys, "\n"));
}

/* @input is a folder such as /sys/class/input/event0/device. */
static bool is_device(const char *input, const char *display, enum key_device device)
{
	char path[PATTERN_SIZE], parent[PATH_MAX], wanted[PATTERN_SIZE];

	snprintf(path, sizeof(path), "%s/device", input);
	if (!realpath(path, parent))
		return false;
	snprintf(wanted, sizeof(wanted), "%s-%s", strrchr(display, '/'),
		 device == KNOB ? "knob" : "buttons");
	if (ends_with(parent, wanted))
		return device != PLATE_BUTTONS;
	return device == PLATE_BUTTONS && is_wake_keys(input, display);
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

/* Returns 0, or the error of a device that is there and cannot be opened. */
static int open_missing(struct keys *keys)
{
	struct input_absinfo axis = {};
	char display[PATH_MAX];
	int cause = 0;

	if (!realpath(keys->display, display))
		return errno;
	for (enum key_device device = keys->first; device < NR_KEY_DEVICES; device++) {
		int *fd = &keys->files[device].fd;

		if (*fd >= 0)
			continue;
		*fd = open_device(display, device);
		if (*fd < 0 && errno != ENOENT)
			cause = errno;
		if (device == KNOB && !ioctl(*fd, EVIOCGABS(ABS_MISC), &axis))
			keys->position = axis.value;
	}
	return cause;
}

/* A loan takes the keys too. Until it ends, the attribute state is watched in their place. */
static int open_or_watch(struct keys *keys)
{
	char path[PATTERN_SIZE], state[sizeof("away")] = "";
	int *fd = &keys->files[DISPLAY_STATE].fd;

	snprintf(path, sizeof(path), "%s/state", keys->display);
	if (*fd < 0)
		*fd = open(path, O_RDONLY | O_CLOEXEC);
	if (pread(*fd, state, sizeof(state) - 1, 0) < 0 || strcmp(state, "away") != 0) {
		close(*fd);
		*fd = -1;
		return open_missing(keys);
	}
	return 0;
}

bool keys_open(struct keys *keys, int display_fd, enum key_device first)
{
	struct stat status = {};
	int cause;

	*keys = (struct keys) {
		.files = { [0 ... NR_KEY_DEVICES - 1] = { -1, POLLIN }, { -1, POLLPRI } },
		.first = first,
	};
	fstat(display_fd, &status);
	snprintf(keys->display, sizeof(keys->display), "/sys/dev/char/%u:%u", major(status.st_rdev),
		 minor(status.st_rdev));
	cause = open_or_watch(keys);
	if (keys_are_lent(keys))
		open_missing(keys);
	errno = cause ? cause : ENOENT;
	return !cause && keys_are_open(keys);
}

bool keys_are_open(const struct keys *keys)
{
	for (size_t i = 0; i < ARRAY_SIZE(keys->files); i++)
		if (keys->files[i].fd >= 0)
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
				keys->losses++;
				open_or_watch(keys);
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

	if (keys_are_lent(keys))
		open_or_watch(keys);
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
