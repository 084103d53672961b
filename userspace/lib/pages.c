// SPDX-License-Identifier: GPL-2.0-only
/* Cuts a text into pages, in whole words. */

#include <stdlib.h>

#include "area.h"
#include "lines.h"
#include "pages.h"

struct gpiolcd_pages {
	struct buffer text;	/* each page has a line for each row, and then a NUL */
	struct buffer starts;	/* a size_t for each page, and one more for the end */
};

struct cutter {
	struct gpiolcd_pages *pages;
	int height, columns, overflow;
	struct line line;

	/* The page in the making. */
	int rows;
	bool ended;	/* by a form feed */
};

static void begin_page(struct cutter *cutter)
{
	struct gpiolcd_pages *pages = cutter->pages;

	buffer_add(&pages->starts, &pages->text.size, sizeof(size_t));
	cutter->rows = 0;
	cutter->ended = false;
}

static void turn_page(struct cutter *cutter)
{
	/* Each row but the first has begun with a newline. */
	for (int row = max(cutter->rows, 1); row <= cutter->height; row++)
		buffer_add_text(&cutter->pages->text, "\n");
	buffer_add(&cutter->pages->text, "", 1);
	begin_page(cutter);
}

static void add_row(struct cutter *cutter, struct span span)
{
	bool full = cutter->ended || cutter->rows == cutter->height;
	bool empty = !span_trim(&cutter->line, &span);

	if (full && !empty)
		turn_page(cutter);
	/* No page starts with an empty row. Its escapes still act. */
	if ((!empty || (cutter->rows && !full)) && cutter->rows++)
		buffer_add_text(&cutter->pages->text, "\n");
	span_print(&cutter->line, span, NULL, &cutter->pages->text);
}

static int add_paragraph(struct cutter *cutter, const char *text, size_t size)
{
	struct line *line = &cutter->line;
	size_t next = 0;

	if (line_parse(line, text, size, INT_MAX))
		return -1;
	if (cutter->overflow == LCD_OVERFLOW_CLIP) {
		struct span span = span_of(line);

		span_cut(line, &span, cutter->columns);
		add_row(cutter, span);
		return 0;
	}
	do
		add_row(cutter, line_take_row(line, &next, cutter->columns, cutter->overflow));
	while (next < line->length);
	return 0;
}

static int add_text(struct cutter *cutter, const char *text, size_t size)
{
	for (struct lines lines = lines_of(text, size); next_line(&lines); ) {
		const char *feed, *start = lines.start;

		while ((feed = memchr(start, '\f', lines.stop - start))) {
			if (add_paragraph(cutter, start, feed - start))
				return -1;
			cutter->ended = cutter->rows;
			start = feed + 1;
		}
		if (add_paragraph(cutter, start, lines.stop - start))
			return -1;
	}
	return 0;
}

struct gpiolcd_pages *pages_cut(const struct display *display, const struct gpiolcd_window *place,
				enum controls controls, const char *text, size_t size)
{
	struct gpiolcd_pages *pages = malloc(sizeof(*pages));
	struct cutter cutter = {
		pages, (int)place->rows, (int)place->columns,
		(int)place->overflow - GPIOLCD_OVERFLOW_WRAP,
	};
	int result;

	if (!pages) {
		(void)no_memory();
		return NULL;
	}
	buffer_init(&pages->text);
	buffer_init(&pages->starts);
	line_init(&cutter.line, display, controls);
	begin_page(&cutter);
	result = add_text(&cutter, text, size);
	turn_page(&cutter);
	line_free(&cutter.line);

	if (pages->text.is_incomplete || pages->starts.is_incomplete)
		result = no_memory();
	if (!result)
		return pages;
	gpiolcd_free_pages(pages);
	return NULL;
}

struct gpiolcd_pages *gpiolcd_cut_pages(struct gpiolcd *lcd, const char *text)
{
	struct gpiolcd_window place;

	if (check_open(lcd))
		return NULL;
	place = lcd->place.window;
	place.overflow = GPIOLCD_OVERFLOW_WORD;
	return pages_cut(lcd->display, &place, GLYPHS_SHOW, text, strlen(text));
}

size_t pages_count(const struct gpiolcd_pages *pages)
{
	return pages->starts.size / sizeof(size_t) - 1;
}

static size_t start_of(const struct gpiolcd_pages *pages, size_t number)
{
	size_t start;

	memcpy(&start, pages->starts.bytes + number * sizeof(start), sizeof(start));
	return start;
}

size_t pages_size_of(const struct gpiolcd_pages *pages, size_t number)
{
	return start_of(pages, number + 1) - start_of(pages, number) - 1;
}

const char *gpiolcd_get_page(const struct gpiolcd_pages *pages, size_t number)
{
	return number < pages_count(pages) ? pages->text.bytes + start_of(pages, number) : NULL;
}

void gpiolcd_free_pages(struct gpiolcd_pages *pages)
{
	if (!pages)
		return;
	buffer_free(&pages->text);
	buffer_free(&pages->starts);
	free(pages);
}
