/* SPDX-License-Identifier: GPL-2.0-only */
/* Standard input, cut into lines or frames as it comes. */
#ifndef LCDCTL_STREAM_H
#define LCDCTL_STREAM_H

#include <limits.h>

#include "common/input.h"

#define NO_DEADLINE	LLONG_MAX
/* This is far more than any row shows. The rest of a longer line is dropped. */
#define STREAM_LINE_SIZE	4096
/* A writer's pace is judged by this many frames. */
#define STREAM_MEMORY		4

enum stream_event {
	STREAM_LINE,		/* a line that belongs to no frame */
	STREAM_PART,		/* the lines of a frame so far; more may follow */
	STREAM_FRAME,		/* a frame that has ended, or has paused for long enough */
	STREAM_TIMEOUT,
	STREAM_END,
};

/* Before use, set the first two members, and make all else zero. */
struct stream {
	bool has_frames;	/* a form feed starts a frame */
	int frame_rows;		/* how many lines of a frame can be shown, or 0 for all */
	bool has_lost_text;	/* a line or a frame was too long */
	/* The event's text, which is terminated. The lines of a frame end in LF. */
	char text[INPUT_LIMIT + 1];
	size_t size;

	char input[4096];
	size_t taken, filled;
	bool begun, ended, after_return, in_frame;
	size_t line_start;
	bool line_is_out;	/* @text has been returned, and is to be dropped */
	bool has_new_line, is_unsettled;
	long long last_input_ms;
	long long longest_gaps_ms[STREAM_MEMORY];	/* within each of the last frames */
	unsigned long frames;
	int lines;			/* in this frame, or before the first frame */
	long long surplus_until_ms;	/* see start_frame() */
};

/* Waits for the next event, at most until @deadline_ms of now_ms(). */
enum stream_event stream_next(struct stream *stream, long long deadline_ms);

#endif
