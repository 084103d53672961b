// SPDX-License-Identifier: GPL-2.0-only
/* Cuts a text into pages, in whole words. */

#include <stdlib.h>

#include "common/lines.h"
#include "line.h"
#include "pages.h"

static void begin_page(struct pages *pages)
{
	pages->out = open_text(&pages->page.text, &pages->page.size);
	pages->rows = 0;
	pages->ended = false;
}

static void end_page(struct pages *pages)
{
	struct page *all = realloc(pages->all, (pages->count + 1) * sizeof(*all));

	if (!all)
		fail("out of memory");
	/* Each row but the first has begun with a newline, and print_text() ends the last. */
	for (int row = max(pages->rows, 1); row <= pages->height; row++)
		fputc('\n', pages->out);
	close_text(pages->out);
	all[pages->count++] = pages->page;
	pages->all = all;
}

static void add_row(struct pages *pages, const struct line *line, struct span span)
{
	bool full = pages->ended || pages->rows == pages->height;
	bool empty = !span_trim(line, &span);

	if (full && !empty) {
		end_page(pages);
		begin_page(pages);
	}
	/* No page starts with an empty row. Its escapes still act. */
	if ((!empty || (pages->rows && !full)) && pages->rows++)
		fputc('\n', pages->out);
	span_print(line, span, NULL, pages->out);
}

static void add_paragraph(struct pages *pages, const char *text, size_t size)
{
	static struct line line;
	size_t next = 0;

	line_parse(&line, pages->display, text, size, pages->escapes);
	if (pages->overflow == LCD_OVERFLOW_CLIP) {
		struct span span = span_of(&line);

		span_cut(&line, &span, pages->columns);
		add_row(pages, &line, span);
		return;
	}
	do {
		add_row(pages, &line, line_take_row(&line, &next, pages->columns, pages->overflow));
	} while (next < line.length);
}

static void add_text(struct pages *pages, const char *text, size_t size)
{
	for (struct lines lines = lines_of(text, size); next_line(&lines); ) {
		const char *feed, *start = lines.start;

		while ((feed = memchr(start, '\f', lines.stop - start))) {
			add_paragraph(pages, start, feed - start);
			pages->ended = pages->rows;
			start = feed + 1;
		}
		add_paragraph(pages, start, lines.stop - start);
	}
}

void pages_cut(struct pages *pages, const char *text, size_t size)
{
	while (pages->count)
		free(pages->all[--pages->count].text);
	begin_page(pages);
	add_text(pages, text, size);
	end_page(pages);
}
