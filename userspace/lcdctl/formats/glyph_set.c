// SPDX-License-Identifier: GPL-2.0-only
/* Cuts runs of rows into glyphs. */

#include "glyph_set.h"

#define TOO_MANY	"more than eight glyphs"

const char *glyph_run_add(struct glyph_run *run, unsigned int row, unsigned int line)
{
	if (run->count == ARRAY_SIZE(run->rows))
		return TOO_MANY;
	run->lines[run->count] = line;
	run->rows[run->count++] = row;
	return NULL;
}

const char *glyph_set_add(struct glyph_set *set, const struct glyph_run *run)
{
	if (run->count > set->max_rows && run->count % set->max_rows) {
		set->line = run->lines[set->max_rows];
		return GLYPH_TOO_LONG;
	}
	for (unsigned int i = 0; i < run->count; i++) {
		if (i % set->max_rows == 0 && set->count++ == MAX_GLYPHS)
			return TOO_MANY;
		/* As the controller does with what a program sends it. */
		set->too_wide |= run->rows[i] > GLYPH_DOTS;
		set->glyphs[set->count - 1][i % set->max_rows] = run->rows[i] & GLYPH_DOTS;
	}
	return NULL;
}
