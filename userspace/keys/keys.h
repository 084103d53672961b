/* SPDX-License-Identifier: GPL-2.0-only */
/* A display's buttons and its knob as one series of events, for lcdctl and for LCDd. */
#ifndef KEYS_KEYS_H
#define KEYS_KEYS_H

#include <poll.h>

enum key_device { PLATE_BUTTONS, GPIO_BUTTONS, KNOB, NR_KEY_DEVICES };

/* The index of one more file, which is open while the display is away. */
#define DISPLAY_STATE	NR_KEY_DEVICES

struct key_event {
	int code;		/* of a button, as in linux/input.h, or 0 for the knob */
	bool pressed;
	int steps;		/* of the knob; clockwise is above 0 */
	long long time_us;
};

struct keys {
	struct pollfd files[DISPLAY_STATE + 1];	/* for poll(); those that are not open have -1 */
	struct key_event next[NR_KEY_DEVICES];	/* read ahead, unless its time is 0 */
	int position;
	unsigned int losses;	/* counts the devices that have gone, and with them their releases */
	enum key_device first;
	char display[64];	/* its folder in sysfs */
};

static inline bool keys_are_lent(const struct keys *keys)
{
	return keys->files[DISPLAY_STATE].fd >= 0;
}

/*
 * Opens the devices from @first on, of the display that is open as @display_fd. Returns
 * false and sets errno if one cannot be opened. That is ENOENT if there are none.
 */
bool keys_open(struct keys *keys, int display_fd, enum key_device first);
/* Takes the oldest event without waiting. Returns false if there is none. */
bool keys_next(struct keys *keys, struct key_event *event);
/* Whether any device is left, or may return. One that has been removed is closed. */
bool keys_are_open(const struct keys *keys);

#endif
