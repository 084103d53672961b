// SPDX-License-Identifier: GPL-2.0-only
/* Cuts runs of rows into glyphs, and keeps those that are wanted. */

#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#include "glyph_set.h"

const char *glyph_run_add(struct glyph_run *run, unsigned int row, unsigned int line)
{
	if (run->count == ARRAY_SIZE(run->rows))
		return "more than 1024 rows in one list";
	run->lines[run->count] = line;
	run->rows[run->count++] = row;
	return NULL;
}

void glyph_set_name(struct glyph_set *set, const char *name, size_t length)
{
	snprintf(set->name, sizeof(set->name), "%.*s", (int)length, name);
}

static bool picks_by_number(const struct glyph_set *set)
{
	return *set->pick && !set->pick[strspn(set->pick, "0123456789")];
}

bool glyph_set_skips(const struct glyph_set *set)
{
	return set->pick && !picks_by_number(set) && strcasecmp(set->pick, set->name) != 0;
}

/* Counts the next glyph, and returns whether it is to be kept. */
static bool is_wanted(struct glyph_set *set)
{
	size_t used = strlen(set->names), length = strlen(set->name);
	unsigned int number = set->seen++;

	if (length && used + length + 2 <= sizeof(set->names) &&
	    (used <= length || strcmp(set->names + used - length, set->name) != 0))
		snprintf(set->names + used, length + 2, " %s", set->name);
	if (!set->pick)
		return true;
	if (set->nr_positions == set->seen && number < MAX_GLYPHS)
		number = set->positions[number];
	if (picks_by_number(set))
		return strtoul(set->pick, NULL, 10) == number;
	if (glyph_set_skips(set) || set->namesakes++)
		return false;
	set->first_namesake = number;
	return true;
}

const char *glyph_set_add(struct glyph_set *set, const struct glyph_run *run)
{
	if (run->count > set->max_rows && run->count % set->max_rows) {
		set->line = run->lines[set->max_rows];
		return glyph_set_skips(set) ? NULL : GLYPH_TOO_LONG;
	}
	for (unsigned int first = 0; first < run->count; first += set->max_rows) {
		if (set->seen == MAX_GLYPHS)
			set->ninth_line = run->lines[first];
		if (!is_wanted(set) || set->count == MAX_GLYPHS)
			continue;
		for (unsigned int row = 0; row < min(set->max_rows, run->count); row++) {
			/* Dots beyond the fifth are dropped, as the controller does. */
			set->too_wide |= run->rows[first + row] > GLYPH_DOTS;
			set->glyphs[set->count][row] = run->rows[first + row] & GLYPH_DOTS;
		}
		set->count++;
	}
	return NULL;
}
