/* SPDX-License-Identifier: GPL-2.0-only */
/* The presses, releases and steps of all devices, in the order of their times. */
#ifndef LIB_KEY_QUEUE_H
#define LIB_KEY_QUEUE_H

#include "key_devices.h"

#define MAX_DOWN	16

struct key_source {
	/* The event that has been read ahead, and how often it is left to give. */
	struct gpiolcd_key_event next;
	int count;

	long long time_us;	/* of the last event */
	int down[MAX_DOWN], nr_down;
	bool has_gap;		/* events were lost, so a key that is down may not be so */
};

struct key_queue {
	struct key_source sources[NR_KEY_DEVICES];
	int position;		/* of the knob */
	int edges;		/* of a click that is not complete */
	bool position_is_stale;
};

/* Takes the knob's position as it is now. */
void key_queue_start(struct key_queue *queue, const struct key_devices *devices);
/* Returns the source of the oldest event, or NULL. Lower its count to take that event. */
struct key_source *key_queue_peek(struct key_queue *queue, struct key_devices *devices);

#endif
