// SPDX-License-Identifier: GPL-2.0-only
/* Plain rows come first, because their numbers are hex even between braces. */

#include "glyph_file.h"
#include "glyph_list.h"

const char *glyph_file_parse(struct glyph_file *glyph, const char *text, size_t size,
			     unsigned int max_rows)
{
	const char *rows_error, *list_error;
	struct glyph_file listed;

	max_rows = min(max_rows, GLYPH_MAX_ROWS);
	rows_error = glyph_rows_parse(glyph, text, size, max_rows);
	if (!rows_error)
		return NULL;

	list_error = glyph_list_parse(&listed, text, size, max_rows);
	if (listed.nr_rows) {
		*glyph = listed;
		return list_error;
	}
	if (memchr(text, '=', size) || memchr(text, '[', size) || memchr(text, '(', size))
		return "no list of seven or more rows starts here";
	return rows_error;
}
