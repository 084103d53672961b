/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_UNICODE_H
#define GPIOLCD_UNICODE_H

#include <linux/types.h>

#include "tables.h"

/* As on the Linux console, U+F000 + n is the character code n. */
#define LCD_DIRECT	0xf000

static inline bool lcd_is_direct(u32 character)
{
	return (character & ~0xffU) == LCD_DIRECT;
}

/* Returns -ENOENT if the ROM has no such shape. */
int lcd_rom_code(const struct lcd_rom *rom, u32 character);
/* A character that shows @code when it is written. */
u32 lcd_rom_character(const struct lcd_rom *rom, u8 code);
/* The best that the ROM alone can do. */
u8 lcd_code_or_stand_in(const struct lcd_rom *rom, u32 character);
/* Whether that is nearly as good as the character, as 3 is for Cyrillic Ze. */
bool lcd_has_close_stand_in(u32 character);
/* The capital of a Greek or Cyrillic letter, in Greek without accent; else itself. */
u32 lcd_capital(u32 character);

/* The next seven functions return 0 for a character that they do not apply to. */

/* An index into lcd_glyphs. */
unsigned int lcd_font_glyph(u32 character);
u32 lcd_compose(u32 base, u32 mark);
/* The letter without the mark that it can best spare, such as a tone. */
u32 lcd_plainer(u32 character);
/* Up to four ASCII characters for a ligature or the like, the first in the low byte. */
u32 lcd_spell_out(const struct lcd_rom *rom, u32 character);
/* If the ROM needs two cells, puts the first in *@character and returns the second. */
u32 lcd_split_kana(const struct lcd_rom *rom, u32 *character);
/* The ROM's own cell for a combining kana mark. */
u32 lcd_spacing_mark(const struct lcd_rom *rom, u32 mark);
/* What an ASCII character means in DEC's line-drawing set. */
u32 lcd_line_drawing(u32 character);

bool lcd_is_zero_width(u32 character);
/* Whether it is a Unicode character that takes a cell. */
bool lcd_is_printable(u32 character);
/* This goes by the Unicode block, and so is not exact. */
bool lcd_is_letter(u32 character);
/* A row may break after these two kinds of character. */
bool lcd_is_blank(u32 character);
bool lcd_is_hyphen(u32 character);

#endif
