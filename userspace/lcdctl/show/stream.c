// SPDX-License-Identifier: GPL-2.0-only
/*
 * Nothing marks the end of a frame but the next form feed, which may be a minute away.
 * So a frame also counts as whole when its writer pauses. The pause must be twice as long
 * as any that this writer has made within its last frames, or a slow script would flicker.
 */

#include <poll.h>
#include <unistd.h>

#include "stream.h"

#define LEAST_PAUSE_MS	50
#define MOST_PAUSE_MS	5000

static bool wait_for_input(long long until_ms)
{
	struct pollfd input = { STDIN_FILENO, POLLIN };

	return poll(&input, 1, until_ms == NO_DEADLINE ? -1 : (int)max(until_ms - now_ms(), 0)) > 0;
}

static void fill(struct stream *stream)
{
	ssize_t size = read(STDIN_FILENO, stream->input, sizeof(stream->input));
	long long *gap_ms = &stream->longest_gaps_ms[stream->frames % STREAM_MEMORY];

	if (size < 0)
		fail("standard input: %s", strerror(errno));
	if (size && stream->in_frame && stream->size && *stream->input != '\f')
		*gap_ms = max(*gap_ms, now_ms() - stream->last_input_ms);
	stream->last_input_ms = now_ms();
	stream->taken = 0;
	stream->filled = size;
	stream->ended = !size;
}

/* Looks at the first bytes of the stream, once it has two or three. */
static void check_mark(struct stream *stream)
{
	if (stream->size == 2 && (!strcmp(stream->text, "\xff\xfe") ||
				  !strcmp(stream->text, "\xfe\xff")))
		fail("--follow cannot read UTF-16; convert it to UTF-8");
	stream->begun = stream->size == 3;
	if (!strcmp(stream->text, "\xef\xbb\xbf"))
		stream->text[stream->size = 0] = '\0';
}

static void append(struct stream *stream, char c)
{
	if (stream->size < INPUT_LIMIT)
		stream->text[stream->size++] = c;
	else
		stream->has_lost_text = true;
	stream->text[stream->size] = '\0';
	stream->is_unsettled = stream->in_frame;
	if (!stream->begun)
		check_mark(stream);
}

static void drop_text(struct stream *stream)
{
	stream->text[0] = '\0';
	stream->size = 0;
	stream->line_start = 0;
	stream->line_is_out = false;
	stream->has_new_line = false;
	stream->begun = true;
}

/*
 * A script may send more lines than there are rows, and that surplus is dropped. But a log
 * may have a stray form feed, after which its lines must go on showing. The two differ in
 * time: a script's surplus comes soon, and a log has had lines before its form feed.
 */
static void start_frame(struct stream *stream)
{
	int patience_ms = stream->lines ? 0 : LEAST_PAUSE_MS;

	stream->surplus_until_ms = now_ms() + (stream->frames ? MOST_PAUSE_MS : patience_ms);
	stream->longest_gaps_ms[++stream->frames % STREAM_MEMORY] = 0;
	stream->lines = 0;
	stream->in_frame = true;
	drop_text(stream);
}

static bool is_line_of_a_log(const struct stream *stream)
{
	return stream->frame_rows && stream->lines >= stream->frame_rows &&
	       stream->size > stream->line_start && now_ms() >= stream->surplus_until_ms;
}

/* Keeps only the frame's last line. */
static void leave_frame(struct stream *stream)
{
	stream->size -= stream->line_start;
	memmove(stream->text, stream->text + stream->line_start, stream->size + 1);
	stream->in_frame = false;
	stream->is_unsettled = false;
}

/* Returns whether @c ends a line. It never waits to see what follows a CR. */
static bool take(struct stream *stream, char c)
{
	bool second_half = stream->after_return && c == '\n';
	size_t length = stream->size - stream->line_start;

	stream->after_return = c == '\r';
	/* A progress line begins with a CR, which ends nothing. */
	if (second_half || (c == '\r' && !length))
		return false;
	if (c == '\n' || c == '\r')
		return true;
	if (c == '\f' && stream->has_frames)
		start_frame(stream);
	else if (length < STREAM_LINE_SIZE - 1)
		append(stream, c);
	else
		stream->has_lost_text = true;
	return false;
}

static enum stream_event settle(struct stream *stream)
{
	stream->is_unsettled = false;
	stream->has_new_line = false;
	return STREAM_FRAME;
}

static enum stream_event give_line(struct stream *stream)
{
	stream->line_is_out = true;
	return STREAM_LINE;
}

static long long settling_time(const struct stream *stream)
{
	long long gap_ms = 0;

	if (!stream->is_unsettled)
		return NO_DEADLINE;
	for (int i = 0; i < STREAM_MEMORY; i++)
		gap_ms = max(gap_ms, stream->longest_gaps_ms[i]);
	return stream->last_input_ms + clamp(2 * gap_ms, LEAST_PAUSE_MS, MOST_PAUSE_MS);
}

enum stream_event stream_next(struct stream *stream, long long deadline_ms)
{
	if (stream->line_is_out)
		drop_text(stream);

	while (!stream->ended) {
		while (stream->taken < stream->filled) {
			if (stream->input[stream->taken] == '\f' && stream->is_unsettled)
				return settle(stream);
			if (!take(stream, stream->input[stream->taken++]))
				continue;
			if (stream->in_frame && is_line_of_a_log(stream))
				leave_frame(stream);
			stream->lines = min(stream->lines, INT_MAX - 1) + 1;
			if (!stream->in_frame)
				return give_line(stream);
			append(stream, '\n');
			stream->line_start = stream->size;
			stream->has_new_line = true;
		}

		if (stream->has_new_line && !wait_for_input(0)) {
			stream->has_new_line = false;
			return STREAM_PART;
		}
		if (now_ms() >= deadline_ms)
			return STREAM_TIMEOUT;
		if (wait_for_input(min(deadline_ms, settling_time(stream))))
			fill(stream);
		else if (now_ms() >= settling_time(stream))
			return settle(stream);
	}

	if (stream->is_unsettled)
		return settle(stream);
	return stream->size && !stream->in_frame ? give_line(stream) : STREAM_END;
}
