// SPDX-License-Identifier: GPL-2.0-only
/* Makes the ioctls for windows by the public header, and prints what must not differ. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <gpiolcd.h>

static int fd;

static void call(unsigned int command, void *argument)
{
	printf("%x:%d ", command, ioctl(fd, command, argument) ? errno : 0);
}

static void put(const char *text)
{
	if (write(fd, text, strlen(text)) < 0)
		err(1, "write");
}

int main(void)
{
	struct gpiolcd_window label = { .row = 1, .column = 2, .rows = 2, .columns = 6 };
	struct gpiolcd_window notice = { .row = 3, .lifetime_ms = 60000 };
	struct gpiolcd_window outside = { .row = 4 };
	struct gpiolcd_windows open_ones;
	struct gpiolcd_info info;
	struct winsize size;

	fd = open("/dev/lcd", O_WRONLY);
	call(GPIOLCD_SELECT_WINDOW, &notice);
	put("gone");
	call(GPIOLCD_CLOSE_WINDOWS, NULL);
	call(GPIOLCD_SELECT_WINDOW, &outside);
	label.overflow = GPIOLCD_OVERFLOW_WORD;
	call(GPIOLCD_SELECT_WINDOW, &label);
	call(TIOCGWINSZ, &size);
	put("one word");
	notice.overflow = GPIOLCD_OVERFLOW_CLIP;
	call(GPIOLCD_SELECT_WINDOW, &notice);
	put("a notice that is cut short");
	label.column = 10;
	call(GPIOLCD_SELECT_WINDOW, &label);
	put("closed");
	call(GPIOLCD_CLOSE_WINDOW, NULL);
	call(GPIOLCD_SELECT_SCREEN, NULL);
	put("screen");
	call(GPIOLCD_GET_WINDOWS, &open_ones);
	call(GPIOLCD_GET_INFO, &info);

	printf("\n%ux%u features %x\n", size.ws_col, size.ws_row, info.features);
	for (unsigned int i = 0; i < open_ones.count; i++) {
		const struct gpiolcd_window *window = &open_ones.windows[i];

		printf("%u,%u %ux%u overflow %u for %u s\n", window->row, window->column,
		       window->columns, window->rows, window->overflow,
		       (window->lifetime_ms + 999) / 1000);
	}
	printf("%zu bits\n", 8 * sizeof(void *));
	return 0;
}
