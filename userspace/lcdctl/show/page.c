// SPDX-License-Identifier: GPL-2.0-only
/* Shows a long text page by page, in whole words. */

#include <stdlib.h>
#include <time.h>

#include "formats/lines.h"
#include "line.h"

#define DEFAULT_PAUSE_MS	3000

struct pager {
	const struct display *display;
	struct request request;
	int pause_ms;
	int columns;
	int height;

	char *page;
	size_t size;
	FILE *out;
	int rows;		/* on the page so far */
	bool ended;		/* by a form feed */
};

static void show_page(struct pager *pager, bool last)
{
	struct timespec pause = { pager->pause_ms / 1000, pager->pause_ms % 1000 * 1000000L };
	struct request request = pager->request;

	/* Each row but the first has begun with a newline, and print_text() ends the last. */
	for (int row = max(pager->rows, 1); row <= pager->height; row++)
		fputc('\n', pager->out);
	close_text(pager->out);
	/* The lifetime counts from the last page. */
	if (request.lifetime_ms != UNSET && !last)
		request.lifetime_ms = min(request.lifetime_ms + pager->pause_ms,
					  GPIOLCD_MAX_LIFETIME_MS);
	request.escapes = true;		/* the text has been made safe, if it is to be */
	print_text(pager->display, &request, pager->page, pager->size);
	free(pager->page);
	if (last)
		return;

	display_sync(pager->display);
	nanosleep(&pause, NULL);
	pager->out = open_text(&pager->page, &pager->size);
	pager->rows = 0;
	pager->ended = false;
}

static void add_row(struct pager *pager, const struct line *line, struct span span)
{
	bool full = pager->ended || pager->rows == pager->height;
	bool empty = !span_trim(line, &span);

	if (full && !empty)
		show_page(pager, false);
	/* No page starts with an empty row. Its escapes still act. */
	if ((!empty || (pager->rows && !full)) && pager->rows++)
		fputc('\n', pager->out);
	span_print(line, span, NULL, pager->out);
}

static void add_paragraph(struct pager *pager, const char *text, size_t size)
{
	static struct line line;
	size_t next = 0;

	line_parse(&line, pager->display, text, size, pager->request.escapes);
	do {
		add_row(pager, &line,
			line_take_row(&line, &next, pager->columns, LCD_OVERFLOW_WORD));
	} while (next < line.length);
}

static void add_text(struct pager *pager, const char *text, size_t size)
{
	for (struct lines lines = lines_of(text, size); next_line(&lines); ) {
		const char *feed, *start = lines.start;

		while ((feed = memchr(start, '\f', lines.stop - start))) {
			add_paragraph(pager, start, feed - start);
			pager->ended = pager->rows;
			start = feed + 1;
		}
		add_paragraph(pager, start, lines.stop - start);
	}
}

void command_page(const struct display *display, const struct request *request)
{
	bool placed = request->row != UNSET || request->column != UNSET || request->width != UNSET;
	struct gpiolcd_window area =
		window_for(display, request, (int)display->info.rows - max(request->row, 0));
	struct pager pager = {
		.display = display,
		.request = *request,
		.pause_ms = request->pause_ms == UNSET ? DEFAULT_PAUSE_MS : request->pause_ms,
		.columns = (int)area.columns,
		.height = (int)area.rows,
	};
	size_t size;
	const char *text = request->argc ? join_operands(request, &size) : read_input("-", &size);

	pager.request.row = (int)area.row;
	if (placed || asks_for_window(request))
		pager.request.height = pager.height;

	pager.out = open_text(&pager.page, &pager.size);
	for (;;) {
		add_text(&pager, text, size);
		show_page(&pager, !request->loop);
		if (!request->loop)
			return;
		/* Each lap begins as the first did. */
		fputs("\033[m", pager.out);
	}
}
