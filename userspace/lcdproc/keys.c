// SPDX-License-Identifier: GPL-2.0-only
/*
 * Gives LCDd's menu the keys of the overlay gpiolcd-keys. A plate's buttons are left to
 * LCDd's driver linux_input, as a system that has both would see each press twice.
 */

#include <errno.h>
#include <linux/input-event-codes.h>
#include <stdio.h>

#include "api.h"
#include "frame.h"
#include "keys/keys.h"

/* A knob has only one button, so holding that stands for Escape, which opens the menu. */
#define LONG_PRESS_US	700000

static struct keys keys;
static bool was_opened;

void open_keys(int display_fd)
{
	if (was_opened && keys_are_open(&keys))
		return;
	was_opened = true;
	if (!keys_open(&keys, display_fd, GPIO_BUTTONS) && errno != ENOENT)
		perror("gpiolcd: cannot open the keys");
}

static const char *name_of(const struct key_event *event)
{
	static const char *const names[KEY_CNT] = {
		[KEY_UP] = "Up", [KEY_DOWN] = "Down", [KEY_LEFT] = "Left", [KEY_RIGHT] = "Right",
	};
	static long long pressed_us;

	if (event->steps)
		return event->steps > 0 ? "Down" : "Up";
	if (event->code != KEY_SELECT)
		return event->pressed ? names[event->code] : NULL;
	if (!event->pressed)
		return event->time_us - pressed_us < LONG_PRESS_US ? "Enter" : "Escape";
	pressed_us = event->time_us;
	return NULL;
}

const char *gpiolcd_get_key(void *driver)
{
	const char *name = NULL;
	struct key_event event;

	while (!name && was_opened && keys_next(&keys, &event))
		name = name_of(&event);
	return name;
}
