// SPDX-License-Identifier: GPL-2.0-only
/* Parts of a line: breaking it into rows, cutting those, and printing them. */

#include "line.h"
#include "text/unicode.h"

static bool is_cell(const struct line *line, size_t i)
{
	return !(line->items[i] & CONTROL);
}

static bool is_ink(const struct line *line, size_t i)
{
	return is_cell(line, i) && !lcd_is_blank(line->items[i] & ~TAIL);
}

/* The first cell of the character that has the cell @i, if that is after @start. */
static size_t character_at(const struct line *line, size_t start, size_t i)
{
	while (i > start && line->items[i] & (CONTROL | TAIL))
		i--;
	return i;
}

int span_cells(const struct line *line, struct span span)
{
	int cells = 0;

	for (size_t i = span.start; i < span.cut; i++)
		cells += is_cell(line, i);
	return cells;
}

bool span_cut(const struct line *line, struct span *span, int cells)
{
	size_t i = span->start, before = span->cut;
	bool lost = false;

	while (i < before && (!is_cell(line, i) || cells-- > 0))
		i++;
	if (i < before)
		span->cut = character_at(line, span->start, i);
	for (i = span->cut; i < before; i++)
		lost |= is_ink(line, i);
	return lost;
}

bool span_trim(const struct line *line, struct span *span)
{
	while (span->cut > span->start && !is_ink(line, span->cut - 1))
		span->cut--;
	return span->cut > span->start;
}

/* The cells go into a pane until it wraps. Those that it has carried along begin the next. */
static size_t find_break(const struct line *line, size_t start, int columns,
			 enum lcd_overflow overflow)
{
	u32 cells[2 * HD44780_DDRAM_SIZE];
	struct lcd_pane pane;
	size_t i, whole;

	lcd_pane_init(&pane, 2, columns, cells, ARRAY_SIZE(cells));
	pane.overflow = overflow;
	for (i = start; i < line->length && !pane.cursor.row; i++)
		if (is_cell(line, i))
			lcd_pane_put(&pane, line->rom, line->items[i] & ~TAIL);
	if (!pane.cursor.row)
		return line->length;

	for (int carried = pane.cursor.column; carried; )
		carried -= is_cell(line, --i);
	whole = character_at(line, start, i);
	return span_cells(line, (struct span) { start, whole, whole }) ? whole : i;
}

struct span line_take_row(const struct line *line, size_t *next, int columns,
			  enum lcd_overflow overflow)
{
	size_t stop = find_break(line, *next, columns, overflow);
	struct span span = { *next, stop, stop };

	span_cut(line, &span, columns);
	if (stop < line->length && overflow == LCD_OVERFLOW_WORD)
		span_trim(line, &span);
	*next = stop;
	return span;
}

/* The byte that shows @character in the raw encoding. */
static u8 raw_code(const struct display *display, u32 character)
{
	u8 code = lcd_code_or_stand_in(display->rom, character);

	/* These codes would be taken for controls. At the first, A02 has its arrow to the left. */
	if (code == LCD_ESC)
		return lcd_is_direct(character) ? '?' : '<';
	if (code < 2 * HD44780_BLOCKS)
		return code % HD44780_BLOCKS * display->info.glyph_slots / HD44780_BLOCKS;
	return code;
}

void span_print(const struct line *line, struct span span, const struct display *display,
		struct buffer *out)
{
	u8 *start = (u8 *)buffer_reserve(out, (span.stop - span.start) * LCD_UTF8_MAX);
	u8 *end = start;
	bool raw = display && display->raw;

	for (size_t i = span.start; i < span.stop && end; i++) {
		u32 item = line->items[i] & ~TAIL;

		if (i >= span.cut && is_cell(line, i))
			continue;
		if (!item && !display && line->controls == GLYPHS_SHOW)
			end = (u8 *)memcpy(end, GPIOLCD_GLYPH_0, sizeof(GPIOLCD_GLYPH_0)) + 2;
		else if (item & CONTROL || item < (raw ? HD44780_BLOCKS : 0x80))
			*end++ = (u8)item;
		else if (raw)
			*end++ = raw_code(display, item);
		else
			end = lcd_encode(end, item);
	}
	out->size += end - start;
}
