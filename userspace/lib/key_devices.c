// SPDX-License-Identifier: GPL-2.0-only
/* Finds the input devices of a display, and follows them through a loan. */

#include <fcntl.h>
#include <glob.h>
#include <linux/input.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "files.h"
#include "key_devices.h"

#define PATTERN_SIZE	(PATH_MAX + 64)
#define WORD_BITS	(CHAR_BIT * sizeof(long))

static bool ends_with(const char *text, const char *end)
{
	return strlen(text) >= strlen(end) && !strcmp(text + strlen(text) - strlen(end), end);
}

/* Whether the display's attribute wiring names the node of @input as its wake-keys. */
static bool is_wake_keys(const char *input, const char *display)
{
	char path[PATTERN_SIZE], node[PATH_MAX] = "", wiring[4096], *keys;

	read_small_file(wiring, sizeof(wiring), "%s/wiring", display);
	keys = strstr(wiring, "\nwake-keys ");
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

static void watch(const struct key_devices *devices, int operation, const struct pollfd *file)
{
	struct epoll_event event = { .events = file->events == POLLIN ? EPOLLIN : EPOLLPRI };

	if (devices->epoll_fd >= 0 && file->fd >= 0)
		epoll_ctl(devices->epoll_fd, operation, file->fd, &event);
}

static void set_file(struct key_devices *devices, int index, int fd)
{
	if (devices->files[index].fd == fd)
		return;
	watch(devices, EPOLL_CTL_DEL, &devices->files[index]);
	devices->files[index].fd = fd;
	watch(devices, EPOLL_CTL_ADD, &devices->files[index]);
}

/* @event is a folder such as /sys/class/input/event0. */
static int open_device(struct key_devices *devices, enum key_device device, const char *event)
{
	int fd, clock = CLOCK_MONOTONIC;
	char path[64], compatible[32];

	snprintf(path, sizeof(path), "/dev/input%s", strrchr(event, '/'));
	fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (fd < 0 && errno == EACCES)
		return failure(EACCES,
			       "no permission for the keys; run 'sudo adduser $USER lcd' and "
			       "log in again");
	if (fd < 0)
		return errno == ENOENT ? 0 : failure(errno, "%s: %s", path, strerror(errno));
	if (devices->grabs && ioctl(fd, EVIOCGRAB, 1L)) {
		close(fd);
		return failure(EBUSY, "another program has the keys to itself, as for a question; "
			       "wait for that to end");
	}
	ioctl(fd, EVIOCSCLOCKID, &clock);
	set_file(devices, device, fd);
	devices->opened_us = now_us();
	read_small_file(compatible, sizeof(compatible), "%s/device/device/of_node/compatible",
			event);
	devices->has_glitches |= !strcmp(compatible, "gpio-keys-polled");
	return 0;
}

static int open_missing(struct key_devices *devices)
{
	char display[PATH_MAX], input[PATH_MAX];
	glob_t events = {};
	int result = 0;

	if (!realpath(devices->display, display))
		return 0;
	glob("/sys/class/input/event*", 0, NULL, &events);
	for (size_t i = 0; i < events.gl_pathc; i++) {
		snprintf(input, sizeof(input), "%s/device", events.gl_pathv[i]);
		for (enum key_device device = devices->first; device < NR_KEY_DEVICES; device++)
			if (devices->files[device].fd < 0 && is_device(input, display, device))
				result = result ?: open_device(devices, device, events.gl_pathv[i]);
	}
	globfree(&events);
	return result;
}

/* A loan takes the keys too. Until it ends, the attribute state is watched in their place. */
static bool watch_state(struct key_devices *devices)
{
	char state[sizeof("away")] = "";
	bool is_away = pread(devices->state_fd, state, sizeof(state) - 1, 0) > 0 &&
		       !strcmp(state, "away");

	set_file(devices, DISPLAY_STATE, is_away ? devices->state_fd : -1);
	return is_away;
}

static bool has_any_file(const struct key_devices *devices)
{
	for (size_t i = 0; i < ARRAY_SIZE(devices->files); i++)
		if (devices->files[i].fd >= 0)
			return true;
	return false;
}

int key_devices_open(struct key_devices *devices)
{
	char path[PATTERN_SIZE];
	struct stat status = {};

	for (size_t i = 0; i < ARRAY_SIZE(devices->files); i++)
		devices->files[i] = (struct pollfd) { -1, i == DISPLAY_STATE ? POLLPRI : POLLIN };
	devices->epoll_fd = -1;
	devices->backlog_fd = -1;
	devices->has_backlog = false;
	snprintf(path, sizeof(path), "%s/state", devices->display);
	devices->state_fd = open(path, O_RDONLY | O_CLOEXEC);
	fstat(devices->state_fd, &status);
	devices->state_inode = status.st_ino;
	devices->state_device = status.st_dev;

	watch_state(devices);
	if (open_missing(devices))
		return -1;
	return has_any_file(devices) ? 0 : failure(ENOENT, "the display has no keys");
}

static bool has_its_files(const struct key_devices *devices)
{
	struct stat status;

	return !fstat(devices->state_fd, &status) && status.st_ino == devices->state_inode &&
	       status.st_dev == devices->state_device;
}

void key_devices_close(struct key_devices *devices)
{
	if (!has_its_files(devices))
		return;
	for (enum key_device device = 0; device < NR_KEY_DEVICES; device++)
		close(devices->files[device].fd);
	close(devices->state_fd);
	close(devices->epoll_fd);
	close(devices->backlog_fd);
}

int key_devices_regain(struct key_devices *devices)
{
	return has_its_files(devices) ? 0 : key_devices_open(devices);
}

void key_devices_drop(struct key_devices *devices, enum key_device device)
{
	int fd = devices->files[device].fd;

	set_file(devices, device, -1);
	close(fd);
	devices->has_lost_one = true;
}

int key_devices_follow(struct key_devices *devices)
{
	if (devices->has_lost_one || devices->files[DISPLAY_STATE].fd >= 0) {
		devices->has_lost_one = false;
		if (!watch_state(devices) && open_missing(devices))
			return -1;
	}
	return has_any_file(devices) ? 0 : failure(ENODEV, "the keys have been removed");
}

bool key_devices_read_down(const struct key_devices *devices, int key)
{
	for (enum key_device device = 0; device < KNOB; device++) {
		unsigned long down[KEY_CNT / WORD_BITS] = {};

		ioctl(devices->files[device].fd, EVIOCGKEY(sizeof(down)), down);
		if (down[key / WORD_BITS] & BIT(key % WORD_BITS))
			return true;
	}
	return false;
}

int key_devices_poll_fd(struct key_devices *devices)
{
	if (devices->epoll_fd >= 0)
		return devices->epoll_fd;
	if (devices->backlog_fd < 0)
		devices->backlog_fd = eventfd(devices->has_backlog, EFD_NONBLOCK | EFD_CLOEXEC);
	if (devices->backlog_fd >= 0)
		devices->epoll_fd = epoll_create1(EPOLL_CLOEXEC);
	if (devices->epoll_fd < 0)
		return failure(errno, "cannot make a file for the keys: %s", strerror(errno));

	watch(devices, EPOLL_CTL_ADD, &(struct pollfd) { devices->backlog_fd, POLLIN });
	for (size_t i = 0; i < ARRAY_SIZE(devices->files); i++)
		watch(devices, EPOLL_CTL_ADD, &devices->files[i]);
	return devices->epoll_fd;
}

void key_devices_set_backlog(struct key_devices *devices, bool has_backlog)
{
	eventfd_t count;

	devices->has_backlog = has_backlog;
	if (devices->backlog_fd >= 0 && has_backlog)
		eventfd_write(devices->backlog_fd, 1);
	else if (devices->backlog_fd >= 0)
		eventfd_read(devices->backlog_fd, &count);
}
