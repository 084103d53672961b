// SPDX-License-Identifier: GPL-2.0-only
/* Makes the ioctls for alerts by the public header, and prints what must not differ. */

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

static void show(struct gpiolcd_alert *alert, const char *text)
{
	call(GPIOLCD_SELECT_ALERT, alert);
	if (write(fd, text, strlen(text)) < 0)
		err(1, "write");
}

int main(void)
{
	struct gpiolcd_alert raid = { .window = { .row = 1, .rows = 1 }, .name = "raid" };
	struct gpiolcd_alert door = { .window = { .row = 1, .columns = 4 }, .name = "door" };
	struct gpiolcd_alert gone = { .name = "gone" }, wrong = { .name = "a b" };
	struct gpiolcd_light_hold hold = { .duration_ms = 60000 };
	struct gpiolcd_alerts open_ones = {};

	fd = open("/dev/lcd", O_WRONLY);
	door.window.lifetime_ms = 60000;
	door.flags = GPIOLCD_ALERT_LIGHT;
	show(&raid, "RAID DEGRADED");
	show(&door, "Door");
	show(&gone, "gone");
	call(GPIOLCD_CLOSE_ALERT, &gone);
	call(GPIOLCD_SELECT_ALERT, &wrong);
	call(GPIOLCD_CLOSE_WINDOWS, NULL);
	call(GPIOLCD_HOLD_LIGHT, &hold);
	call(GPIOLCD_GET_ALERTS, &open_ones);

	for (unsigned int i = 0; i < open_ones.count; i++) {
		const struct gpiolcd_alert *alert = &open_ones.alerts[i];

		printf("\n%s %u,%u %ux%u flags %x for %u s", alert->name, alert->window.row,
		       alert->window.column, alert->window.columns, alert->window.rows,
		       alert->flags, (alert->window.lifetime_ms + 999) / 1000);
	}
	printf("\n%zu bits\n", 8 * sizeof(void *));
	return 0;
}
