// SPDX-License-Identifier: GPL-2.0-only
/* The light. Switching goes through escapes, which need no more rights than text. */

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "area.h"
#include "files.h"
#include "simulation.h"

/* A level is rounded up, so that only 0 is dark. A float's error must not count for that. */
#define ALMOST_ONE	0.999999

int gpiolcd_set_light(struct gpiolcd *lcd, bool on)
{
	return area_send(lcd, on ? "\033[L+" : "\033[L-");
}

int gpiolcd_is_lit(struct gpiolcd *lcd)
{
	char lit[4];

	if (check_open(lcd))
		return -1;
	if (lcd->display->simulated)
		return simulation_is_lit(lcd->display);
	if (read_small_file(lit, sizeof(lit), "%s/backlight", lcd->display->sysfs) < 0)
		return device_need_sysfs(lcd->display) ?:
		       failure(errno, "%s/backlight: %s", lcd->display->sysfs, strerror(errno));
	return *lit == '1';
}

int gpiolcd_light_for(struct gpiolcd *lcd, int duration_ms)
{
	char escape[32];

	snprintf(escape, sizeof(escape), "\033[?%dy", duration_ms);
	return check_range(duration_ms, "time in ms", 1, GPIOLCD_MAX_LIFETIME_MS) ?:
	       area_send(lcd, escape);
}

/* Sets the dimmer's one level, or the three of the colours, each as a share of its limit. */
static int set_levels(struct gpiolcd *lcd, const char *attribute, const double *shares, int count)
{
	const char *sysfs = lcd->display->sysfs;
	char limits[48], levels[48], *limit = limits;
	bool is_lit = false;
	int length = 0;

	if (device_need_sysfs(lcd->display))
		return -1;
	read_small_file(limits, sizeof(limits), "%s/max_levels", sysfs);
	for (int i = 0; i < count; i++) {
		double level = clamp(shares[i], 0, 1) * (double)strtoll(limit, &limit, 10);

		if (isnan(shares[i]))
			return failure(EINVAL, "the light's level is not a number");
		is_lit |= level > 0;
		length += snprintf(levels + length, sizeof(levels) - length, i ? " %lld" : "%lld",
				   max((long long)(level + ALMOST_ONE), level > 0));
	}
	if (is_lit && !write_small_file(levels, "%s/%s", sysfs, attribute))
		return failure(errno, "cannot set the light: %s; join the group lcd, or use sudo",
			       strerror(errno));
	return gpiolcd_set_light(lcd, is_lit);
}

static int check_feature(const struct gpiolcd *lcd, unsigned int feature, const char *message)
{
	return check_open(lcd) ?:
	       lcd->display->info.features & feature ? 0 : failure(EOPNOTSUPP, "%s", message);
}

int gpiolcd_set_brightness(struct gpiolcd *lcd, double percent)
{
	return check_feature(lcd, GPIOLCD_FEATURE_DIMMING, "this light can only be on or off; "
			     "dimming needs the overlay's pin_pwm") ?:
	       set_levels(lcd, "dimmer_level", (double[]) { percent / 100 }, 1);
}

int gpiolcd_mix_colour(struct gpiolcd *lcd, double red, double green, double blue)
{
	return check_feature(lcd, GPIOLCD_FEATURE_COLOUR, "this light has one colour; an RGB light "
			     "needs the overlay's pin_red, pin_green and pin_blue") ?:
	       set_levels(lcd, "colour", (double[]) { red, green, blue }, 3);
}

int gpiolcd_set_colour(struct gpiolcd *lcd, const char *name)
{
	/* By their mix of red 1, green 2 and blue 4. */
	static const char *const names[] = {
		"off", "red", "green", "yellow", "blue", "magenta", "cyan", "white",
	};

	for (unsigned int mix = 0; mix < ARRAY_SIZE(names); mix++)
		if (!strcmp(name, names[mix]))
			return gpiolcd_mix_colour(lcd, mix & 1, mix >> 1 & 1, mix >> 2);
	return failure(EINVAL, "colour '%.40s' is not one of: off, red, green, yellow, blue, "
		       "magenta, cyan, white", name);
}
