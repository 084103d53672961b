// SPDX-License-Identifier: GPL-2.0-only
/* Reads the input devices, and mends what the kernel's queues have lost. */

#include <linux/input.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "key_queue.h"

/* A knob counts its clicks on one axis, or its edges the other way round on another. */
#define CLICKS		ABS_MISC
#define EDGES		ABS_WHEEL
#define EDGES_PER_CLICK	4
/* A knob that has been still for so long rests at a click, whatever edges were missed. */
#define REST_US		1000000
/* The kernel's own repeat has this value. */
#define REPEAT		2

/* Returns the knob's axis, or -1. */
static int read_position(int fd, int *position)
{
	unsigned long axes = 0;
	struct input_absinfo axis;
	int code;

	ioctl(fd, EVIOCGBIT(EV_ABS, sizeof(axes)), &axes);
	code = axes & BIT(EDGES) ? EDGES : CLICKS;
	if (ioctl(fd, EVIOCGABS(code), &axis))
		return -1;
	*position = axis.value;
	return code;
}

void key_queue_start(struct key_queue *queue, const struct key_devices *devices)
{
	read_position(devices->files[KNOB].fd, &queue->position);
}

static void give(struct key_source *source, int key, int action, int count)
{
	source->next = (struct gpiolcd_key_event) { source->time_us, key, action };
	source->count = count;
}

static void turn_to(struct key_queue *queue, int axis, int position)
{
	/* The position has 16 bits. */
	int steps = (int16_t)(position - queue->position);

	queue->position = position;
	if (axis == EDGES) {
		queue->edges -= steps;
		steps = queue->edges / EDGES_PER_CLICK;
		queue->edges %= EDGES_PER_CLICK;
	}
	give(&queue->sources[KNOB], steps > 0 ? GPIOLCD_CLOCKWISE : GPIOLCD_ANTICLOCKWISE,
	     GPIOLCD_PRESSED, abs(steps));
}

/* A release counts only after its press. A press @is_new unless its time has been seen. */
static void move_button(struct key_source *source, int key, bool pressed, bool is_new)
{
	int i = 0;

	while (i < source->nr_down && source->down[i] != key)
		i++;
	if (pressed && i == source->nr_down && i < MAX_DOWN)
		source->down[source->nr_down++] = key;
	else if (!pressed && i < source->nr_down)
		source->down[i] = source->down[--source->nr_down];
	else if (!pressed || !is_new)
		return;
	give(source, key, pressed ? GPIOLCD_PRESSED : GPIOLCD_RELEASED, 1);
}

static void take_event(struct key_queue *queue, enum key_device device,
		       const struct input_event *event)
{
	long long time_us = event->input_event_sec * 1000000LL + event->input_event_usec;
	struct key_source *source = &queue->sources[device];
	bool is_new = time_us > source->time_us;

	/* After a loan, a parent and its child each get their own copy of an event. */
	if (time_us < source->time_us)
		return;
	if (event->type == EV_SYN && event->code == SYN_DROPPED) {
		source->has_gap = true;
		queue->position_is_stale |= device == KNOB;
		return;
	}
	if (device == KNOB && time_us - source->time_us > REST_US)
		queue->edges = 0;
	source->time_us = time_us;
	if (event->type == EV_KEY && event->value != REPEAT)
		move_button(source, event->code, event->value, is_new);
	else if (event->type == EV_ABS && device == KNOB)
		turn_to(queue, event->code, event->value);
}

/* Returns whether there may be more to read. */
static bool read_event(struct key_queue *queue, struct key_devices *devices, enum key_device device)
{
	int fd = devices->files[device].fd, position, axis;
	struct input_event event;

	if (fd < 0)
		return false;
	if (read(fd, &event, sizeof(event)) > 0) {
		take_event(queue, device, &event);
		return true;
	}
	if (errno == ENODEV) {
		key_devices_drop(devices, device);
		queue->sources[device].has_gap = true;
		/* A knob that returns counts from 0. */
		queue->position = device == KNOB ? 0 : queue->position;
		return true;
	}
	if (device == KNOB && queue->position_is_stale) {
		queue->position_is_stale = false;
		axis = read_position(fd, &position);
		if (axis >= 0)
			turn_to(queue, axis, position);
	}
	return false;
}

static void read_ahead(struct key_queue *queue, struct key_devices *devices, enum key_device device)
{
	struct key_source *source = &queue->sources[device];

	while (!source->count) {
		source->has_gap &= source->nr_down > 0;
		if (source->has_gap)
			move_button(source, *source->down, false, false);
		else if (!read_event(queue, devices, device))
			return;
	}
}

struct key_source *key_queue_peek(struct key_queue *queue, struct key_devices *devices)
{
	struct key_source *oldest = NULL;

	for (enum key_device device = 0; device < NR_KEY_DEVICES; device++) {
		struct key_source *source = &queue->sources[device];

		read_ahead(queue, devices, device);
		if (source->count && (!oldest || source->next.time_us < oldest->next.time_us))
			oldest = source;
	}
	return oldest;
}
