/* SPDX-License-Identifier: GPL-2.0-only */
/* The device file and its attributes. */
#ifndef LIB_DISPLAY_H
#define LIB_DISPLAY_H

#include "error.h"
#include "libgpiolcd.h"

#define UNSET		(-1)
#define SYSFS_SIZE	64

struct display {
	const char *path;
	int fd, flags;
	dev_t number;
	char sysfs[SYSFS_SIZE];
	struct gpiolcd_info info;
	const struct lcd_rom *rom;
	struct lcd_chart *chart;	/* has @rom if a chart is loaded, and else is NULL */
	struct simulated_file *simulated;	/* in the place of @fd, or NULL */
	bool raw;
	int overflow;	/* an index into overflow_names */
};

/* The list ends with NULL. */
extern const char *const overflow_names[];

/* What is in LCD_DEVICE, or else /dev/lcd. */
const char *usual_display(void);
void sysfs_directory(char directory[SYSFS_SIZE], dev_t device);

/* These fail as libgpiolcd.h says. @path must last as long as @display. */
int device_open(struct display *display, const char *path, int flags);
void device_close(struct display *display);
int device_ioctl(struct display *display, unsigned long command, void *argument);
int device_write(struct display *display, const void *bytes, size_t size);
ssize_t device_read(struct display *display, void *bytes, size_t size);
int device_sync(struct display *display);
/* The clock that the display's keys go by. */
long long device_now_us(const struct display *display);
/* Fails if the display's attributes are out of reach, as in a container. */
int device_need_sysfs(const struct display *display);

#endif
