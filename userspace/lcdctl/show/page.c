// SPDX-License-Identifier: GPL-2.0-only
/* Shows a text page by page. With --follow, the text changes while the pages turn. */

#include <poll.h>

#include "line.h"
#include "pages.h"
#include "stream.h"

#define DEFAULT_PAUSE_MS	3000

struct pager {
	struct request request;
	struct pages pages;
	size_t current;
	int pause_ms;
	long long end_ms;	/* of a loop with --for, or NO_DEADLINE */
	long long stale_ms;	/* when a stream's last text has had its time, or NO_DEADLINE */
	struct stream *stream;	/* NULL once there is no more input */
};

static bool is_last(const struct pager *pager)
{
	return !pager->stream && !pager->request.loop && pager->current + 1 == pager->pages.count;
}

static void show_page(struct pager *pager)
{
	const struct page *page = &pager->pages.all[pager->current];
	const struct display *display = pager->pages.display;
	struct request request = pager->request;

	/* Without a loop, the lifetime counts from the last page. */
	if (pager->end_ms != NO_DEADLINE)
		request.lifetime_ms = (int)max(pager->end_ms - now_ms(), 1);
	else if (pager->stream && pager->stale_ms != NO_DEADLINE)
		request.lifetime_ms = (int)clamp(pager->stale_ms - now_ms(), 1,
						 GPIOLCD_MAX_LIFETIME_MS);
	else if (request.lifetime_ms != UNSET && !is_last(pager))
		request.lifetime_ms = min(request.lifetime_ms + pager->pause_ms,
					  GPIOLCD_MAX_LIFETIME_MS);
	/* Each lap begins as the first did, whatever escapes the last page had. */
	if (!pager->current)
		display_write(display, "\033[m", 3);
	request.escapes = true;
	print_text(display, &request, page->text, page->size);
	pager->request.refreshes = true;
}

/* With --for, a stream's text lasts for one lap and then for that time. */
static void take_text(struct pager *pager)
{
	if (now_ms() >= pager->stale_ms)
		pager->current = 0;
	pages_cut(&pager->pages, pager->stream->text, pager->stream->size);
	pager->current = min(pager->current, pager->pages.count - 1);
	if (pager->request.lifetime_ms != UNSET && !pager->request.loop)
		pager->stale_ms = now_ms() + pager->request.lifetime_ms +
				  (long long)(pager->pages.count - 1) * pager->pause_ms;
}

/* Takes one event of the input. A new text shows at once, at the same page. */
static void follow(struct pager *pager, long long until_ms)
{
	enum stream_event event = stream_next(pager->stream, until_ms);
	static bool warned;

	if (pager->stream->has_lost_text && !warned) {
		warn("text was cut; --follow takes lines of up to %d bytes, and frames of %d",
		     STREAM_LINE_SIZE - 1, INPUT_LIMIT);
		warned = true;
	}
	if (event == STREAM_LINE || event == STREAM_FRAME) {
		take_text(pager);
		show_page(pager);
	} else if (event == STREAM_END) {
		pager->stream = NULL;
	}
}

static void pause_on_page(struct pager *pager)
{
	long long until_ms;

	/* A stream outlasts a bus that fails for a while. */
	if (!pager->request.follow)
		display_sync(pager->pages.display);
	until_ms = min(now_ms() + pager->pause_ms, pager->end_ms);
	while (now_ms() < until_ms && !is_last(pager)) {
		if (pager->stream)
			follow(pager, until_ms);
		else
			poll(NULL, 0, (int)max(until_ms - now_ms(), 0));
	}
}

static void turn_pages(struct pager *pager)
{
	for (;;) {
		pause_on_page(pager);
		if (is_last(pager) || now_ms() >= pager->end_ms)
			return;
		if (now_ms() < pager->stale_ms) {
			pager->current = (pager->current + 1) % pager->pages.count;
			show_page(pager);
		} else if (!pager->stream) {
			return;
		}
	}
}

void command_page(const struct display *display, const struct request *request)
{
	bool placed = request->row != UNSET || request->column != UNSET || request->width != UNSET;
	struct gpiolcd_window area =
		window_for(display, request, (int)display->info.rows - max(request->row, 0));
	static struct stream stream = { .has_frames = true };
	static struct pager pager;
	const char *text;
	size_t size;

	if (request->overflow == LCD_OVERFLOW_MARQUEE)
		usage_error("a page does not scroll; its --overflow is word, wrap or clip");
	pager = (struct pager) {
		.request = *request,
		.pages = { display, (int)area.columns, (int)area.rows, request->escapes,
			   request->overflow == UNSET ? LCD_OVERFLOW_WORD : request->overflow },
		.pause_ms = request->pause_ms == UNSET ? DEFAULT_PAUSE_MS : request->pause_ms,
		.end_ms = request->loop && request->lifetime_ms != UNSET ?
			  now_ms() + request->lifetime_ms : NO_DEADLINE,
		.stale_ms = NO_DEADLINE,
		.stream = request->follow ? &stream : NULL,
	};
	pager.request.row = (int)area.row;
	pager.request.overflow = UNSET;
	if (placed || asks_for_window(&pager.request))
		pager.request.height = (int)area.rows;

	if (!request->follow) {
		text = request->argc ? join_operands(request, &size) :
		       read_input("-", &size, "page through it in parts");
		pages_cut(&pager.pages, text, size);
		show_page(&pager);
	}
	while (pager.stream && !pager.pages.count && now_ms() < pager.end_ms)
		follow(&pager, pager.end_ms);
	if (pager.pages.count)
		turn_pages(&pager);
}
