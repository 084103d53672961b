// SPDX-License-Identifier: GPL-2.0-only
/* The kinds of option, and the options that several commands have. */

#include <stdlib.h>

#include "command.h"
#include "lib/area.h"

#define MAX_POSITION	255

void take_switch(const struct flag *flag, const char *text, void *member)
{
	*(bool *)member = true;
}

void take_text(const struct flag *flag, const char *text, void *member)
{
	*(const char **)member = text;
}

void take_choice(const struct flag *flag, const char *text, void *member)
{
	*(int *)member = parse_choice(text, flag->what ?: flag->name, flag->choices);
}

void take_seconds(const struct flag *flag, const char *text, void *member)
{
	char *rest;
	double milliseconds = strtod(text, &rest) * 1000;

	if (*rest || !(milliseconds >= 1 && milliseconds <= GPIOLCD_MAX_LIFETIME_MS))
		usage_error("%s '%s' is not a number of seconds from 0.001 to %d",
			    flag->what ?: flag->name, text, GPIOLCD_MAX_LIFETIME_MS / 1000);
	*(int *)member = (int)milliseconds;
}

static void take_position(const struct flag *flag, const char *text, void *member)
{
	*(int *)member = parse_number(text, flag->name, MAX_POSITION);
}

static void take_bus(const struct flag *flag, const char *text, void *member)
{
	*(int *)member = parse_number(text, flag->name, INT16_MAX);
}

static void take_name(const struct flag *flag, const char *text, void *member)
{
	if (check_name(text))
		usage_error("%s", gpiolcd_error());
	take_text(flag, text, member);
}

const struct flag row_flag = {
	"row", "N", "the row, from 0; alone, text replaces the whole row",
	take_position, INTO(row), .letter = 'r',
};

const struct flag column_flag = {
	"column", "N", "the column, from 0", take_position, INTO(column), .letter = 'c',
};

const struct flag width_flag = {
	"width", "N", "fill a field of N cells", take_position, INTO(width), .letter = 'w',
};

const struct flag align_flag = {
	"align", "HOW", "left, center or right", take_choice, INTO(alignment), "alignment",
	(const char *const[]) { "left", "center", "right", NULL }, 'a',
};

const struct flag escapes_flag = {
	"escapes", NULL, "let controls, escapes and \\n, \\e, \\0 to \\7 act",
	take_switch, INTO(escapes), .letter = 'e',
};

const struct flag blink_flag = { "blink", NULL, "make it blink", take_switch, INTO(blink) };

const struct flag follow_flag = {
	"follow", NULL, "go on with each line or frame of the input, or each key",
	take_switch, INTO(follow),
};

const struct flag height_flag = {
	"height", "N", "use a window of N rows", take_position, INTO(height),
};

const struct flag overflow_flag = {
	"overflow", "HOW", "use a window: wrap, clip, marquee or word",
	take_choice, INTO(overflow), .choices = overflow_names,
};

const struct flag for_flag = {
	"for", "SECONDS", "end the window, the loop or the light after this time",
	take_seconds, INTO(lifetime_ms), "lifetime",
};

const struct flag name_flag = {
	"name", "NAME", "an alert, which stays on top until it is cleared", take_name, INTO(name),
};

const struct flag light_flag = {
	"light", NULL, "keep the light on for as long as the text lasts", take_switch, INTO(light),
};

const struct flag timeout_flag = {
	"timeout", "SECONDS", "give up if no key comes in this time", take_seconds,
	INTO(timeout_ms),
};

const struct flag bus_flag = {
	"bus", "N", "the I2C bus (default: the header's)", take_bus, INTO(bus),
};
