// SPDX-License-Identifier: GPL-2.0-only
/* Any bytes as a glyph file: an error has a true line, a glyph a true shape. */

#include "formats/glyph_file.h"
#include "fuzz.h"

static void check(const char *text, size_t size, unsigned int max_rows)
{
	char art[MAX_GLYPHS * GLYPH_MAX_ROWS * 6], *end = art;
	struct glyph_set glyph, again;

	if (glyph_file_parse(&glyph, text, size, max_rows, NULL)) {
		require_line_of(glyph.line, (const uint8_t *)text, size);
		return;
	}

	require(glyph.count >= 1 && glyph.count <= MAX_GLYPHS);
	for (unsigned int row = 0; row < glyph.count * max_rows; row++) {
		unsigned int dots = glyph.glyphs[row / max_rows][row % max_rows];

		for (int dot = 4; dot >= 0; dot--)
			*end++ = dots >> dot & 1 ? '#' : '.';
		*end++ = '\n';
	}
	require(!glyph_file_parse(&again, art, end - art, max_rows, NULL));
	require(again.count == glyph.count &&
		!memcmp(glyph.glyphs, again.glyphs, sizeof(glyph.glyphs)));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	check((const char *)data, size, 8);
	check((const char *)data, size, 11);
	return 0;
}
