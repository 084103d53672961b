// SPDX-License-Identifier: GPL-2.0-only
/* Switching goes through escapes, which need no more rights than text. */

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>

#include "lcdctl.h"

#define PHANDLE_SIZE	4

/* The class device that the display's backlight property points at. */
static const char *find_dimmer(const struct display *display)
{
	char wanted[PHANDLE_SIZE + 1], found[PHANDLE_SIZE + 1];
	static glob_t lights;

	read_small_file(wanted, sizeof(wanted), "%s/device/of_node/backlight", display->sysfs);
	glob("/sys/class/backlight/*", 0, NULL, &lights);
	for (size_t i = 0; i < lights.gl_pathc; i++)
		if (read_small_file(found, sizeof(found), "%s/device/of_node/phandle",
				    lights.gl_pathv[i]) == PHANDLE_SIZE &&
		    !memcmp(wanted, found, PHANDLE_SIZE))
			return lights.gl_pathv[i];
	fail("the dimmer is not in /sys/class/backlight; is its driver loaded?");
}

static void dim(const struct display *display, int percent)
{
	char path[PATH_MAX], maximum[16];
	const char *dimmer;
	FILE *file;

	if (!(display->info.features & GPIOLCD_FEATURE_DIMMING))
		fail("this light can only be on or off; dimming needs the overlay's pin_pwm");

	dimmer = find_dimmer(display);
	read_small_file(maximum, sizeof(maximum), "%s/max_brightness", dimmer);
	snprintf(path, sizeof(path), "%s/brightness", dimmer);
	file = fopen(path, "w");
	if (!file)
		fail("%s: %s; use sudo", path, strerror(errno));
	/* Rounded up, so that only 0% is dark. */
	fprintf(file, "%ld\n", (strtol(maximum, NULL, 10) * percent + 99) / 100);
	if (fclose(file))
		fail("%s: %s", path, strerror(errno));
}

void command_backlight(const struct display *display, const struct request *request)
{
	static const char *const states[] = { "off", "on", "flash", NULL };
	static const char *const escapes[] = { "\033[L-", "\033[L+", "\033[L*" };
	char *percent_sign, lit[4];
	int state;

	if (!(display->info.features & GPIOLCD_FEATURE_BACKLIGHT))
		fail("%s has no backlight pin; name it with the overlay's pin_bl parameter",
		     display->path);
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
		state = state > 0;
	} else {
		state = parse_choice(request->argv[0], "state", states);
	}
	display_write(display, escapes[state], strlen(escapes[state]));
}
