// SPDX-License-Identifier: GPL-2.0-only
/* Lays text out in rows and fields, and sends it in a single write. */

#include <stdlib.h>

#include "line.h"

/* One text on its way to the screen, or to a window. */
struct layout {
	const struct display *display;
	struct request request;		/* within a window, it has no position */
	struct gpiolcd_window window;	/* @rows is 0 for the screen */
	int columns;
	int rows;
	FILE *out;

	int rows_used;
	struct printed printed;
};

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

static int overflow_of(const struct layout *layout)
{
	return layout->window.rows ? (int)layout->window.overflow - GPIOLCD_OVERFLOW_WRAP :
				     layout->display->overflow;
}

static void note_cells(struct layout *layout, int column, int cells)
{
	struct printed *printed = &layout->printed;
	int row = min(printed->first_row + layout->rows_used, LCD_MAX_ROWS - 1);

	column += (int)layout->window.column + max(layout->request.column, 0);
	printed->start[row] = column;
	printed->stop[row] = column + cells;
}

static void print_row(struct layout *layout, const struct line *line, struct span span)
{
	const struct request *request = &layout->request;
	bool is_field = request->width != UNSET;
	int width = layout->window.rows ? layout->columns : field_width(layout->display, request);
	int cells = span_cells(line, span), indent = indent_of(request, width - cells);
	int overflow = overflow_of(layout), limit = INT_MAX;

	/* Text that ran on would spoil the next row, unless it is to scroll. */
	if (is_field || (request->row != UNSET && overflow != LCD_OVERFLOW_MARQUEE) ||
	    (overflow == LCD_OVERFLOW_CLIP && !line->moves))
		limit = width;
	else if (overflow == LCD_OVERFLOW_MARQUEE && !line->moves)
		limit = layout->window.rows == LCD_MAX_ROWS ? TALL_WINDOW_CAPACITY :
							      LCD_ROW_CAPACITY;

	fprintf(layout->out, "%*s", indent, "");
	layout->printed.cut |= span_cut(line, &span, limit);
	span_print(line, span, layout->display, layout->out);
	cells = span_cells(line, span);
	note_cells(layout, indent, min(cells, width));
	layout->printed.width = max(layout->printed.width, indent + cells);

	if (request->row != UNSET && !is_field &&
	    (request->column == UNSET || request->alignment != UNSET))
		fputs("\033[K", layout->out);
	else
		fprintf(layout->out, "%*s",
			max((is_field ? width : min(request->cover, width)) - indent - cells, 0),
			"");
}

static void start_row(struct layout *layout)
{
	const struct request *request = &layout->request;

	if (request->row != UNSET) {
		display_require_cell(layout->display, request->row + layout->rows_used,
				     request->column);
		fprintf(layout->out, "\033[Lx%dy%d;", max(request->column, 0),
			request->row + layout->rows_used);
		return;
	}
	if (layout->rows_used)
		fputc('\n', layout->out);
	if (request->column != UNSET) {
		display_require_cell(layout->display, 0, request->column);
		fprintf(layout->out, "\033[Lx%d;", request->column);
	}
}

/* In a window, the rows are broken here, so that each is aligned and the first stay. */
static void print_line(struct layout *layout, const struct line *line)
{
	int overflow = overflow_of(layout);
	bool flows = (overflow == LCD_OVERFLOW_WRAP || overflow == LCD_OVERFLOW_WORD) &&
		     layout->request.row == UNSET && layout->request.width == UNSET && !line->moves;
	struct span span = span_of(line);
	size_t next = 0;

	do {
		if (layout->window.rows && layout->rows_used == layout->rows) {
			span = (struct span) { next, line->length, line->length };
			layout->printed.cut |= span_cut(line, &span, 0);
			span_print(line, span, layout->display, layout->out);
			return;
		}
		if (flows)
			span = line_take_row(line, &next, layout->columns, overflow);
		if (layout->window.rows || !span.start) {
			start_row(layout);
			print_row(layout, line, layout->window.rows ? span : span_of(line));
		} else {
			note_cells(layout, 0, span_cells(line, span));
		}
		layout->rows_used++;
	} while (flows && next < line->length);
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

/* Where the blanks and empty lines at the end of a text begin. */
static const char *end_of_ink(const char *text, const char *end)
{
	while (end > text && isspace((u8)end[-1]))
		end--;
	return end;
}

static void print_lines(struct layout *layout, const char *text, const char *end)
{
	const struct request *request = &layout->request;
	static struct line line;
	const char *next, *ink_end = end_of_ink(text, end);

	do {
		size_t length = split_line(request, text, end, &next);

		/* Nobody sees the blanks at the ends of a file's lines. */
		while (!request->argc && request->alignment != UNSET && length &&
		       isblank((u8)text[length - 1]))
			length--;
		line_parse(&line, layout->display, text, length, request->escapes);
		print_line(layout, &line);
		text = next;
		/* Nor the empty lines at its end, so they need no rows. */
	} while (text < end &&
		 (max(request->row, 0) + layout->rows_used < layout->rows || text < ink_end));

	if (request->row == UNSET && request->column == UNSET && !request->no_newline)
		fputc('\n', layout->out);
}

/* A window is laid out like a small display of its own. */
static void enter_window(struct layout *layout, const char *text, const char *end)
{
	struct gpiolcd_window *window = &layout->window;
	struct request *request = &layout->request;
	const char *ink_end = end_of_ink(text, end);
	int lines = 0;

	do {
		split_line(request, text, end, &text);
		lines++;
	} while (text < ink_end);
	*window = window_for(layout->display, request, lines);
	select_window(window, request, layout->out);
	fputc('\f', layout->out);

	layout->columns = (int)window->columns;
	layout->rows = (int)window->rows;
	request->row = UNSET;
	request->column = UNSET;
	request->width = UNSET;
	request->no_newline = true;
	request->cover = 0;
}

int print_text(const struct display *display, const struct request *request,
	       const char *text, size_t size)
{
	const char *end = text + size;
	char *bytes = NULL;
	struct layout layout = {
		.display = display,
		.request = *request,
		.columns = (int)display->info.columns,
		.rows = (int)display->info.rows,
		.out = open_text(&bytes, &size),
		.printed.first_row = max(request->row, 0),
	};
	struct gpiolcd_cursor cursor;

	if (asks_for_window(request)) {
		enter_window(&layout, text, end);
	} else if (request->row == UNSET) {
		display_ioctl(display, GPIOLCD_GET_CURSOR, &cursor);
		layout.printed.first_row = (int)cursor.row;
	}
	if (request->blink)
		fputs("\033[5m", layout.out);
	print_lines(&layout, text, end);
	close_text(layout.out);
	display_write(display, bytes, size);
	free(bytes);

	layout.printed.overrun = layout.rows_used > layout.rows;
	if (!request->quiet)
		warn_if_hidden(display, &layout.window, &layout.printed);
	return layout.printed.width;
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

void command_print(const struct display *display, const struct request *request)
{
	const char *text;
	size_t size;

	if (request->follow) {
		follow_input(display, request, print_text, true);
		return;
	}
	text = request->argc ? join_operands(request, &size) :
	       read_input("-", &size, "write it to the device itself");
	print_text(display, request, text, size);
}
