// SPDX-License-Identifier: GPL-2.0-only
/* Pauses the driver and refreshes a window by the public header, and prints the results. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <gpiolcd.h>

static void call(int fd, unsigned int command, void *argument)
{
	printf("%x:%d ", command, ioctl(fd, command, argument) ? errno : 0);
}

static void show(int fd, struct gpiolcd_alert *alert, const char *text)
{
	call(fd, GPIOLCD_SELECT_ALERT, alert);
	if (write(fd, text, strlen(text)) < 0)
		err(1, "write");
}

int main(void)
{
	struct gpiolcd_alert raid = { .window = { .rows = 1, .columns = 4 }, .name = "raid" };
	struct gpiolcd_alert stream = { .name = "stream", .flags = GPIOLCD_ALERT_REFRESH };
	int pausing = open("/dev/lcd", O_RDONLY), fd = open("/dev/lcd", O_WRONLY);
	struct gpiolcd_self_test test;

	call(pausing, GPIOLCD_PAUSE, NULL);
	call(fd, GPIOLCD_PAUSE, NULL);
	show(fd, &raid, "RAID");
	show(fd, &stream, "0123456789");
	close(pausing);
	call(fd, GPIOLCD_SELF_TEST, &test);
	printf("\n%zu bits\n", 8 * sizeof(void *));
	return 0;
}
