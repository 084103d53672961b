// SPDX-License-Identifier: GPL-2.0-only
/* Lays text out in rows and fields. */

#include "field.h"

/* What a marquee holds in a window of four rows. */
#define TALL_WINDOW_CAPACITY	192

/* One text on its way to the screen, or to a window. */
struct layout {
	const struct gpiolcd *lcd;
	const struct field *field;
	bool in_window;
	int rows, columns, overflow;
	struct buffer *out;

	int rows_used;
	struct printed *printed;
};

static int indent_of(const struct field *field, int spare)
{
	if (spare <= 0)
		return 0;
	if (field->alignment == ALIGN_CENTER)
		return spare / 2;
	return field->alignment == ALIGN_RIGHT ? spare : 0;
}

static void note_cells(struct layout *layout, int column, int cells)
{
	struct printed *printed = layout->printed;
	int row = min(printed->first_row + layout->rows_used, LCD_MAX_ROWS - 1);

	column += (int)layout->lcd->place.window.column + max(layout->field->column, 0);
	printed->start[row] = column;
	printed->stop[row] = column + cells;
}

/* The most cells that a row of @width may get. */
static int limit_of(const struct layout *layout, const struct line *line, int width)
{
	const struct field *field = layout->field;
	bool scrolls = layout->overflow == LCD_OVERFLOW_MARQUEE;

	/* Text that ran on would spoil the next row, unless it is to scroll. */
	if (field->cuts || field->width != UNSET || (field->row != UNSET && !scrolls) ||
	    (layout->overflow == LCD_OVERFLOW_CLIP && !line->moves))
		return width;
	if (!scrolls || line->moves)
		return INT_MAX;
	return layout->in_window && layout->rows == LCD_MAX_ROWS ? TALL_WINDOW_CAPACITY :
								   LCD_ROW_CAPACITY;
}

static void print_row(struct layout *layout, const struct line *line, struct span span)
{
	const struct field *field = layout->field;
	bool has_width = field->width != UNSET;
	int room = layout->columns - max(field->column, 0);
	int width = has_width ? min(field->width, room) : room;
	int cells = span_cells(line, span), indent = indent_of(field, width - cells);
	int limit = limit_of(layout, line, width);

	if (cells > limit) {
		layout->printed->cut |= span_cut(line, &span, limit);
		cells = span_cells(line, span);
	}
	buffer_add_blanks(layout->out, indent);
	span_print(line, span, layout->lcd->display, layout->out);
	note_cells(layout, indent, min(cells, width));
	layout->printed->width = max(layout->printed->width, indent + cells);

	if (field->row != UNSET && !has_width &&
	    (field->column == UNSET || field->alignment != UNSET))
		buffer_add_text(layout->out, "\033[K");
	else
		buffer_add_blanks(layout->out,
				  (has_width ? width : min(field->cover, width)) - indent - cells);
}

static int start_row(struct layout *layout)
{
	const struct field *field = layout->field;
	int row = field->row == UNSET ? UNSET : field->row + layout->rows_used;

	if (row != UNSET) {
		add_move(layout->out, row, max(field->column, 0));
	} else {
		buffer_add_text(layout->out, layout->rows_used ? "\n" : "");
		if (field->column != UNSET) {
			buffer_add_text(layout->out, "\033[Lx");
			buffer_add_number(layout->out, field->column, ';');
		}
	}
	return check_cell(layout->lcd, row, field->column);
}

/* In a window, the rows are broken here, so that each is aligned and the first stay. */
static int print_line(struct layout *layout, const struct line *line)
{
	bool flows = (layout->overflow == LCD_OVERFLOW_WRAP ||
		      layout->overflow == LCD_OVERFLOW_WORD) &&
		     layout->field->row == UNSET && layout->field->width == UNSET && !line->moves;
	struct span span = span_of(line);
	size_t next = 0;

	do {
		if (layout->in_window && layout->rows_used == layout->rows) {
			span = (struct span) { next, line->length, line->length };
			layout->printed->cut |= span_cut(line, &span, 0);
			span_print(line, span, layout->lcd->display, layout->out);
			return 0;
		}
		if (flows)
			span = line_take_row(line, &next, layout->columns, layout->overflow);
		if (layout->in_window || !span.start) {
			if (start_row(layout))
				return -1;
			print_row(layout, line, layout->in_window ? span : span_of(line));
		} else {
			note_cells(layout, 0, span_cells(line, span));
		}
		layout->rows_used++;
	} while (flows && next < line->length);
	return 0;
}

/* The length of the first line. *@next is where the second starts. */
static size_t split_line(const char *text, const char *end, enum controls controls,
			 const char **next)
{
	for (const char *at = text; at < end; at++) {
		bool crlf;

		if (*at > '\r')
			continue;
		/* A CR on its own ends a line too, unless it is meant to act. */
		crlf = end - at > 1 && !memcmp(at, "\r\n", 2);
		if (crlf || *at == '\n' || (*at == '\r' && controls != CONTROLS_ACT)) {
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
	while (end > text && (end[-1] == ' ' || (end[-1] >= '\t' && end[-1] <= '\r')))
		end--;
	return end;
}

int count_lines(const char *text, size_t size, enum controls controls)
{
	const char *end = text + size, *ink_end = end_of_ink(text, end);
	int lines = 0;

	do {
		split_line(text, end, controls, &text);
		lines++;
	} while (text < ink_end);
	return lines;
}

static int print_lines(struct layout *layout, struct line *line, const char *text, const char *end)
{
	const struct field *field = layout->field;
	/* Nobody sees the empty lines at a text's end, so they need no rows. */
	const char *next, *ink_end = field->cuts ? text : end_of_ink(text, end);
	int enough = field->cuts ? 2 * LCD_MAX_CELLS : INT_MAX;

	do {
		size_t length = split_line(text, end, field->controls, &next);

		while (field->trims && length && isblank((u8)text[length - 1]))
			length--;
		if (line_parse(line, text, length, enough) || print_line(layout, line))
			return -1;
		text = next;
	} while (text < end &&
		 (max(field->row, 0) + layout->rows_used < layout->rows || text < ink_end));
	return 0;
}

int field_print(struct gpiolcd *lcd, const struct field *field, const char *text, size_t size,
		struct printed *printed)
{
	struct printed unwanted = {};
	struct layout layout;
	struct buffer out;
	struct line line;
	int result;

	if (area_begin(lcd, &out))
		return -1;
	layout = (struct layout) {
		lcd, field, area_window(lcd), (int)lcd->place.window.rows,
		(int)lcd->place.window.columns,
		(int)lcd->place.window.overflow - GPIOLCD_OVERFLOW_WRAP, &out,
		.printed = printed ?: &unwanted,
	};
	if (field->clears)
		buffer_add_text(&out, "\f");
	if (field->blink)
		buffer_add_text(&out, "\033[5m");
	line_init(&line, lcd->display, field->controls);
	result = print_lines(&layout, &line, text, text + size);
	line_free(&line);
	if (field->ends_line && field->row == UNSET && field->column == UNSET)
		buffer_add_text(&out, "\n");
	if (field->blink)
		buffer_add_text(&out, "\033[25m");
	layout.printed->overrun = layout.rows_used > layout.rows;
	return area_end(lcd, &out, result);
}

struct field field_of(int row, int column, int width, int flags)
{
	return (struct field) {
		row, column, width ?: UNSET,
		flags & GPIOLCD_UNPADDED ? UNSET : flags & (GPIOLCD_CENTER | GPIOLCD_RIGHT),
		.controls = GLYPHS_SHOW, .blink = flags & GPIOLCD_BLINK, .cuts = true,
	};
}

int gpiolcd_print(struct gpiolcd *lcd, int row, int column, int width, int flags, const char *text)
{
	struct field field = field_of(row, column, width, flags);

	if (check_field(lcd, row, column, width) < 0)
		return -1;
	return field_print(lcd, &field, text, strlen(text), NULL);
}

/* The driver breaks the rows here, so a text that is too long scrolls up. */
int gpiolcd_show(struct gpiolcd *lcd, int flags, const char *text)
{
	const char *next, *end = text + strlen(text);
	struct buffer out;
	struct line line;
	int result;

	if (area_begin(lcd, &out))
		return -1;
	buffer_add_text(&out, flags & GPIOLCD_BLINK ? "\f\033[5m" : "\f");
	line_init(&line, lcd->display, GLYPHS_SHOW);
	do {
		result = line_parse(&line, text, split_line(text, end, GLYPHS_SHOW, &next),
				    INT_MAX);
		span_print(&line, span_of(&line), lcd->display, &out);
		text = next;
		buffer_add_text(&out, text < end ? "\n" : "\033[25m");
	} while (text < end && !result);
	line_free(&line);
	return area_end(lcd, &out, result);
}

int gpiolcd_clear(struct gpiolcd *lcd)
{
	return gpiolcd_show(lcd, 0, "");
}
