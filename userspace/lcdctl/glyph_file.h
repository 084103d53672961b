/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_GLYPH_FILE_H
#define LCDCTL_GLYPH_FILE_H

#include <stddef.h>

/* The cursor's row may be left out. */
#define GLYPH_MIN_ROWS	7
#define GLYPH_MAX_ROWS	16

struct glyph_file {
	unsigned char rows[GLYPH_MAX_ROWS];
	unsigned int nr_rows;
	unsigned int line;	/* of the error */
};

/* Returns NULL, or what is wrong. */
const char *glyph_file_parse(struct glyph_file *glyph, const char *text, size_t size,
			     unsigned int max_rows);

#endif
