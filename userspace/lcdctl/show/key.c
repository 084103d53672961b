// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl key: prints the names of the keys that are pressed. */

#include <limits.h>
#include <linux/input-event-codes.h>

#include "keys/keys.h"
#include "show.h"

#define FIRST_REPEAT_MS	500
#define REPEAT_MS	100
#define NEVER		LLONG_MAX
/* As timeout(1) has it. */
#define EXIT_TIMED_OUT	124

static void print_key(const struct key_event *event)
{
	static const char *const names[KEY_CNT] = {
		[KEY_UP] = "up", [KEY_DOWN] = "down", [KEY_LEFT] = "left", [KEY_RIGHT] = "right",
		[KEY_SELECT] = "select",
	};

	if (event->steps)
		puts(event->steps > 0 ? "clockwise" : "anticlockwise");
	else if (names[event->code])
		puts(names[event->code]);
	else
		printf("%d\n", event->code);
	if (fflush(stdout))
		fail("standard output: %s", strerror(errno));
}

static void open_keys(struct keys *keys, const struct display *display)
{
	if (keys_open(keys, display->fd, PLATE_BUTTONS))
		return;
	if (errno == EACCES)
		fail("no permission for the keys; run 'sudo adduser $USER lcd' and log in again");
	if (errno == ENOENT)
		fail("%s has no keys; name their pins with dtoverlay=gpiolcd-keys in config.txt",
		     display->path);
	fail("the keys of %s: %s", display->path, strerror(errno));
}

/* The time at which --timeout ends a wait that begins now. */
static long long deadline_of(const struct request *request)
{
	return request->timeout_ms == UNSET ? NEVER : now_ms() + request->timeout_ms;
}

static void wait_for_keys(struct keys *keys, long long until_ms)
{
	if (!keys_are_open(keys))
		fail("the keys have been removed");
	poll(keys->files, ARRAY_SIZE(keys->files),
	     until_ms == NEVER ? -1 : (int)max(until_ms - now_ms(), 0));
}

void command_key(const struct display *display, const struct request *request)
{
	long long deadline_ms = deadline_of(request), repeat_ms = NEVER;
	struct key_event event, held = {};
	unsigned int losses = 0;
	struct keys keys;

	if (request->repeat && !request->follow)
		usage_error("--repeat needs --follow, as lcdctl ends at the first key otherwise");
	open_keys(&keys, display);
	for (;;) {
		if (keys_next(&keys, &event)) {
			if (event.pressed && request->repeat) {
				held = event;
				repeat_ms = now_ms() + FIRST_REPEAT_MS;
			} else if (event.code == held.code) {
				repeat_ms = NEVER;
			}
			if (!event.pressed && !event.steps)
				continue;
		} else if (losses != keys.losses) {
			losses = keys.losses;
			repeat_ms = NEVER;
			continue;
		} else if (now_ms() >= repeat_ms) {
			event = held;
			repeat_ms = now_ms() + REPEAT_MS;
		} else if (now_ms() >= deadline_ms) {
			finish(EXIT_TIMED_OUT);
		} else {
			wait_for_keys(&keys, min(deadline_ms, repeat_ms));
			continue;
		}
		print_key(&event);
		if (!request->follow)
			return;
		deadline_ms = deadline_of(request);
	}
}
