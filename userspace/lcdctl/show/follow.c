// SPDX-License-Identifier: GPL-2.0-only
/* --follow: shows each line or frame of standard input in the place of the last one. */

#include <stdlib.h>

#include "lib/pages.h"
#include "show.h"
#include "stream.h"

/* The rows that frames are shown in. */
struct frame {
	struct request request;
	int height;
	bool is_shown;
	int rows_used;		/* the most that any frame has had; others are not touched */
	char rows[LCD_MAX_ROWS][STREAM_LINE_SIZE];
	size_t lengths[LCD_MAX_ROWS];
};

static void frame_init(struct frame *frame, const struct display *display,
		       const struct request *request)
{
	*frame = (struct frame) { .request = *request };
	frame->request.row = max(request->row, 0);
	frame->height = (int)display->info.rows - frame->request.row;
	if (request->height != UNSET)
		frame->height = min(request->height, frame->height);
	/* A window must keep its size from one frame to the next. */
	if (asks_for_window(request) && request->height == UNSET)
		frame->request.height = frame->height;
	if (request->row == UNSET && request->column == UNSET)
		frame->rows_used = frame->height;
}

/* Until a frame is @whole, the rows that it has not reached keep the last frame's text. */
static void take_rows(struct frame *frame, const char *text, size_t size, bool whole)
{
	const char *end = text + size;

	for (int row = 0; row < frame->height; row++) {
		const char *stop = memchr(text, '\n', end - text);
		size_t length = (stop ? stop : end) - text;

		if (!stop && !whole)
			return;
		if (text < end)
			frame->rows_used = max(frame->rows_used, row + 1);
		memcpy(frame->rows[row], text, length);
		frame->lengths[row] = length;
		text += length + !!stop;
	}
}

static void show_frame(struct frame *frame, const struct display *display)
{
	char *text = NULL;
	size_t size;
	FILE *out = open_text(&text, &size);
	int width;

	for (int row = 0; row < frame->rows_used; row++) {
		fwrite(frame->rows[row], 1, frame->lengths[row], out);
		fputc('\n', out);
	}
	close_text(out);
	width = print_text(display, &frame->request, text, size);
	frame->request.cover = max(frame->request.cover, width);
	frame->is_shown = true;
	free(text);
}

/* Removes the last frame, when a stream goes back from frames to lines. */
static void blank_frame(struct frame *frame, const struct display *display)
{
	if (!frame->is_shown)
		return;
	take_rows(frame, "", 0, true);
	show_frame(frame, display);
	frame->is_shown = false;
}

void follow_input(const struct display *display, const struct request *request,
		  show_function *show, bool frames)
{
	struct request placed = *request;
	static struct stream stream;
	static struct frame frame;
	enum stream_event event;

	display_require_cell(display, request->row, request->column);
	if (!asks_for_window(request))
		placed.row = max(request->row, 0);
	frame_init(&frame, display, request);
	stream.has_frames = frames;
	stream.frame_rows = frame.height;

	while ((event = stream_next(&stream, NO_DEADLINE)) != STREAM_END) {
		if (event == STREAM_LINE) {
			int width;

			blank_frame(&frame, display);
			width = show(display, &placed, stream.text, stream.size);
			/* A short line is padded, so that it leaves nothing of a long one. */
			placed.cover = max(placed.cover, width);
		} else {
			take_rows(&frame, stream.text, stream.size, event == STREAM_FRAME);
			show_frame(&frame, display);
		}
		placed.refreshes = true;
		frame.request.refreshes = true;
	}
}

static void add_to_log(struct frame *frame, const char *text, size_t length)
{
	int last = frame->height - 1;

	/* On two rows, a blank line or two would push all text out of sight. */
	if (strspn(text, " ") >= length)
		return;
	memmove(frame->rows, frame->rows + 1, last * sizeof(*frame->rows));
	memmove(frame->lengths, frame->lengths + 1, last * sizeof(*frame->lengths));
	memcpy(frame->rows[last], text, length);
	frame->lengths[last] = length;
}

void follow_log(const struct display *display, const struct request *request)
{
	struct gpiolcd_window row = { .rows = 1, .overflow = GPIOLCD_OVERFLOW_WORD };
	static struct stream stream;
	static struct frame frame;

	display_require_cell(display, request->row, request->column);
	if (request->overflow == LCD_OVERFLOW_MARQUEE)
		usage_error("a log's --overflow is word, wrap or clip");
	if (request->overflow != UNSET)
		row.overflow = GPIOLCD_OVERFLOW_WRAP + request->overflow;
	row.columns = max(field_width(display, request), 1);
	frame_init(&frame, display, request);
	frame.request.cover = (int)row.columns;
	/* The log starts at the bottom of its rows, and the rows above are blank. */
	frame.rows_used = frame.height;

	while (stream_next(&stream, NO_DEADLINE) != STREAM_END) {
		struct gpiolcd_pages *rows = pages_cut(display, &row, CONTROLS_SHOW, stream.text,
						       stream.size);

		if (!rows)
			fail("%s", gpiolcd_error());
		for (size_t i = 0; i < pages_count(rows); i++)
			add_to_log(&frame, gpiolcd_get_page(rows, i), pages_size_of(rows, i) - 1);
		gpiolcd_free_pages(rows);
		show_frame(&frame, display);
		frame.request.refreshes = true;
	}
}
