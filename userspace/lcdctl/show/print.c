// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl print: turns the options into a field, on the screen or in a window. */

#include "show.h"

int field_width(const struct display *display, const struct request *request)
{
	int room = (int)display->info.columns - max(request->column, 0);

	return request->width == UNSET ? room : min(request->width, room);
}

/* A window is laid out like a small display of its own. */
static int print_in_window(const struct display *display, const struct request *request,
			   const struct gpiolcd_window *place, struct field field, const char *text,
			   size_t size, struct printed *printed)
{
	struct gpiolcd *window = gpiolcd_open_window(screen_of(display), place, request->name,
						     request->light * GPIOLCD_ALERT_LIGHT |
						     request->refreshes * GPIOLCD_ALERT_REFRESH);
	int result;

	field.row = UNSET;
	field.column = UNSET;
	field.width = UNSET;
	field.cover = 0;
	field.ends_line = false;
	field.clears = true;
	result = window ? field_print(window, &field, text, size, printed) : -1;
	gpiolcd_close(window);
	return result;
}

int print_text(const struct display *display, const struct request *request,
	       const char *text, size_t size)
{
	struct field field = {
		request->row, request->column, request->width, request->alignment, request->cover,
		request->escapes ? CONTROLS_ACT : CONTROLS_SHOW, request->blink,
		.ends_line = !request->no_newline,
		/* Nobody sees the blanks at the ends of a file's lines. */
		.trims = !request->argc && request->alignment != UNSET,
	};
	struct printed printed = { .first_row = max(request->row, 0) };
	struct gpiolcd_window window = {};
	struct gpiolcd_cursor cursor;

	if (asks_for_window(request)) {
		window = window_for(display, request, count_lines(text, size, field.controls));
		INSIST(display,
		       print_in_window(display, request, &window, field, text, size, &printed));
	} else {
		if (request->row == UNSET) {
			display_ioctl(display, GPIOLCD_GET_CURSOR, &cursor);
			printed.first_row = (int)cursor.row;
		}
		INSIST(display, field_print(screen_of(display), &field, text, size, &printed));
	}
	if (!request->quiet)
		warn_if_hidden(display, &window, &printed);
	return printed.width;
}

void show_screen(const struct display *display, const char *text)
{
	struct request request = empty_request;
	char cleared[INPUT_LIMIT];

	request.row = 0;
	request.escapes = true;
	request.quiet = true;
	print_text(display, &request, cleared, snprintf(cleared, sizeof(cleared), "\f%s", text));
	display_sync(display);
}

static void command_print(const struct display *display, const struct request *request)
{
	const char *text;
	size_t size;

	if (request->scroll && (!request->follow || request->escapes))
		usage_error("--scroll needs --follow, and does not go with --escapes");
	if (request->scroll) {
		follow_log(display, request);
		return;
	}
	if (request->follow) {
		follow_input(display, request, print_text, true);
		return;
	}
	text = request->argc ? join_operands(request, &size) :
	       read_input("-", &size, "write it to the device itself");
	print_text(display, request, text, size);
}

static const struct flag no_newline_flag = {
	"no-newline", NULL, "do not end unpositioned text with a newline",
	take_switch, INTO(no_newline), .letter = 'n',
};

static const struct flag scroll_flag = {
	"scroll", NULL, "with --follow: a log, whose lines wrap and scroll up", take_switch,
	INTO(scroll),
};

const struct command print_command = {
	"print", "[TEXT]...", "show text, from standard input if none is given",
	"lcdctl print -r 0 -a center 'Door open'",
	.flags = FLAGS(FIELD_FLAGS, &align_flag, &escapes_flag, &no_newline_flag, &blink_flag,
		       &follow_flag, &scroll_flag, &overflow_flag, WINDOW_FLAGS),
	.max_operands = INT_MAX, .access = WRITES, .run = command_print,
};
