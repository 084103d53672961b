// SPDX-License-Identifier: GPL-2.0-only
/* Lays text out in rows and fields, and sends it in a single write. */

#include <stdlib.h>

#include "line.h"

int field_width(const struct display *display, const struct request *request)
{
	int room = (int)display->info.columns - max(request->column, 0);

	return request->width == UNSET ? room : min(request->width, room);
}

static int indent_of(const struct request *request, int spare)
{
	if (spare <= 0)
		return 0;
	if (request->alignment == ALIGN_CENTER)
		return spare / 2;
	return request->alignment == ALIGN_RIGHT ? spare : 0;
}

static void print_line(const struct display *display, const struct request *request,
		       const struct line *line, FILE *out)
{
	bool is_field = request->width != UNSET;
	int width = field_width(display, request);
	int indent = indent_of(request, width - line->cells);
	/* Text that ran on would spoil the next row, unless it is to scroll. */
	bool cut = is_field || (request->row != UNSET && !display->marquee);

	fprintf(out, "%*s", indent, "");
	line_print(line, display, cut ? width : INT_MAX, out);
	if (is_field)
		fprintf(out, "%*s", max(width - indent - line->cells, 0), "");
	else if (request->row != UNSET && (request->column == UNSET || request->alignment != UNSET))
		fputs("\033[K", out);
}

static void move_to(const struct display *display, const struct request *request,
		    int line_number, FILE *out)
{
	if (request->row != UNSET) {
		display_require_cell(display, request->row + line_number, request->column);
		fprintf(out, "\033[Lx%dy%d;", max(request->column, 0), request->row + line_number);
		return;
	}
	if (line_number)
		fputc('\n', out);
	if (request->column != UNSET) {
		display_require_cell(display, 0, request->column);
		fprintf(out, "\033[Lx%d;", request->column);
	}
}

/* The length of the first line. *@next is where the second starts. */
static size_t split_line(const struct request *request, const char *text, const char *end,
			 const char **next)
{
	for (const char *at = text; at < end; at++) {
		bool crlf = end - at > 1 && !memcmp(at, "\r\n", 2);

		/* A CR on its own ends a line too, unless it is meant to act. */
		if (crlf || *at == '\n' || (*at == '\r' && !request->escapes)) {
			*next = at + 1 + crlf;
			return at - text;
		}
	}
	*next = end;
	return end - text;
}

static bool is_blank(const char *text, const char *end)
{
	while (text < end && isspace((u8)*text))
		text++;
	return text == end;
}

static void print_lines(const struct display *display, const struct request *request,
			const char *text, const char *end, FILE *out)
{
	static struct line line;
	int line_number = 0;
	const char *next;

	do {
		size_t length = split_line(request, text, end, &next);

		/* Nobody sees the blanks at the ends of a file's lines. */
		while (!request->argc && request->alignment != UNSET && length &&
		       isblank((u8)text[length - 1]))
			length--;
		line_parse(&line, display, text, length, request->escapes);
		move_to(display, request, line_number++, out);
		print_line(display, request, &line, out);
		text = next;
		/* Nor the empty lines at its end, so they need no rows. */
		if (request->row + line_number == (int)display->info.rows &&
		    request->row != UNSET && is_blank(text, end))
			break;
	} while (text < end);

	if (request->row == UNSET && request->column == UNSET && !request->no_newline)
		fputc('\n', out);
}

/* A window is laid out like a small display of its own. */
static void print_in_window(const struct display *display, const struct request *request,
			    const char *text, const char *end, FILE *out)
{
	struct request inside = *request;
	struct display pane = *display;
	struct gpiolcd_window window;
	const char *next = text;
	int lines = 0;

	do {
		split_line(request, next, end, &next);
		lines++;
	} while (!is_blank(next, end));
	window = window_for(display, request, lines);
	fprintf(out, "\033[?%u;%u;%u;%u;%u;%uw\f", window.row + 1, window.column + 1, window.rows,
		window.columns, window.overflow, window.lifetime_ms);

	pane.info.columns = window.columns;
	inside.row = UNSET;
	inside.column = UNSET;
	inside.width = UNSET;
	inside.no_newline = true;
	print_lines(&pane, &inside, text, next, out);
}

void print_text(const struct display *display, const struct request *request,
		const char *text, size_t size)
{
	const char *end = text + size;
	char *bytes = NULL;
	FILE *out = open_text(&bytes, &size);

	if (asks_for_window(request))
		print_in_window(display, request, text, end, out);
	else
		print_lines(display, request, text, end, out);
	close_text(out);
	display_write(display, bytes, size);
	free(bytes);
}

void show_screen(const struct display *display, const char *text)
{
	struct request request = empty_request;
	char cleared[INPUT_LIMIT];

	request.row = 0;
	request.escapes = true;
	print_text(display, &request, cleared, snprintf(cleared, sizeof(cleared), "\f%s", text));
	display_sync(display);
}

void command_print(const struct display *display, const struct request *request)
{
	size_t size;
	const char *text = request->argc ? join_operands(request, &size) : read_input("-", &size);

	print_text(display, request, text, size);
}
