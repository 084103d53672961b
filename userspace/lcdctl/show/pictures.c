// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl bar and lcdctl big. */

#include <math.h>
#include <stdlib.h>

#include "show.h"

/* A value that is further out of range than this is no rounding error. */
#define FAR_OUT_PERCENT	10

/* A bad reading does not end a stream. The last good one stays on the screen. */
#define refuse(request, fatally, ...) \
	((request)->follow ? warn(__VA_ARGS__) : fatally(__VA_ARGS__), 0)

/* Frees @picture. */
static int print_picture(const struct display *display, const struct request *request,
			 struct buffer *picture)
{
	struct request placed = *request;
	int width;

	placed.row = max(request->row, 0);
	placed.argc = 1;	/* its blanks count, as an operand's do */
	width = print_text(display, &placed, picture->bytes, picture->size);
	buffer_free(picture);
	return width;
}

/* Allows blanks, a decimal comma and a percent sign. Returns NAN if @text is no number. */
static double parse_percent(const char *text)
{
	char copy[64], *rest, *comma;
	double percent;

	if (snprintf(copy, sizeof(copy), "%s", text) >= (int)sizeof(copy))
		return NAN;
	comma = strchr(copy, ',');
	if (comma)
		*comma = '.';
	percent = strtod(copy, &rest);
	if (rest == copy)
		return NAN;
	rest += strspn(rest, " \t");
	rest += *rest == '%';
	return rest[strspn(rest, " \t\r\n")] ? NAN : percent;
}

static int show_bar(const struct display *display, const struct request *request,
		    const char *value, size_t size)
{
	double percent = parse_percent(value);
	struct buffer picture;

	if (request->follow && !size)
		return 0;
	if (!isfinite(percent))
		return refuse(request, usage_error, "'%.40s' is not a percentage from 0 to 100",
			      value);
	if (percent < -FAR_OUT_PERCENT || percent > 100 + FAR_OUT_PERCENT)
		warn("%g is not a percentage from 0 to 100, so the bar stops at its end", percent);

	buffer_init(&picture);
	add_bar(&picture, field_width(display, request), percent);
	return print_picture(display, request, &picture);
}

/* In a stream, an empty line or "Error: timeout" is a sensor's failure. "--:--" is not. */
static bool is_reading(const char *value, bool in_stream)
{
	bool is_empty = !value[strspn(value, " \t")];

	if (!in_stream)
		return is_empty || strpbrk(value, "0123456789-+:.");
	return strpbrk(value, "0123456789") || strstr(value, "--") ||
	       (!is_empty && !value[strspn(value, " \t-+:.")]);
}

static int show_big(const struct display *display, const struct request *request,
		    const char *value, size_t size)
{
	struct buffer picture;

	if (!is_reading(value, request->follow))
		return refuse(request, usage_error, "'%.40s' has no digits, which 'big' is for",
			      value);
	buffer_init(&picture);
	if (add_big(&picture, screen_of(display)->display, field_width(display, request),
		    request->tall, value, size))
		return refuse(request, fail, "%s", gpiolcd_error());
	return print_picture(display, request, &picture);
}

static void draw(const struct display *display, const struct request *request,
		 show_function *show)
{
	display_require_cell(display, request->row, request->column);
	if (request->follow)
		follow_input(display, request, show, false);
	else
		show(display, request, request->argv[0], strlen(request->argv[0]));
}

static void command_bar(const struct display *display, const struct request *request)
{
	draw(display, request, show_bar);
}

static void command_big(const struct display *display, const struct request *request)
{
	if (request->tall && display->info.rows < 4)
		fail("--tall needs four rows; the display has %u", display->info.rows);
	draw(display, request, show_big);
}

const struct command bar_command = {
	"bar", "PERCENT", "draw a bar graph",
	"lcdctl bar -r 1 -w 10 42",
	.flags = FLAGS(FIELD_FLAGS, &blink_flag, &follow_flag, WINDOW_FLAGS),
	.min_operands = 1, .max_operands = 1, .access = WRITES, .run = command_bar,
};

static const struct flag tall_flag = {
	"tall", NULL, "big digits of four rows", take_switch, INTO(tall),
};

const struct command big_command = {
	"big", "TEXT", "draw a reading or a clock in big digits",
	"lcdctl big -a right 23.5°C",
	.flags = FLAGS(FIELD_FLAGS, &align_flag, &blink_flag, &follow_flag, &tall_flag,
		       WINDOW_FLAGS),
	.min_operands = 1, .max_operands = 1, .access = WRITES, .run = command_big,
};
