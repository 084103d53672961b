// SPDX-License-Identifier: GPL-2.0-only
/*
 * Half of the Greek and Cyrillic capitals are Latin ones, and few of the small
 * letters are. So a script whose letters do not fit the slots shows in capitals:
 * all of it, so that no word is mixed.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "capitals.h"
#include "text/unicode.h"

enum place { NOWHERE, STANDING, MOVING };

/* One count of the glyphs that the view needs. */
struct census {
	struct lcd_tally *tally;
	const struct lcd_rom *rom;
	unsigned int capitals;

	unsigned int small;	/* the scripts that need a glyph for a small letter */
	unsigned int standing;	/* glyphs that are always in view */
	unsigned int moving;	/* further glyphs, anywhere in a marquee */
};

u32 lcd_in_case(u32 character, unsigned int scripts)
{
	return lcd_script(character) & scripts ? lcd_capital(character) : character;
}

/* Counts a character. Returns its glyph, or 0 if it needs none or is always in view. */
static unsigned int note(struct census *census, u32 character, enum place place)
{
	u8 *places = census->tally->places;
	unsigned int glyph;

	character = lcd_in_case(character, census->capitals);
	if (lcd_rom_code(census->rom, character) >= 0)
		return 0;
	glyph = lcd_font_glyph(character);
	if (glyph && lcd_capital(character) != character)
		census->small |= lcd_script(character);
	if (!glyph || places[glyph] == STANDING)
		return 0;

	if (!places[glyph] && place == STANDING)
		census->standing++;
	else if (!places[glyph])
		census->moving++;
	places[glyph] = place;
	return glyph;
}

/* The most glyphs that a marquee of @width cells needs at once, beyond the static ones. */
static unsigned int peak_of(struct census *census, const struct lcd_row *row,
			    unsigned int width)
{
	unsigned int i, distinct = 0, peak = 0, period = row->motion.period;
	u16 *glyphs = census->tally->glyphs;
	u8 *counts = census->tally->counts;

	for (i = 0; i < period; i++)
		glyphs[i] = note(census, lcd_row_cell(row, i), MOVING);

	/* Slides over one whole period, and then out again to leave the counts at 0. */
	for (i = 0; i < period + 2 * width; i++) {
		if (i >= width && glyphs[(i - width) % period])
			distinct -= !--counts[glyphs[(i - width) % period]];
		if (i < period + width && glyphs[i % period])
			distinct += !counts[glyphs[i % period]]++;
		peak = max(peak, distinct);
	}
	return peak;
}

/* How far the marquee that starts at @first reaches; 0 if it started earlier. */
static unsigned int width_from(const struct lcd_view *view, unsigned int first,
			       unsigned int cells)
{
	unsigned int cell, last = first;

	for (cell = first; cell--; )
		if (view->moving[cell] == view->moving[first])
			return 0;
	for (cell = first; cell < cells; cell++)
		if (view->moving[cell] == view->moving[first])
			last = cell;
	return last - first + 1;
}

/* This is exact for one marquee. For several it is an upper bound. */
static unsigned int slots_needed(struct census *census, const struct lcd_view *view,
				 unsigned int cells)
{
	unsigned int cell, width, peaks = 0;

	memset(census->tally->places, NOWHERE, sizeof(census->tally->places));
	memset(census->tally->counts, 0, sizeof(census->tally->counts));
	for (cell = 0; cell < cells; cell++)
		if (!view->moving[cell])
			note(census, view->cells[cell], STANDING);
	for (cell = 0; cell < cells; cell++) {
		width = view->moving[cell] ? width_from(view, cell, cells) : 0;
		if (width)
			peaks += peak_of(census, view->moving[cell], width);
	}
	return census->standing + min(peaks, census->moving);
}

unsigned int lcd_choose_capitals(struct lcd_tally *tally, const struct lcd_view *view,
				 const struct lcd_screen *screen, unsigned int slots)
{
	struct census as_written = { .tally = tally, .rom = screen->rom };
	unsigned int cells = lcd_cells(screen->geometry);
	unsigned int scripts, needed, best = 0;
	unsigned int fewest = slots_needed(&as_written, view, cells);

	/* Use capitals for one script if that is enough, and otherwise for both. */
	for (scripts = 1; scripts <= as_written.small && fewest > slots; scripts++) {
		struct census census = { .tally = tally, .rom = screen->rom, .capitals = scripts };

		if (scripts & ~as_written.small)
			continue;
		needed = slots_needed(&census, view, cells);
		if (needed <= fewest) {
			fewest = needed;
			best = scripts;
		}
	}
	return best;
}
