/* SPDX-License-Identifier: GPL-2.0-only */
/* A display's buttons and its knob as one series of events, for lcdctl and for LCDd. */
#ifndef KEYS_KEYS_H
#define KEYS_KEYS_H

#include <poll.h>

enum key_device { PLATE_BUTTONS, GPIO_BUTTONS, KNOB, NR_KEY_DEVICES };

struct key_event {
	int code;		/* of a button, as in linux/input.h, or 0 for the knob */
	bool pressed;
	int steps;		/* of the knob; clockwise is above 0 */
	long long time_us;
};

struct keys {
	struct pollfd files[NR_KEY_DEVICES];	/* for poll(); those that are not open have -1 */
	struct key_event next[NR_KEY_DEVICES];	/* read ahead, unless its time is 0 */
	int position;
};

/*
 * Opens the devices from @first on, of the display that is open as @display_fd. Returns
 * false and sets errno if one cannot be opened. That is ENOENT if there are none.
 */
bool keys_open(struct keys *keys, int display_fd, enum key_device first);
/* Takes the oldest event without waiting. Returns false if there is none. */
bool keys_next(struct keys *keys, struct key_event *event);
/* Whether any device is left. One that has been removed is closed. */
bool keys_are_open(const struct keys *keys);

#endif
