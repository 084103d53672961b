// SPDX-License-Identifier: GPL-2.0-only
/* What the tables know about a single character. */

#include <linux/ctype.h>
#include <linux/errno.h>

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

static bool has_ascii(const struct lcd_rom *rom, u32 character)
{
	return character < 0x80 &&
	       (rom->ascii[character / 32] >> (character % 32) & 1);
}

int lcd_rom_code(const struct lcd_rom *rom, u32 character)
{
	int code;

	if (has_ascii(rom, character))
		return character;
	if (lcd_is_direct(character))
		return character - LCD_DIRECT;
	code = look_up(&rom->codes, character);
	return code ? code : -ENOENT;
}

u32 lcd_rom_character(const struct lcd_rom *rom, u8 code)
{
	const struct lcd_table *table = &rom->codes;
	unsigned int i;

	if (has_ascii(rom, code))
		return code;
	for (i = 0; i < table->count; i++)
		if (table->pairs[i].value == code)
			return table->pairs[i].key;
	return LCD_DIRECT + code;
}

u8 lcd_code_or_stand_in(const struct lcd_rom *rom, u32 character)
{
	int code = lcd_rom_code(rom, character);
	u32 stand_ins;

	if (code >= 0)
		return code;

	stand_ins = look_up(&lcd_stand_ins, character);
	code = lcd_rom_code(rom, lcd_plainer(character));
	if (code < 0)
		code = lcd_rom_code(rom, stand_ins >> 8);
	if (code < 0)
		code = lcd_rom_code(rom, stand_ins & 0xff);
	return code < 0 ? '?' : code;
}

unsigned int lcd_font_glyph(u32 character)
{
	return look_up(&lcd_font, character);
}

bool lcd_is_zero_width(u32 character)
{
	const struct lcd_pair *range = find_floor(&lcd_zero_width, character);

	return range && character <= range->value;
}

u32 lcd_compose(u32 base, u32 mark)
{
	if ((base | mark) > 0xffff)
		return 0;
	return look_up(&lcd_compositions, base << 16 | mark);
}

u32 lcd_spacing_mark(const struct lcd_rom *rom, u32 mark)
{
	if (mark != COMBINING_VOICED && mark != COMBINING_SEMI_VOICED)
		return 0;
	if (lcd_rom_code(rom, SPACING_VOICED) < 0)
		return 0;
	return mark - COMBINING_VOICED + SPACING_VOICED;
}

u32 lcd_split_kana(const struct lcd_rom *rom, u32 *character)
{
	u32 parts = look_up(&lcd_voiced_kana, *character);
	u32 mark = lcd_spacing_mark(rom, parts & 0xffff);

	if (mark)
		*character = parts >> 16;
	return mark;
}

u32 lcd_spell_out(const struct lcd_rom *rom, u32 character)
{
	u32 letters = look_up(&lcd_spellings, character);

	return letters && lcd_rom_code(rom, character) < 0 ? letters : 0;
}

u32 lcd_capital(u32 character)
{
	u32 capital = look_up(&lcd_capitals, character);

	return capital ? capital : character;
}

u32 lcd_plainer(u32 character)
{
	return look_up(&lcd_plainer_letters, character);
}

bool lcd_has_close_stand_in(u32 character)
{
	return look_up(&lcd_close_stand_ins, character);
}

u32 lcd_line_drawing(u32 character)
{
	return look_up(&lcd_dec_graphics, character);
}

bool lcd_is_printable(u32 character)
{
	return character >= ' ' && character <= 0x10ffff && (character & ~0x7ffU) != 0xd800 &&
	       !lcd_is_direct(character) && !lcd_is_zero_width(character);
}

/* In the raw encoding, a code is taken for the ASCII character that it mostly is. */
static u32 as_text(u32 character)
{
	return lcd_is_direct(character) ? character - LCD_DIRECT : character;
}

bool lcd_is_letter(u32 character)
{
	u32 c = as_text(character);

	if (c < 0x80)
		return isalpha(c);
	/* What lies between the alphabets and the kana is all symbols. */
	return (c >= 0xc0 && c < 0x2000) || (c >= 0x3040 && c < 0x1f000);
}

bool lcd_is_blank(u32 character)
{
	/* U+2007 is a figure space, which does not break. */
	return character == ' ' || character == 0x3000 ||
	       (character >= 0x2000 && character <= 0x200a && character != 0x2007);
}

bool lcd_is_hyphen(u32 character)
{
	return as_text(character) == '-' || character == 0x2010 ||
	       character == 0x2013 || character == 0x2014;
}
