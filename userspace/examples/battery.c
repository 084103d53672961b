// SPDX-License-Identifier: GPL-2.0-only
/* Defines a glyph and shows it in the top right corner. cc -o battery battery.c */

#include <fcntl.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <gpiolcd.h>

int main(void)
{
	struct gpiolcd_glyph battery = {
		.slot = 1,
		.rows = { 0x0e, 0x1b, 0x11, 0x11, 0x1f, 0x1f, 0x1f },
	};
	struct gpiolcd_cursor corner = { .row = 0 };
	int fd = open("/dev/lcd", O_WRONLY);
	struct gpiolcd_info info;

	if (fd < 0 || ioctl(fd, GPIOLCD_GET_INFO, &info))
		goto failed;

	corner.column = info.columns - 4;
	if (ioctl(fd, GPIOLCD_SET_GLYPH, &battery) ||
	    ioctl(fd, GPIOLCD_SET_CURSOR, &corner) ||
	    write(fd, "50%\1", 4) != 4 ||	/* the byte 1 shows slot 1 */
	    fsync(fd))
		goto failed;
	return 0;

failed:
	perror("/dev/lcd");
	return 1;
}
