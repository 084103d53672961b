/* SPDX-License-Identifier: GPL-2.0-only */
/* The command line, as the commands get it. */
#ifndef LCDCTL_REQUEST_H
#define LCDCTL_REQUEST_H

#include "common.h"
#include "lib/display.h"

/* What the flags tell setup. A number is UNSET, and a text NULL, if it must ask. */
struct answers {
	int board;	/* an index into board_names */
	int address;
	const char *pins;
	int light;	/* 1 if it is active low */
	const char *size;
	int rom;
	int controller;	/* an index into controller_names */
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
	int timeout_ms;
	int bus;
	const char *name;	/* of an alert, or NULL */
	const char *pick;	/* the one glyph to take from a file, or NULL */
	bool light;
	bool escapes;
	bool no_newline;
	bool blink;
	bool follow;
	bool tall;
	bool loop;
	bool repeat;
	bool scroll;
	bool turns_by_keys;
	bool long_presses;
	bool release;
	bool report;
	bool help;
	struct {
		const char *title, *start, *least, *most, *step;
	} question;
	struct answers setup;

	/* What commands ask of print_text(). */
	int cover;	/* cells to fill at least, with blanks */
	bool refreshes;	/* the window has been shown before, and keeps its place */
	bool quiet;	/* no warning about text that does not show */

	bool has_options;	/* other than the device */
	int argc;	/* the operands after the command */
	char **argv;
};

static const struct request empty_request = {
	.row = UNSET, .column = UNSET, .width = UNSET, .height = UNSET, .alignment = UNSET,
	.overflow = UNSET, .lifetime_ms = UNSET, .pause_ms = UNSET, .bus = UNSET,
	.timeout_ms = UNSET,
	.setup = {
		.board = UNSET, .address = UNSET, .light = UNSET, .rom = UNSET,
		.controller = UNSET, .save = UNSET,
	},
};

#endif
