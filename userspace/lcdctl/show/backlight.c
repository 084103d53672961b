// SPDX-License-Identifier: GPL-2.0-only
/* Switching goes through escapes, which need no more rights than text. */

#include <stdio.h>
#include <stdlib.h>

#include "show.h"

/* Sets the dimmer's one level, or the three of the colours, each in percent of its limit. */
static void set_levels(const struct display *display, const char *attribute, const int *percents,
		       int count)
{
	char limits[48], levels[48], *limit = limits;
	int length = 0;

	read_small_file(limits, sizeof(limits), "%s/max_levels", display->sysfs);
	/* Rounded up, so that only 0% is dark. */
	for (int i = 0; i < count; i++)
		length += snprintf(levels + length, sizeof(levels) - length, i ? " %lld" : "%lld",
				   (strtoll(limit, &limit, 10) * percents[i] + 99) / 100);
	if (!write_small_file(levels, "%s/%s", display->sysfs, attribute))
		fail("cannot set the light: %s; use sudo", strerror(errno));
}

static void dim(const struct display *display, int percent)
{
	if (!(display->info.features & GPIOLCD_FEATURE_DIMMING))
		fail("this light can only be on or off; dimming needs the overlay's pin_pwm");
	set_levels(display, "dimmer_level", &percent, 1);
}

/* From RED on, the states count up through the mixes of red 1, green 2 and blue 4. */
enum state { OFF, ON, FLASH, RED };

static const char *const states[] = {
	"off", "on", "flash", "red", "green", "yellow", "blue", "magenta", "cyan", "white", NULL
};

static void set_colour(const struct display *display, unsigned int mix)
{
	const int percents[] = { mix & 1 ? 100 : 0, mix & 2 ? 100 : 0, mix & 4 ? 100 : 0 };

	if (!(display->info.features & GPIOLCD_FEATURE_COLOUR))
		fail("this light has one colour; an RGB light needs the overlay's pin_red,"
		     " pin_green and pin_blue");
	set_levels(display, "colour", percents, ARRAY_SIZE(percents));
}

static void hold(const struct display *display, const struct request *request)
{
	struct gpiolcd_light_hold hold = { .duration_ms = request->lifetime_ms };

	if (!request->argc ||
	    (strcmp(request->argv[0], "on") != 0 && strcmp(request->argv[0], "1") != 0))
		usage_error("--for goes only with 'backlight on'");
	display_ioctl(display, GPIOLCD_HOLD_LIGHT, &hold);
}

void command_backlight(const struct display *display, const struct request *request)
{
	static const char *const escapes[] = { "\033[L-", "\033[L+", "\033[L*" };
	char *percent_sign, lit[4];
	int state;

	if (!(display->info.features & GPIOLCD_FEATURE_BACKLIGHT))
		fail("%s has no backlight pin; name it with the overlay's pin_bl parameter",
		     display->path);
	if (request->lifetime_ms != UNSET) {
		hold(display, request);
		return;
	}
	if (!request->argc) {
		if (read_small_file(lit, sizeof(lit), "%s/backlight", display->sysfs) < 0)
			fail("%s/backlight: %s", display->sysfs, strerror(errno));
		puts(states[lit[0] == '1']);
		return;
	}

	percent_sign = strchr(request->argv[0], '%');
	if (percent_sign && !percent_sign[1]) {
		*percent_sign = '\0';
		state = parse_number(request->argv[0], "percentage", 100);
		dim(display, state);
		state = state ? ON : OFF;
	} else if (!strcmp(request->argv[0], "0") || !strcmp(request->argv[0], "1")) {
		state = *request->argv[0] == '1' ? ON : OFF;
	} else {
		state = parse_choice(request->argv[0], "state", states);
	}
	if (state >= RED) {
		set_colour(display, state - RED + 1);
		state = ON;
	}
	display_write(display, escapes[state], strlen(escapes[state]));
}
