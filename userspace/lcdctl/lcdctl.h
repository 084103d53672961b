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

/* What the flags tell setup. A number is UNSET, and a text NULL, if it must ask. */
struct answers {
	int board;	/* an index into board_names */
	int address;
	const char *pins;
	int light;	/* 1 if it is active low */
	const char *size;
	int rom;
	int save;
	bool yes;
};

/* The command line. A number that was not given is UNSET. */
struct request {
	const char *device;
	int row;
	int column;
	int width;
	int height;
	int alignment;
	int overflow;	/* an index into overflow_names */
	int lifetime_ms;
	int pause_ms;
	int bus;
	bool escapes;
	bool no_newline;
	bool release;
	struct answers setup;

	char given[32];	/* the letters of the options, but for the device */
	int argc;	/* the operands after the command */
	char **argv;
};

static const struct request empty_request = {
	.row = UNSET, .column = UNSET, .width = UNSET, .height = UNSET, .alignment = UNSET,
	.overflow = UNSET, .lifetime_ms = UNSET, .pause_ms = UNSET, .bus = UNSET,
	.setup = { .board = UNSET, .address = UNSET, .light = UNSET, .rom = UNSET, .save = UNSET },
};

/* Both end with NULL. */
extern const char *const board_names[];
extern const char *const overflow_names[];

struct display {
	const char *path;
	int fd;
	char sysfs[SYSFS_SIZE];
	struct gpiolcd_info info;
	const struct lcd_rom *rom;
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
/* Prints a code point as UTF-8. */
void print_character(u32 character, FILE *out);

/* print.c */
/* The cells that were asked for, or those up to the end of the row. */
int field_width(const struct display *display, const struct request *request);
/* Places and aligns the lines of @text as @request says, in a single write. */
void print_text(const struct display *display, const struct request *request,
		const char *text, size_t size);
/* Replaces the screen with the lines of @text, and waits for the panel. */
void show_screen(const struct display *display, const char *text);

/* windows.c */
bool asks_for_window(const struct request *request);
/* The window for a text of @lines. Fails if it does not fit the glass. */
struct gpiolcd_window window_for(const struct display *display, const struct request *request,
				 int lines);
struct gpiolcd_windows open_windows(const struct display *display);
void print_windows(const struct display *display);

/* Each returns only if it has succeeded. */
void command_print(const struct display *display, const struct request *request);
void command_page(const struct display *display, const struct request *request);
void command_bar(const struct display *display, const struct request *request);
void command_big(const struct display *display, const struct request *request);
void command_rom(const struct display *display, const struct request *request);
void command_codes(const struct display *display, const struct request *request);
void command_chart(const struct display *display, const struct request *request);
void command_check(const struct display *display, const struct request *request);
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
int command_setup(const struct request *request);
int command_attach(const struct request *request);
int command_doctor(const struct request *request);

#endif
