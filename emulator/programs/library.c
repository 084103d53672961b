// SPDX-License-Identifier: GPL-2.0-only
/* The parts of libgpiolcd that Python does not use. */

#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <libgpiolcd.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

static void print_rows(struct gpiolcd *lcd)
{
	char text[256];

	assert(gpiolcd_read(lcd, text, sizeof(text)) == (int)strlen(text));
	fputs(text, stdout);
}

static int is_refused(int result, int number, const char *words)
{
	return result == -1 && errno == number && strstr(gpiolcd_error(), words);
}

int main(void)
{
	struct gpiolcd *lcd = gpiolcd_open(NULL), *frame = gpiolcd_open_frame(lcd);
	struct gpiolcd_window place = { .row = 1, .column = 10 };
	struct gpiolcd *window = gpiolcd_open_window(frame, &place, "own", 0);
	char start[4];

	for (int number = 0; number < 2; number++) {
		assert(!gpiolcd_print(frame, 0, 0, 0, GPIOLCD_RIGHT, number ? "two" : "\033c one"));
		assert(!gpiolcd_print(window, 0, number, 0, GPIOLCD_UNPADDED, "w"));
		print_rows(lcd);
		assert(!gpiolcd_commit(frame));
	}
	assert(gpiolcd_read(lcd, start, sizeof(start)) == 34 && !strcmp(start, "   "));

	assert(is_refused(gpiolcd_print(window, -1, 0, 0, 0, "x"), EINVAL, "the window has rows"));
	assert(is_refused(gpiolcd_bar(lcd, 0, 0, 0, NAN), EINVAL, "not a number"));
	assert(is_refused(gpiolcd_notice(lcd, NULL, 0, -5, 0, "x"), EINVAL, "lifetime"));
	assert(is_refused(gpiolcd_commit(window), EINVAL, "only a frame"));
	assert(is_refused(gpiolcd_remove_window(frame), EINVAL, "no window"));
	assert(is_refused(gpiolcd_set_cursor(window, 0, 0, 0), EINVAL, "belongs to the screen"));
	assert(is_refused(gpiolcd_clear(gpiolcd_open_frame(NULL)), EBADF, "not open"));
	print_rows(lcd);

	/* The file stays open for as long as any of the three does. */
	gpiolcd_close(lcd);
	assert(!gpiolcd_print(frame, 0, 0, 4, 0, "last") && !gpiolcd_commit(frame));
	assert(!gpiolcd_clear(frame));
	gpiolcd_close(frame);
	assert(!gpiolcd_wait(window) && fcntl(3, F_GETFD) == FD_CLOEXEC);
	gpiolcd_close(window);
	return fcntl(3, F_GETFD) != -1;
}
