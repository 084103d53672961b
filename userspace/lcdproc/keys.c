// SPDX-License-Identifier: GPL-2.0-only
/*
 * Gives LCDd's menu the keys of the overlay gpiolcd-keys. A plate's buttons are left to
 * LCDd's driver linux_input, as a system that has both would see each press twice.
 */

#include <linux/input-event-codes.h>
#include <stdio.h>

#include "api.h"
#include "frame.h"

/* With both, only Select can be long. LCDd gets no repeats. */
#define FLAGS	(GPIOLCD_KEYS_LONG | GPIOLCD_KEYS_REPEAT | GPIOLCD_KEYS_PRESSES)

static struct gpiolcd_keys *keys;

void open_keys(struct gpiolcd *lcd)
{
	if (keys)
		return;
	keys = gpiolcd_open_keys(lcd, GPIOLCD_KEYS_NO_PLATE);
	if (!keys && errno != ENOENT)
		fprintf(stderr, "gpiolcd: %s\n", gpiolcd_error());
}

static const char *name_of(const struct gpiolcd_key_event *event)
{
	switch (event->action == GPIOLCD_REPEATED ? 0 : event->key) {
	case KEY_UP:
	case GPIOLCD_ANTICLOCKWISE:
		return "Up";
	case KEY_DOWN:
	case GPIOLCD_CLOCKWISE:
		return "Down";
	case KEY_LEFT:
		return "Left";
	case KEY_RIGHT:
		return "Right";
	case KEY_SELECT:
		/*
		 * A knob has only one button, so holding it stands for Escape, which opens the
		 * menu.
		 */
		return event->action == GPIOLCD_LONG_PRESSED ? "Escape" : "Enter";
	default:
		return NULL;
	}
}

const char *lcdd_get_key(void *driver)
{
	struct gpiolcd_key_event event;
	const char *name = NULL;
	int result = 0;

	while (keys && !name && (result = gpiolcd_next_key(keys, FLAGS, 0, &event)) > 0)
		name = name_of(&event);
	if (result < 0) {
		gpiolcd_close_keys(keys);
		keys = NULL;
	}
	return name;
}
