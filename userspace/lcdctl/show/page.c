// SPDX-License-Identifier: GPL-2.0-only
/* Shows a long text page by page. The driver's own word wrap breaks the rows. */

#include <stdlib.h>
#include <time.h>

#include "formats/lines.h"
#include "line.h"
#include "text/pane.h"
#include "text/unicode.h"

#define DEFAULT_PAUSE_MS	3000

struct pager {
	const struct display *display;
	struct request request;
	int pause_ms;
	int height;

	struct lcd_pane pane;	/* the row that is being filled, and the one after it */
	u32 cells[2 * HD44780_DDRAM_SIZE];
	char *page;
	size_t size;
	FILE *out;
	int rows;		/* on the page so far */
};

static void show_page(struct pager *pager, bool last)
{
	struct timespec pause = { pager->pause_ms / 1000, pager->pause_ms % 1000 * 1000000L };
	struct request request = pager->request;

	for (; pager->rows < pager->height; pager->rows++)
		fputc('\n', pager->out);
	close_text(pager->out);
	/* The lifetime counts from the last page. */
	if (request.lifetime_ms != UNSET && !last)
		request.lifetime_ms = min(request.lifetime_ms + pager->pause_ms,
					  GPIOLCD_MAX_LIFETIME_MS);
	print_text(pager->display, &request, pager->page, pager->size);
	free(pager->page);
	if (last)
		return;

	display_sync(pager->display);
	nanosleep(&pause, NULL);
	pager->out = open_text(&pager->page, &pager->size);
	pager->rows = 0;
}

/* Moves the finished row from the pane to the page. */
static void take_row(struct pager *pager)
{
	const struct lcd_row *row = lcd_pane_row(&pager->pane, 0);
	int length = row->length, column = pager->pane.cursor.column;

	while (length && lcd_is_blank(row->cells[length - 1]))
		length--;
	/* No page starts with an empty row. */
	if (length && pager->rows == pager->height)
		show_page(pager, false);
	if (length || (pager->rows && pager->rows < pager->height)) {
		for (int i = 0; i < length; i++)
			print_character(row->cells[i], pager->out);
		fputc('\n', pager->out);
		pager->rows++;
	}
	lcd_pane_scroll(&pager->pane, 0, -1);
	lcd_pane_move(&pager->pane, 0, column);
}

static void add_paragraph(struct pager *pager, const char *text, size_t size)
{
	static struct line line;

	line_parse(&line, pager->display, text, size, false);
	for (size_t i = 0; i < line.length; i++) {
		lcd_pane_put(&pager->pane, pager->display->rom, line.items[i]);
		if (pager->pane.cursor.row)
			take_row(pager);
	}
	lcd_pane_newline(&pager->pane);
	take_row(pager);
}

void command_page(const struct display *display, const struct request *request)
{
	bool placed = request->row != UNSET || request->column != UNSET || request->width != UNSET;
	static struct pager pager;
	struct gpiolcd_window area;
	struct lines lines;
	const char *text;
	size_t size;

	pager.display = display;
	pager.request = *request;
	pager.pause_ms = request->pause_ms == UNSET ? DEFAULT_PAUSE_MS : request->pause_ms;
	area = window_for(display, request, (int)display->info.rows - max(request->row, 0));
	pager.height = (int)area.rows;
	pager.request.row = (int)area.row;
	if (placed || asks_for_window(request))
		pager.request.height = pager.height;

	lcd_pane_init(&pager.pane, 2, (int)area.columns, pager.cells, ARRAY_SIZE(pager.cells));
	pager.pane.overflow = LCD_OVERFLOW_WORD;
	pager.out = open_text(&pager.page, &pager.size);
	text = request->argc ? join_operands(request, &size) : read_input("-", &size);
	for (lines = lines_of(text, size); next_line(&lines); )
		add_paragraph(&pager, lines.start, lines.stop - lines.start);
	show_page(&pager, true);
}
