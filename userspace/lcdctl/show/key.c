// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl key: prints the names of the keys that are pressed. */

#include "show.h"

static void command_key(const struct display *display, const struct request *request)
{
	int flags = GPIOLCD_KEYS_PRESSES | request->repeat * GPIOLCD_KEYS_REPEAT |
		    request->long_presses * GPIOLCD_KEYS_LONG;
	struct gpiolcd_key_event event;
	struct gpiolcd_keys *keys;

	if (request->repeat && !request->follow)
		usage_error("--repeat needs --follow, as lcdctl ends at the first key otherwise");
	keys = gpiolcd_open_keys(screen_of(display), 0);
	do {
		int result = keys ? gpiolcd_next_key(keys, flags, request->timeout_ms, &event) : -1;

		if (result < 0)
			fail("%s", gpiolcd_error());
		if (!result)
			finish(EXIT_TIMED_OUT);
		puts(event.name);
		if (fflush(stdout))
			fail("standard output: %s", strerror(errno));
	} while (request->follow);
	gpiolcd_close_keys(keys);
}

static const struct flag repeat_flag = {
	"repeat", NULL, "repeat a key while it is held", take_switch, INTO(repeat),
};

static const struct flag long_flag = {
	"long", NULL, "tell a long press from a tap, as in long-select", take_switch,
	INTO(long_presses),
};

const struct command key_command = {
	"key", "", "wait for a button or the knob, and print its name",
	"lcdctl key --timeout 5",
	.flags = FLAGS(&follow_flag, &timeout_flag, &repeat_flag, &long_flag),
	.access = READS, .run = command_key,
};
