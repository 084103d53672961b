/* SPDX-License-Identifier: GPL-2.0-only */
/* Finds the name and the position that source code gives its next glyph. */
#ifndef LCDCTL_GLYPH_NAMES_H
#define LCDCTL_GLYPH_NAMES_H

#include "glyph_set.h"

/* Before use, fill in @set and make all other members zero. */
struct glyph_names {
	struct glyph_set *set;
	const char *word;	/* the last one that could be a name */
	size_t length;
	enum { EXPECTS_NOTHING, EXPECTS_NAME, EXPECTS_POSITION } expects;
	unsigned int key_line;	/* of the last name that came before a colon */
};

/* The scanner reports each word or string, each = and :, and each number. */
void glyph_names_word(struct glyph_names *names, const char *word, size_t length);
void glyph_names_sign(struct glyph_names *names, char sign, unsigned int line);
void glyph_names_number(struct glyph_names *names, long number);

#endif
