/* SPDX-License-Identifier: GPL-2.0-only */
/* The input devices that have a display's buttons and its knob. */
#ifndef LIB_KEY_DEVICES_H
#define LIB_KEY_DEVICES_H

#include <poll.h>

#include "display.h"

enum key_device { PLATE_BUTTONS, GPIO_BUTTONS, KNOB, NR_KEY_DEVICES };

/* The index of the display's attribute state, which is polled only while that is "away". */
#define DISPLAY_STATE	NR_KEY_DEVICES

struct key_devices {
	char display[SYSFS_SIZE];
	enum key_device first;
	bool grabs;
	struct pollfd files[DISPLAY_STATE + 1];	/* those that are not open have -1 */
	int state_fd;
	dev_t state_device;
	ino_t state_inode;
	bool has_lost_one;
	long long opened_us;
	bool has_glitches;	/* a failed transfer reads as a press */

	/* These two are -1 until a program asks for one file to poll. */
	int epoll_fd;
	int backlog_fd;		/* is readable while events have been read ahead */
	bool has_backlog;
};

/* @devices has its first three members. This fails if there are no keys. */
int key_devices_open(struct key_devices *devices);
void key_devices_close(struct key_devices *devices);
/* Opens them anew if the program has closed all of its descriptors, as a daemon does. */
int key_devices_regain(struct key_devices *devices);
/* Closes a device that has been removed. */
void key_devices_drop(struct key_devices *devices, enum key_device device);
/* Opens those that are back from a loan. This fails if none is left, or can return. */
int key_devices_follow(struct key_devices *devices);

/* Asks the kernel, which then drops the key events that wait to be read. */
bool key_devices_read_down(const struct key_devices *devices, int key);

int key_devices_poll_fd(struct key_devices *devices);
void key_devices_set_backlog(struct key_devices *devices, bool has_backlog);

#endif
