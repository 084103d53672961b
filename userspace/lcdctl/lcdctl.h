/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_H
#define LCDCTL_H

#include "gpiolcd.h"

#define EXIT_USAGE	2
#define UNSET		(-1)
#define SYSFS_SIZE	64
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

/* main.c */
__attribute__((format(printf, 1, 2))) _Noreturn void fail(const char *format, ...);
__attribute__((format(printf, 1, 2))) _Noreturn void usage_error(const char *format, ...);
int parse_number(const char *text, const char *what, int max);
int parse_choice(const char *text, const char *what, const char *const *choices);

/* display.c */
void sysfs_directory(char directory[SYSFS_SIZE], dev_t device);
void display_open(struct display *display, const char *path, int flags);
void display_ioctl(const struct display *display, unsigned long command, void *argument);
void display_write(const struct display *display, const void *bytes, size_t size);
void display_sync(const struct display *display);
void display_require_cell(const struct display *display, int row, int column);
__attribute__((format(printf, 3, 4)))
ssize_t read_small_file(char *buffer, size_t size, const char *path_format, ...);

/* input.c */
char *read_input(const char *path, size_t *size);
char *join_operands(const struct request *request, size_t *size);

/* print.c */
int field_width(const struct display *display, const struct request *request);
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

/* doctor.c; returns the exit status. */
int run_doctor(const char *path);

#endif
