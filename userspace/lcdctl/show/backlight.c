// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl backlight. */

#include "show.h"

static bool is_either(const char *word, const char *one, const char *other)
{
	return !strcmp(word, one) || !strcmp(word, other);
}

/* Returns 0, or -1 with the library's error set. */
static int set_light(struct gpiolcd *lcd, char *state)
{
	char *percent_sign = strchr(state, '%');

	if (percent_sign && !percent_sign[1]) {
		*percent_sign = '\0';
		return gpiolcd_set_brightness(lcd, parse_number(state, "percentage", 100));
	}
	if (is_either(state, "on", "1") || is_either(state, "off", "0"))
		return gpiolcd_set_light(lcd, is_either(state, "on", "1"));
	if (!strcmp(state, "flash"))
		return area_send(lcd, "\033[L*");
	if (!gpiolcd_set_colour(lcd, state))
		return 0;
	if (errno == EINVAL)
		usage_error("state '%s' is not on, off, flash, a percentage or a colour such as red",
			    state);
	return -1;
}

static void command_backlight(const struct display *display, const struct request *request)
{
	struct gpiolcd *lcd = screen_of(display);
	int lit;

	if (!(display->info.features & GPIOLCD_FEATURE_BACKLIGHT))
		fail("%s has no backlight pin; name it with the overlay's pin_bl parameter",
		     display->path);
	if (request->lifetime_ms != UNSET) {
		if (!request->argc || !is_either(request->argv[0], "on", "1"))
			usage_error("--for goes only with 'backlight on'");
		INSIST(display, gpiolcd_light_for(lcd, request->lifetime_ms));
	} else if (request->argc) {
		INSIST(display, set_light(lcd, request->argv[0]));
	} else {
		INSIST(display, lit = gpiolcd_is_lit(lcd));
		puts(lit ? "on" : "off");
	}
}

const struct command backlight_command = {
	"backlight", "[STATE]", "on, off, flash, a colour, or a percentage such as 40%",
	"lcdctl backlight on --for 30",
	.flags = FLAGS(&for_flag),
	.max_operands = 1, .access = WRITES_IF_ASKED, .run = command_backlight,
};
