// SPDX-License-Identifier: GPL-2.0-only
/* A display's keys as one series of events, with repeats and long presses. */

#include <linux/input.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "area.h"
#include "files.h"
#include "key_queue.h"
#include "simulation.h"

#define FIRST_REPEAT_US	500000
#define REPEAT_US	100000
#define LONG_PRESS_US	700000
#define TAP_MEMORY_US	1000000
/* A plate's buttons are polled only while they are open, so they are known after this time. */
#define FIRST_POLL_US	50000
/* Under gpio-keys-polled, a failed transfer reads as a press for this long. */
#define GLITCH_US	75000

static const struct {
	int key;
	const char *name;
} names[] = {
	{ KEY_UP, "up" }, { KEY_DOWN, "down" }, { KEY_LEFT, "left" }, { KEY_RIGHT, "right" },
	{ KEY_SELECT, "select" },
	{ GPIOLCD_CLOCKWISE, "clockwise" }, { GPIOLCD_ANTICLOCKWISE, "anticlockwise" },
};

/* A forked child shares this with its parent, as it does the kernel's queues. */
struct shared {
	pthread_mutex_t lock;
	struct key_queue queue;
	struct gpiolcd_key_event undecided;	/* a press that may become long; key 0 is none */
	int held;				/* the key that repeats, or 0 */
	long long repeat_us;
	long long tapped_us[ARRAY_SIZE(names) + 1];
};

struct gpiolcd_keys {
	struct key_devices devices;
	struct shared *shared;
	struct gpiolcd *simulated;	/* has the keys in the place of @devices, or is NULL */
};

/* Returns the count of the names for a key that has none. */
static size_t index_of(int key)
{
	size_t i = 0;

	while (i < ARRAY_SIZE(names) && names[i].key != key)
		i++;
	return i;
}

int key_named(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (!strcmp(name, names[i].name))
			return names[i].key;
	return 0;
}

static struct shared *create_shared(void)
{
	struct shared *shared = mmap(NULL, sizeof(*shared), PROT_READ | PROT_WRITE,
				     MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	pthread_mutexattr_t kind;

	if (shared == MAP_FAILED)
		return NULL;
	pthread_mutexattr_init(&kind);
	pthread_mutexattr_setpshared(&kind, PTHREAD_PROCESS_SHARED);
	pthread_mutexattr_setrobust(&kind, PTHREAD_MUTEX_ROBUST);
	pthread_mutex_init(&shared->lock, &kind);
	pthread_mutexattr_destroy(&kind);
	return shared;
}

static int open_devices(struct gpiolcd_keys *keys, const struct display *display, int flags)
{
	memcpy(keys->devices.display, display->sysfs, SYSFS_SIZE);
	keys->devices.first = flags & GPIOLCD_KEYS_NO_PLATE ? GPIO_BUTTONS : PLATE_BUTTONS;
	keys->devices.grabs = flags & GPIOLCD_KEYS_GRAB;
	if (key_devices_open(&keys->devices))
		return errno != ENOENT ? -1 :
		       failure(ENOENT, "%s has no keys; name their pins with "
			       "dtoverlay=gpiolcd-keys in config.txt", display->path);
	key_queue_start(&keys->shared->queue, &keys->devices);
	return 0;
}

struct gpiolcd_keys *gpiolcd_open_keys(struct gpiolcd *lcd, int flags)
{
	struct gpiolcd_keys *keys;
	int result;

	if (check_open(lcd) || device_need_sysfs(lcd->display))
		return NULL;
	keys = calloc(1, sizeof(*keys));
	if (keys)
		keys->shared = create_shared();
	if (!keys || !keys->shared) {
		free(keys);
		(void)no_memory();
		return NULL;
	}
	if (lcd->display->simulated) {
		keys->simulated = area_create(lcd);
		result = keys->simulated ? 0 : -1;
	} else {
		result = open_devices(keys, lcd->display, flags);
	}
	if (!result)
		return keys;
	gpiolcd_close_keys(keys);
	return NULL;
}

void gpiolcd_close_keys(struct gpiolcd_keys *keys)
{
	int before = errno;

	if (!keys)
		return;
	gpiolcd_close(keys->simulated);
	key_devices_close(&keys->devices);
	munmap(keys->shared, sizeof(*keys->shared));
	free(keys);
	errno = before;
}

static int unlock(struct gpiolcd_keys *keys, int result)
{
	pthread_mutex_unlock(&keys->shared->lock);
	return result;
}

static int lock(struct gpiolcd_keys *keys)
{
	if (check_open(keys))
		return -1;
	if (pthread_mutex_lock(&keys->shared->lock) == EOWNERDEAD)
		pthread_mutex_consistent(&keys->shared->lock);
	return !keys->simulated && key_devices_regain(&keys->devices) ? unlock(keys, -1) : 0;
}

bool may_be_long(int key, int flags)
{
	return flags & GPIOLCD_KEYS_LONG && (!(flags & GPIOLCD_KEYS_REPEAT) || key == KEY_SELECT);
}

/* When a long press or a repeat is due. */
static long long due_us(const struct shared *shared, int flags)
{
	if (shared->undecided.key)
		return shared->undecided.time_us + LONG_PRESS_US;
	return shared->held && flags & GPIOLCD_KEYS_REPEAT ? shared->repeat_us : NEVER_US;
}

/* The times of the events decide, so a program that was busy gets the same result. */
static bool decide(struct shared *shared, const struct key_source *next, int flags,
		   struct gpiolcd_key_event *event)
{
	bool is_long = (next ? next->next.time_us : now_us()) >= due_us(shared, flags);

	if (!next && !is_long && flags & GPIOLCD_KEYS_LONG)
		return false;
	*event = shared->undecided;
	if (is_long && flags & GPIOLCD_KEYS_LONG)
		event->action = GPIOLCD_LONG_PRESSED;
	shared->undecided.key = 0;
	return true;
}

/* Returns whether the program is to get @event now. */
static bool note_event(struct shared *shared, int flags, const struct gpiolcd_key_event *event)
{
	if (event->action == GPIOLCD_RELEASED) {
		shared->held = event->key == shared->held ? 0 : shared->held;
		return !(flags & GPIOLCD_KEYS_PRESSES);
	}
	if (event->key >= GPIOLCD_CLOCKWISE)
		return true;
	if (may_be_long(event->key, flags)) {
		shared->undecided = *event;
		shared->held = 0;
		return false;
	}
	shared->held = event->key;
	shared->repeat_us = now_us() + FIRST_REPEAT_US;
	return true;
}

static bool take_event(struct gpiolcd_keys *keys, int flags, struct gpiolcd_key_event *event)
{
	struct shared *shared = keys->shared;
	struct key_source *next;

	do {
		next = key_queue_peek(&shared->queue, &keys->devices);
		if (shared->undecided.key)
			return decide(shared, next, flags, event);
		if (next) {
			*event = next->next;
			next->count--;
		}
	} while (next && !note_event(shared, flags, event));

	if (next || now_us() < due_us(shared, flags))
		return next;
	/* The release may have gone to a program that had grabbed the keys. */
	if (!key_devices_read_down(&keys->devices, shared->held)) {
		shared->held = 0;
		return false;
	}
	*event = (struct gpiolcd_key_event) { now_us(), shared->held, GPIOLCD_REPEATED };
	shared->repeat_us = event->time_us + REPEAT_US;
	return true;
}

static void name_event(struct gpiolcd_key_event *event)
{
	const char *prefix = event->action == GPIOLCD_LONG_PRESSED ? "long-" : "";
	size_t i = index_of(event->key);

	if (i < ARRAY_SIZE(names))
		snprintf(event->name, sizeof(event->name), "%s%s", prefix, names[i].name);
	else
		snprintf(event->name, sizeof(event->name), "%s%d", prefix, event->key);
}

/* Returns 1 for an event, 0 for none, or -1. The caller has the lock. */
static int next_event(struct gpiolcd_keys *keys, int flags, struct gpiolcd_key_event *event)
{
	struct key_source *sources = keys->shared->queue.sources;
	int result = take_event(keys, flags, event) ? 1 : key_devices_follow(&keys->devices);

	key_devices_set_backlog(&keys->devices, sources[PLATE_BUTTONS].count ||
				sources[GPIO_BUTTONS].count || sources[KNOB].count);
	return result;
}

static int wait_for_event(struct gpiolcd_keys *keys, int flags, int timeout_ms,
			  struct gpiolcd_key_event *event)
{
	long long end_us = end_of_timeout(timeout_ms, now_us()), wake_us;
	struct pollfd files[DISPLAY_STATE + 1];
	int result;

	for (;;) {
		if (lock(keys))
			return -1;
		result = next_event(keys, flags, event);
		wake_us = min(due_us(keys->shared, flags), end_us);
		memcpy(files, keys->devices.files, sizeof(files));
		unlock(keys, 0);

		if (result || now_us() >= end_us)
			return result;
		if (poll(files, ARRAY_SIZE(files), timeout_until(wake_us, now_us())) < 0)
			return failure(errno, "waiting for a key: %s", strerror(errno));
	}
}

int gpiolcd_next_key(struct gpiolcd_keys *keys, int flags, int timeout_ms,
		     struct gpiolcd_key_event *event)
{
	int result = keys && keys->simulated ?
		     simulation_next_key(keys->simulated->display, flags, timeout_ms, event) :
		     wait_for_event(keys, flags, timeout_ms, event);

	if (result > 0)
		name_event(event);
	return result;
}

int gpiolcd_keys_fd(struct gpiolcd_keys *keys)
{
	if (keys && keys->simulated)
		return failure(EOPNOTSUPP, "simulated keys have no file to poll");
	return lock(keys) ?: unlock(keys, key_devices_poll_fd(&keys->devices));
}

int gpiolcd_keys_timeout(struct gpiolcd_keys *keys, int flags)
{
	return lock(keys) ?: unlock(keys, timeout_until(due_us(keys->shared, flags), now_us()));
}

/* A simulated button is down until the program has seen that, and only then comes the next. */
static int is_next_key(struct gpiolcd_keys *keys, int key)
{
	struct gpiolcd_key_event event;
	int *down = &keys->shared->held, result;

	if (!*down) {
		result = simulation_next_key(keys->simulated->display, GPIOLCD_KEYS_PRESSES, 0,
					     &event);
		if (result <= 0)
			return result;
		*down = event.key;
	}
	if (*down != key)
		return 0;
	*down = 0;
	return 1;
}

int gpiolcd_key_is_down(struct gpiolcd_keys *keys, int key, bool or_tapped)
{
	struct gpiolcd_key_event event = {};
	long long unknown_us, *tapped_us;
	bool is_down;
	int result;

	if (check_range(key, "key", 0, KEY_MAX) || lock(keys))
		return -1;
	unknown_us = keys->devices.opened_us + FIRST_POLL_US - now_us();
	if (unknown_us > 0)
		usleep(unknown_us);
	tapped_us = keys->shared->tapped_us;
	if (keys->simulated)
		return unlock(keys, is_next_key(keys, key));
	while ((result = next_event(keys, GPIOLCD_KEYS_PRESSES, &event)) > 0)
		tapped_us[index_of(event.key)] = event.time_us;

	is_down = key_devices_read_down(&keys->devices, key);
	if (keys->devices.has_glitches) {
		usleep(is_down ? GLITCH_US : 0);
		is_down &= key_devices_read_down(&keys->devices, key);
	} else if (or_tapped && tapped_us[index_of(key)]) {
		is_down |= now_us() - tapped_us[index_of(key)] < TAP_MEMORY_US;
	}
	tapped_us[index_of(key)] = 0;
	return unlock(keys, result ?: is_down);
}
