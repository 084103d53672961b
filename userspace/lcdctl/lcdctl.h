/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_H
#define LCDCTL_H

#include "common.h"
#include "gpiolcd.h"

#define UNSET		(-1)
#define SYSFS_SIZE	64
#define DEVICE_SIZE	32
#define INPUT_LIMIT	65536

enum alignment {
	ALIGN_LEFT,
	ALIGN_CENTER,
	ALIGN_RIGHT,
};

/* The command line. */
struct request {
	const char *device;
	int row;
	int column;
	int width;
	int alignment;
	int bus;
	bool escapes;
	bool no_newline;
	bool release;
	int argc;	/* the operands after the command */
	char **argv;
};

struct display {
	const char *path;
	int fd;
	char sysfs[SYSFS_SIZE];
	struct gpiolcd_info info;
	bool raw;
	bool marquee;
};

/* display.c. Every failure ends the program. */
void sysfs_directory(char directory[SYSFS_SIZE], dev_t device);
/* Stores the path in /dev of the display below the sysfs directory @pattern, if any. */
bool find_device_file(const char *pattern, char device[DEVICE_SIZE]);
void display_open(struct display *display, const char *path, int flags);
void display_ioctl(const struct display *display, unsigned long command, void *argument);
void display_write(const struct display *display, const void *bytes, size_t size);
/* Returns when the panel shows all that was written. */
void display_sync(const struct display *display);
/* Fails if the cell is off the glass. Either part may be UNSET. */
void display_require_cell(const struct display *display, int row, int column);

/* input.c. The results last until the next call. */
/* All of a file, or of standard input for "-". UTF-16 becomes UTF-8. */
char *read_input(const char *path, size_t *size);
/* The operands, with one space between them and with -e applied. */
char *join_operands(const struct request *request, size_t *size);

/* print.c */
/* The cells that were asked for, or those up to the end of the row. */
int field_width(const struct display *display, const struct request *request);
/* Places and aligns the lines of @text as @request says, in a single write. */
void print_text(const struct display *display, const struct request *request,
		const char *text, size_t size);

/* Each returns only if it has succeeded. */
void command_print(const struct display *display, const struct request *request);
void command_bar(const struct display *display, const struct request *request);
void command_big(const struct display *display, const struct request *request);
void command_rom(const struct display *display, const struct request *request);
void command_clear(const struct display *display, const struct request *request);
void command_cursor(const struct display *display, const struct request *request);
void command_display(const struct display *display, const struct request *request);
void command_redraw(const struct display *display, const struct request *request);
void command_backlight(const struct display *display, const struct request *request);
void command_glyph(const struct display *display, const struct request *request);
void command_show(const struct display *display, const struct request *request);
void command_info(const struct display *display, const struct request *request);
void command_detach(const struct display *display, const struct request *request);

/* These open no display beforehand, and return the exit status. */
int command_attach(const struct request *request);
int command_doctor(const struct request *request);

#endif
