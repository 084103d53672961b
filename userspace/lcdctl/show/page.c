// SPDX-License-Identifier: GPL-2.0-only
/* Shows a text page by page. With --follow, the text changes while the pages turn. */

#include <linux/input-event-codes.h>
#include <poll.h>

#include "lib/pages.h"
#include "show.h"
#include "stream.h"

#define DEFAULT_PAUSE_MS	3000
/* A stream and the keys are looked at in turn. */
#define KEY_LOOK_MS		50

struct pager {
	struct request request;
	const struct display *display;
	struct gpiolcd_window area;
	struct gpiolcd_pages *pages;
	size_t count, current;
	int pause_ms;
	long long end_ms;	/* when a loop with --for ends, or NO_DEADLINE */
	long long stale_ms;	/* when a stream's last text has had its time, or NO_DEADLINE */
	struct stream *stream;	/* NULL once there is no more input */
	struct gpiolcd_keys *keys;	/* or NULL */
};

static bool is_last(const struct pager *pager)
{
	return !pager->stream && !pager->request.loop && !pager->keys &&
	       pager->current + 1 == pager->count;
}

static void show_page(struct pager *pager)
{
	const struct display *display = pager->display;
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
	print_text(display, &request, gpiolcd_get_page(pager->pages, pager->current),
		   pages_size_of(pager->pages, pager->current));
	pager->request.refreshes = true;
}

static void cut_pages(struct pager *pager, const char *text, size_t size)
{
	gpiolcd_free_pages(pager->pages);
	pager->pages = pages_cut(pager->display, &pager->area,
				 pager->request.escapes ? CONTROLS_ACT : CONTROLS_SHOW, text, size);
	if (!pager->pages)
		fail("%s", gpiolcd_error());
	pager->count = pages_count(pager->pages);
}

/* With --for, a stream's text lasts for one lap and then for that time. */
static void take_new_text(struct pager *pager)
{
	if (now_ms() >= pager->stale_ms)
		pager->current = 0;
	cut_pages(pager, pager->stream->text, pager->stream->size);
	pager->current = min(pager->current, pager->count - 1);
	if (pager->request.lifetime_ms != UNSET && !pager->request.loop)
		pager->stale_ms = now_ms() + pager->request.lifetime_ms +
				  (long long)(pager->count - 1) * pager->pause_ms;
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
		take_new_text(pager);
		show_page(pager);
	} else if (event == STREAM_END) {
		pager->stream = NULL;
	}
}

/* Returns false if the key ends the pages. */
static bool turn_by_key(struct pager *pager, int key)
{
	bool wraps = pager->request.loop || pager->stream;
	size_t last = pager->count - 1;

	if (key == KEY_SELECT)
		return false;
	if (key == KEY_UP || key == KEY_LEFT || key == GPIOLCD_ANTICLOCKWISE)
		pager->current = pager->current ? pager->current - 1 : wraps ? last : 0;
	else
		pager->current = pager->current < last ? pager->current + 1 : wraps ? 0 : last;
	show_page(pager);
	return true;
}

/* Returns the key that has come in that time, or 0. */
static int wait_for_key(struct pager *pager, long long until_ms)
{
	int flags = GPIOLCD_KEYS_PRESSES | GPIOLCD_KEYS_REPEAT, result;
	struct gpiolcd_key_event event;
	long long left_ms = until_ms - now_ms();

	result = gpiolcd_next_key(pager->keys, flags,
				  pager->stream ? 0 : (int)clamp(left_ms, 0, INT_MAX), &event);
	if (result < 0)
		fail("%s", gpiolcd_error());
	if (!result && pager->stream)
		follow(pager, now_ms() + min(left_ms, KEY_LOOK_MS));
	return result ? event.key : 0;
}

/* Returns the key that has ended the pause, or 0. */
static int pause_on_page(struct pager *pager)
{
	long long until_ms;
	int key = 0;

	/* A stream outlasts a bus that fails for a while. */
	if (!pager->request.follow)
		display_sync(pager->display);
	until_ms = min(now_ms() + pager->pause_ms, pager->end_ms);
	if (pager->keys && pager->request.pause_ms == UNSET)
		until_ms = pager->end_ms;
	while (!key && now_ms() < until_ms && !is_last(pager)) {
		if (pager->keys)
			key = wait_for_key(pager, until_ms);
		else if (pager->stream)
			follow(pager, until_ms);
		else
			poll(NULL, 0, (int)max(until_ms - now_ms(), 0));
	}
	return key;
}

static void turn_pages(struct pager *pager)
{
	for (;;) {
		int key = pause_on_page(pager);

		if (key && !turn_by_key(pager, key))
			return;
		if (key)
			continue;
		if (is_last(pager) || now_ms() >= pager->end_ms)
			return;
		if (now_ms() < pager->stale_ms) {
			pager->current = (pager->current + 1) % pager->count;
			show_page(pager);
		} else if (!pager->stream) {
			return;
		}
	}
}

static void command_page(const struct display *display, const struct request *request)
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
		.display = display,
		.area = area,
		.pause_ms = request->pause_ms == UNSET ? DEFAULT_PAUSE_MS : request->pause_ms,
		.end_ms = request->loop && request->lifetime_ms != UNSET ?
			  now_ms() + request->lifetime_ms : NO_DEADLINE,
		.stale_ms = NO_DEADLINE,
		.stream = request->follow ? &stream : NULL,
	};
	if (request->overflow == UNSET)
		pager.area.overflow = GPIOLCD_OVERFLOW_WORD;
	pager.request.row = (int)area.row;
	pager.request.overflow = UNSET;
	if (placed || asks_for_window(&pager.request))
		pager.request.height = (int)area.rows;

	if (request->turns_by_keys) {
		if (request->lifetime_ms != UNSET && !request->loop)
			usage_error("with --keys, --for needs --loop, or the pages would end unread");
		pager.keys = gpiolcd_open_keys(screen_of(display), 0);
		if (!pager.keys)
			fail("%s", gpiolcd_error());
	}
	if (!request->follow) {
		text = request->argc ? join_operands(request, &size) :
		       read_input("-", &size, "page through it in parts");
		cut_pages(&pager, text, size);
		show_page(&pager);
	}
	while (pager.stream && !pager.count && now_ms() < pager.end_ms)
		follow(&pager, pager.end_ms);
	if (pager.count)
		turn_pages(&pager);
}

static const struct flag pause_flag = {
	"pause", "SECONDS", "the time for each page (default: 3)", take_seconds, INTO(pause_ms),
};

static const struct flag loop_flag = {
	"loop", NULL, "begin again after the last page, for ever", take_switch, INTO(loop),
};

static const struct flag keys_flag = {
	"keys", NULL, "let the keys turn the pages, until Select", take_switch, INTO(turns_by_keys),
};

const struct command page_command = {
	"page", "[TEXT]...", "show a long text page by page, in whole words",
	"lcdctl page --loop --pause 5 < /etc/motd",
	.flags = FLAGS(FIELD_FLAGS, &align_flag, &escapes_flag, &blink_flag, &follow_flag,
		       &overflow_flag, WINDOW_FLAGS, &pause_flag, &loop_flag, &keys_flag),
	.max_operands = INT_MAX, .access = WRITES, .run = command_page,
};
