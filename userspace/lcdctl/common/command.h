/* SPDX-License-Identifier: GPL-2.0-only */
/* A command and its options. Each command is defined beside its code. */
#ifndef LCDCTL_COMMAND_H
#define LCDCTL_COMMAND_H

#include "display.h"

struct flag {
	const char *name;
	const char *value;	/* as the help shows it; NULL if it takes none */
	const char *help;

	/* Stores @text in the member of struct request that is at @offset. */
	void (*take)(const struct flag *flag, const char *text, void *member);
	size_t offset;
	const char *what;	/* a message's word for the value */
	const char *const *choices;
	char letter;		/* of its short form, or 0 */
};

#define INTO(member)	offsetof(struct request, member)
#define FLAGS(...)	((const struct flag *const[]) { __VA_ARGS__, NULL })

/* These store a bool, a text, an index into @choices, and a time in milliseconds. */
void take_switch(const struct flag *flag, const char *text, void *member);
void take_text(const struct flag *flag, const char *text, void *member);
void take_choice(const struct flag *flag, const char *text, void *member);
void take_seconds(const struct flag *flag, const char *text, void *member);

/* The options that several commands have. */
extern const struct flag row_flag, column_flag, width_flag, align_flag, escapes_flag, blink_flag,
	follow_flag, height_flag, overflow_flag, for_flag, name_flag, light_flag, timeout_flag,
	bus_flag;

#define FIELD_FLAGS	&row_flag, &column_flag, &width_flag
#define WINDOW_FLAGS	&height_flag, &for_flag, &name_flag, &light_flag

enum access {
	READS,
	WRITES,
	WRITES_IF_ASKED,	/* it only reads, unless it has options or further operands */
};

struct command {
	const char *name;
	const char *operands;	/* as the help shows them */
	const char *summary;
	const char *example;

	const struct flag *const *flags;	/* or NULL */
	int min_operands;
	int max_operands;
	enum access access;
	bool takes_the_rest;	/* no option follows its first operand */
	/*
	 * A command has one of these. run() gets an open display, and returns only after success.
	 */
	void (*run)(const struct display *display, const struct request *request);
	int (*run_alone)(const struct request *request);
};

#endif
