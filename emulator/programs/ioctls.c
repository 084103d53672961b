// SPDX-License-Identifier: GPL-2.0-only
/* Makes every ioctl by the public header, and prints what must not differ. */

#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <gpiolcd.h>

static int fd;

static void call(unsigned int command, void *argument)
{
	if (ioctl(fd, command, argument))
		err(1, "ioctl %#x", command);
	printf("%x ", command);
}

int main(void)
{
	struct gpiolcd_mode mode = { GPIOLCD_MODE_UNDERLINE, GPIOLCD_MODE_UNDERLINE, { 0 } };
	struct gpiolcd_glyph glyph = { .slot = 2, .rows = { 1, 2, 3, 4, 5, 6, 7, 8 } };
	struct gpiolcd_cursor cursor = { .column = 3, .row = 1 };
	struct gpiolcd_shift shift = { .columns = -1 };
	struct gpiolcd_ram ram = { .chip = 0 };
	struct gpiolcd_self_test test;
	struct gpiolcd_info info;
	struct winsize size;

	fd = open("/dev/lcd", O_WRONLY);
	call(TIOCGWINSZ, &size);
	call(GPIOLCD_CLEAR, NULL);
	call(GPIOLCD_HOME, NULL);
	call(GPIOLCD_SET_CURSOR, &cursor);
	call(GPIOLCD_SET_MODE, &mode);
	call(GPIOLCD_SET_GLYPH, &glyph);
	if (write(fd, "\2!", 2) != 2)
		err(1, "write");
	call(GPIOLCD_SHIFT_CURSOR, &shift);
	call(GPIOLCD_SHIFT_DISPLAY, &shift);
	call(GPIOLCD_GET_INFO, &info);
	call(GPIOLCD_GET_CURSOR, &cursor);
	call(GPIOLCD_GET_MODE, &mode);
	call(GPIOLCD_GET_GLYPH, &glyph);
	call(GPIOLCD_RELEASE_GLYPH, &glyph);
	call(GPIOLCD_REINIT, NULL);
	call(GPIOLCD_REDRAW, NULL);
	call(GPIOLCD_READ_RAM, &ram);
	call(GPIOLCD_SELF_TEST, &test);

	printf("\n%ux%u glyphs %x cursor %u,%u mode %x address %x cgram %u passed %u\n",
	       size.ws_col, info.rows, info.user_glyphs, cursor.row, cursor.column,
	       mode.flags, ram.address, ram.cgram[23], test.passed);
	printf("%zu bits\n", 8 * sizeof(void *));
	return 0;
}
