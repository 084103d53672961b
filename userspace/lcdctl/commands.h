/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_COMMANDS_H
#define LCDCTL_COMMANDS_H

#include "common/display.h"

enum access {
	READS,
	WRITES,
	WRITES_IF_ASKED,	/* with no more than it must have, it only reads */
};

struct command {
	const char *name;
	const char *operands;	/* as the help shows them */
	const char *summary;
	const char *example;

	const char *options;	/* by their letters in options.c */
	int min_operands;
	int max_operands;
	enum access access;
	void (*run)(const struct display *display, const struct request *request);
	int (*run_alone)(const struct request *request);	/* instead of @run */
};

/* Ends with one that has no name. */
extern const struct command commands[];
/* A wrong @name is a usage error. */
const struct command *find_command(const char *name);

/* help.c: for one command, or for all if @command is NULL. */
void print_help(const struct command *command);

#endif
