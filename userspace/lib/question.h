/* SPDX-License-Identifier: GPL-2.0-only */
/* question.c takes the keys, and question_kinds.c has what each kind of question shows. */
#ifndef LIB_QUESTION_H
#define LIB_QUESTION_H

#include "area.h"

struct question_kind {
	int (*draw)(struct gpiolcd_question *question, struct gpiolcd *window);
	int up;		/* the step of the key Up; a knob's clockwise step is always 1 */
	bool toggles;	/* each button leads to the other of two values */
};

struct gpiolcd_question {
	const struct question_kind *kind;
	/* The index of an item, or a number in units of its last decimal. */
	long long value, least, most, step;
	int decimals;
	char number[32];
	char *title;
	char **items;
	int top;		/* the first item in view */

	struct gpiolcd *lcd;
	struct gpiolcd_keys *keys;
	int outcome;
	int timeout_ms;
	long long used_us;	/* when it was opened, or had its last key */
	bool holds_light;

	struct gpiolcd_key_event last;
	int streak;		/* of quick steps in one direction */
};

/* Opens the keys and shows the question. If that fails, it frees it and returns NULL. */
struct gpiolcd_question *question_open(struct gpiolcd_question *question, struct gpiolcd *lcd);

#endif
