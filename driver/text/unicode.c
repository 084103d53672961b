// SPDX-License-Identifier: GPL-2.0-only
/* What the tables know about a single character. */

#include <linux/errno.h>

#include "tables.h"
#include "unicode.h"

#define COMBINING_VOICED	0x3099
#define COMBINING_SEMI_VOICED	0x309a
#define SPACING_VOICED		0x309b

/* The last pair whose key is not above @key, or NULL. */
static const struct lcd_pair *find_floor(const struct lcd_table *table, u32 key)
{
	unsigned int low = 0, high = table->count;

	while (low < high) {
		unsigned int middle = low + (high - low) / 2;

		if (table->pairs[middle].key <= key)
			low = middle + 1;
		else
			high = middle;
	}
	return low ? &table->pairs[low - 1] : NULL;
}

static u32 look_up(const struct lcd_table *table, u32 key)
{
	const struct lcd_pair *pair = find_floor(table, key);

	return pair && pair->key == key ? pair->value : 0;
}

static bool has_ascii(enum gpiolcd_rom rom, u32 character)
{
	return character < 0x80 &&
	       (lcd_roms[rom].ascii[character / 32] >> (character % 32) & 1);
}

/* Returns -ENOENT if the ROM has no such shape. */
int lcd_rom_code(enum gpiolcd_rom rom, u32 character)
{
	int code;

	if (has_ascii(rom, character))
		return character;
	if (lcd_is_direct(character))
		return character - LCD_DIRECT;
	code = look_up(&lcd_roms[rom].codes, character);
	return code ?: -ENOENT;
}

/* A character that shows @code when it is written. */
u32 lcd_rom_character(enum gpiolcd_rom rom, u8 code)
{
	const struct lcd_table *table = &lcd_roms[rom].codes;
	unsigned int i;

	if (has_ascii(rom, code))
		return code;
	for (i = 0; i < table->count; i++)
		if (table->pairs[i].value == code)
			return table->pairs[i].key;
	return LCD_DIRECT + code;
}

/* The best that the ROM alone can do. */
u8 lcd_code_or_stand_in(enum gpiolcd_rom rom, u32 character)
{
	int code = lcd_rom_code(rom, character);
	u32 stand_ins;

	if (code >= 0)
		return code;

	stand_ins = look_up(&lcd_stand_ins, character);
	code = lcd_rom_code(rom, stand_ins >> 8);
	if (code < 0)
		code = lcd_rom_code(rom, stand_ins & 0xff);
	return code < 0 ? '?' : code;
}

/* Returns an index into lcd_glyphs, or 0. */
unsigned int lcd_font_glyph(u32 character)
{
	return look_up(&lcd_font, character);
}

bool lcd_is_zero_width(u32 character)
{
	const struct lcd_pair *range = find_floor(&lcd_zero_width, character);

	return range && character <= range->value;
}

/* Returns 0 if the two do not compose. */
u32 lcd_compose(u32 base, u32 mark)
{
	if ((base | mark) > 0xffff)
		return 0;
	return look_up(&lcd_compositions, base << 16 | mark);
}

/* The ROM's own cell for a combining kana mark, or 0. */
u32 lcd_spacing_mark(enum gpiolcd_rom rom, u32 mark)
{
	if (mark != COMBINING_VOICED && mark != COMBINING_SEMI_VOICED)
		return 0;
	if (lcd_rom_code(rom, SPACING_VOICED) < 0)
		return 0;
	return mark - COMBINING_VOICED + SPACING_VOICED;
}

/*
 * If the ROM shows @character as two cells, replaces it with the first and
 * returns the second. Otherwise returns 0.
 */
u32 lcd_split_kana(enum gpiolcd_rom rom, u32 *character)
{
	u32 parts = look_up(&lcd_voiced_kana, *character);
	u32 mark = lcd_spacing_mark(rom, parts & 0xffff);

	if (mark)
		*character = parts >> 16;
	return mark;
}
