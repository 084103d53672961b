// SPDX-License-Identifier: GPL-2.0-only
/* Code points to cells: several may share one, and one may take several. */

#include "cluster.h"
#include "unicode.h"

#define ZERO_WIDTH_JOINER	0x200d
#define FIRST_KANA		0x3041
#define ANY_FLAG		0x1f3f3

static bool is_flag_letter(u32 character)
{
	return character >= 0x1f1e6 && character <= 0x1f1ff;
}

/* Combining, spacing, or of half width. */
static bool is_voicing_mark(u32 character)
{
	return (character >= 0x3099 && character <= 0x309c) || (character & ~1U) == 0xff9e;
}

/* The Unicode blocks of emoji. A joiner merges two of these, but never two letters. */
static bool is_picture(u32 character)
{
	return (character >= 0x2190 && character <= 0x2bff) ||
	       (character >= 0x1f000 && character <= 0x1faff && !is_flag_letter(character));
}

static void add_cell(struct lcd_cluster *cluster, struct lcd_cells *cells, u32 character)
{
	cells->added[cells->count++] = character;
	cluster->last = character;
	cluster->joining = is_flag_letter(character);
}

static void add_mark(struct lcd_cluster *cluster, const struct lcd_rom *rom, u32 mark,
		     struct lcd_cells *cells)
{
	u32 spacing = lcd_spacing_mark(rom, mark);
	u32 composed = lcd_compose(cluster->last, mark);

	if (spacing) {
		add_cell(cluster, cells, spacing);
	} else if (composed) {
		cluster->last = composed;
		cells->amended = true;
	} else if (mark == ZERO_WIDTH_JOINER && is_picture(cluster->last)) {
		cluster->joining = true;
	}
}

static bool joins(const struct lcd_cluster *cluster, u32 character)
{
	return cluster->joining && (is_flag_letter(cluster->last) ? is_flag_letter(character) :
								    is_picture(character));
}

void lcd_cluster_add(struct lcd_cluster *cluster, const struct lcd_rom *rom,
		     u32 character, struct lcd_cells *cells)
{
	u32 letters, second;

	cells->amended = false;
	cells->continues = cluster->last >= FIRST_KANA && is_voicing_mark(character);
	cells->count = 0;

	if (lcd_is_zero_width(character)) {
		if (cluster->last)
			add_mark(cluster, rom, character, cells);
	} else if (joins(cluster, character)) {
		cluster->joining = false;
		/*
		 * Store a whole flag. Half of one, read back and written again, would join
		 * the next.
		 */
		cells->amended = is_flag_letter(character);
		if (cells->amended)
			cluster->last = ANY_FLAG;
	} else {
		for (letters = lcd_spell_out(rom, character); letters; letters >>= 8)
			add_cell(cluster, cells, letters & 0xff);
		if (cells->count)
			return;
		second = lcd_split_kana(rom, &character);
		add_cell(cluster, cells, character);
		if (second)
			add_cell(cluster, cells, second);
	}
}
