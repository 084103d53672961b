/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_GLYPH_ROWS_H
#define LCDCTL_GLYPH_ROWS_H

#include <stddef.h>

#define GLYPH_WIDTH	5
/* The cursor's row may be left out. */
#define GLYPH_MIN_ROWS	7
#define GLYPH_MAX_ROWS	16
#define GLYPH_TOO_LONG	"more rows than a glyph of this display has"

struct glyph_file {
	unsigned char rows[GLYPH_MAX_ROWS];
	unsigned int nr_rows;
	unsigned int line;	/* of the error */
	bool may_be_decimal;	/* it was read as hex, and would differ as decimal */
};

/* The row that five dots such as .###. or 01110 stand for, or -1. */
int glyph_dots(const char *word, size_t size);
/* Returns NULL, or what is wrong. */
const char *glyph_rows_parse(struct glyph_file *glyph, const char *text, size_t size,
			     unsigned int max_rows);

#endif
