/* SPDX-License-Identifier: GPL-2.0-only */
/* What the readers of glyph files fill. Each error is a text, or NULL for none. */
#ifndef LCDCTL_GLYPH_SET_H
#define LCDCTL_GLYPH_SET_H

#define GLYPH_WIDTH	5
#define GLYPH_DOTS	0x1f
/* The cursor's row may be left out. */
#define GLYPH_MIN_ROWS	7
#define GLYPH_MAX_ROWS	16
#define MAX_GLYPHS	8
#define GLYPH_TOO_SHORT	"the glyph ends before its seventh row"
#define GLYPH_TOO_LONG	"more rows than a glyph of this display has"

/* Rows that follow each other: one glyph, or several of the full height. */
struct glyph_run {
	unsigned int count;
	u8 rows[MAX_GLYPHS * GLYPH_MAX_ROWS];
	unsigned int lines[MAX_GLYPHS * GLYPH_MAX_ROWS];
};

/* It starts with @max_rows set and all else zero. */
struct glyph_set {
	unsigned int max_rows;
	unsigned int count;
	u8 glyphs[MAX_GLYPHS][GLYPH_MAX_ROWS];

	unsigned int line;	/* of the error */
	bool may_be_decimal;	/* it was read as hex, and would differ as decimal */
	bool too_wide;		/* a row has had more than five dots */
};

const char *glyph_run_add(struct glyph_run *run, unsigned int row, unsigned int line);
/* @run has at least GLYPH_MIN_ROWS. */
const char *glyph_set_add(struct glyph_set *set, const struct glyph_run *run);

#endif
