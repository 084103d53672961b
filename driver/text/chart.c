// SPDX-License-Identifier: GPL-2.0-only
/* Converts a user's chart into the kind of table that the built-in ROMs have. */

#include <linux/errno.h>
#include <linux/string.h>

#include "chart.h"
#include "unicode.h"

/* A character that is there already keeps its code. */
static void add(struct lcd_chart *chart, u32 character, u8 code)
{
	unsigned int i;

	if (lcd_rom_code(&chart->rom, character) >= 0)
		return;
	if (character == code && code < 0x80) {
		chart->rom.ascii[code / 32] |= 1U << code % 32;
		return;
	}
	for (i = chart->rom.codes.count++; i && chart->pairs[i - 1].key > character; i--)
		chart->pairs[i] = chart->pairs[i - 1];
	chart->pairs[i] = (struct lcd_pair) { character, code };
}

/* Characters look the same if the font has one glyph for them. */
static void add_twins(struct lcd_chart *chart, u32 character, u8 code)
{
	unsigned int i, glyph = lcd_font_glyph(character);

	for (i = 0; glyph && i < lcd_font.count; i++)
		if (lcd_font.pairs[i].value == glyph)
			add(chart, lcd_font.pairs[i].key, code);
}

int lcd_chart_build(struct lcd_chart *chart, const u32 characters[LCD_NR_CODES])
{
	unsigned int code;

	for (code = 0; code < LCD_NR_CODES; code++)
		if (characters[code] && (code < HD44780_FIRST_ROM_CODE ||
					 !lcd_is_printable(characters[code])))
			return -EINVAL;
	if (characters[' '] != ' ')
		return -EINVAL;

	chart->rom = (struct lcd_rom) { .codes.pairs = chart->pairs };
	/* Other codes may be blank too, but the planner counts on this one. */
	add(chart, ' ', ' ');
	for (code = 0; code < LCD_NR_CODES; code++)
		if (characters[code])
			add(chart, characters[code], code);
	for (code = 0; code < LCD_NR_CODES; code++)
		add_twins(chart, characters[code], code);
	return 0;
}
