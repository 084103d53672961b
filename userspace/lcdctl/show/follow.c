// SPDX-License-Identifier: GPL-2.0-only
/* --follow: each line of standard input in the place of the last. */

#include "show.h"

/* Far more than any row shows. The rest of a line is dropped. */
#define LINE_SIZE	4096

/* Returns the length, or -1 at the end. It never waits to see what follows a CR. */
static int read_line(char line[LINE_SIZE])
{
	static int last;
	int c, length = 0;

	while ((c = getchar()) != EOF) {
		bool second_half = last == '\r' && c == '\n';

		last = c;
		/* A progress line begins with a CR, which ends nothing. */
		if (second_half || (c == '\r' && !length))
			continue;
		if (c == '\n' || c == '\r')
			break;
		if (length < LINE_SIZE - 1)
			line[length++] = (char)c;
	}
	if (ferror(stdin))
		fail("standard input: %s", strerror(errno));
	line[length] = '\0';
	return c == EOF && !length ? -1 : length;
}

void follow_input(const struct display *display, const struct request *request,
		  show_function *show)
{
	struct request placed = *request;
	char line[LINE_SIZE];
	int length;

	display_require_cell(display, request->row, request->column);
	if (!asks_for_window(request))
		placed.row = max(request->row, 0);
	for (bool first = true; (length = read_line(line)) >= 0; first = false) {
		int width, mark = first && !strncmp(line, "\xef\xbb\xbf", 3) ? 3 : 0;

		if (first && (!strncmp(line, "\xff\xfe", 2) || !strncmp(line, "\xfe\xff", 2)))
			fail("--follow cannot read UTF-16; convert it to UTF-8");
		width = show(display, &placed, line + mark, length - mark);
		/* So that a short line leaves nothing of a long one. */
		placed.cover = max(placed.cover, width);
	}
}
