// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tries each format of glyph file in turn. Plain rows come first, because their numbers are hex
 * even between braces.
 */

#include "glyph_config.h"
#include "glyph_file.h"
#include "glyph_list.h"
#include "glyph_rows.h"

static const char *parse(struct glyph_set *set, const char *text, size_t size)
{
	static const char *(*const others[])(struct glyph_set *, const char *, size_t) = {
		glyph_config_parse, glyph_list_parse,
	};
	const struct glyph_set empty = *set;
	const char *rows_error = glyph_rows_parse(set, text, size);

	if (!rows_error)
		return NULL;

	for (size_t i = 0; i < ARRAY_SIZE(others); i++) {
		struct glyph_set other = empty;
		const char *error = others[i](&other, text, size);

		if (error || other.seen) {
			*set = other;
			return error;
		}
	}
	if (memchr(text, '=', size) || memchr(text, '[', size) || memchr(text, '(', size))
		return "no list of seven or more rows starts here";
	return rows_error;
}

const char *glyph_file_parse(struct glyph_set *set, const char *text, size_t size,
			     unsigned int max_rows, const char *pick)
{
	const char *error;

	*set = (struct glyph_set) { .max_rows = min(max_rows, GLYPH_MAX_ROWS), .pick = pick };
	error = parse(set, text, size);
	if (error || pick || set->seen <= MAX_GLYPHS)
		return error;
	set->line = set->ninth_line;
	return "more than eight glyphs; take one with --pick and its name or number";
}
