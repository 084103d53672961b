// SPDX-License-Identifier: GPL-2.0-only
/* Any bytes as a glyph file: an error has a true line, a glyph a true shape. */

#include "formats/glyph_file.h"
#include "fuzz.h"

static void check(const char *text, size_t size, unsigned int max_rows)
{
	char art[GLYPH_MAX_ROWS * 6], *end = art;
	struct glyph_file glyph, again;

	if (glyph_file_parse(&glyph, text, size, max_rows)) {
		require_line_of(glyph.line, (const uint8_t *)text, size);
		return;
	}

	require(glyph.nr_rows >= GLYPH_MIN_ROWS && glyph.nr_rows <= max_rows);
	for (unsigned int row = 0; row < glyph.nr_rows; row++) {
		for (int dot = 4; dot >= 0; dot--)
			*end++ = glyph.rows[row] >> dot & 1 ? '#' : '.';
		*end++ = '\n';
	}
	require(!glyph_file_parse(&again, art, end - art, max_rows));
	require(!memcmp(glyph.rows, again.rows, sizeof(glyph.rows)));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	check((const char *)data, size, 8);
	check((const char *)data, size, 11);
	return 0;
}
