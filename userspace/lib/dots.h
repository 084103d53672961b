/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LIB_DOTS_H
#define LIB_DOTS_H

#define DOTS_ACROSS	5
#define DOTS_DOWN	8

/* Returns the row of a glyph for five dots such as .###., or -1 for any other @word. */
static inline int glyph_dots(const char *word, size_t size)
{
	int row = 0;

	if (size != DOTS_ACROSS)
		return -1;
	for (size_t i = 0; i < size; i++) {
		if (!word[i] || !strchr("#Xx*1._-0", word[i]))
			return -1;
		row = row << 1 | !!strchr("#Xx*1", word[i]);
	}
	return row;
}

#endif
