/* SPDX-License-Identifier: GPL-2.0-only */
/* The layout of tables.c, which is generated from the files in tables/. */
#ifndef GPIOLCD_TABLES_H
#define GPIOLCD_TABLES_H

#include <linux/types.h>

#include "gpiolcd.h"
#include "hd44780.h"

#define LCD_NR_ROMS	(GPIOLCD_ROM_WESTERN + 1)
/* Bounds on the font, which tables.c asserts: shapes, and characters that share one. */
#define LCD_MAX_GLYPHS	768
#define LCD_MAX_TWINS	192

struct lcd_pair {
	u32 key;
	u32 value;
};

/* Sorted by key. No value is 0. */
struct lcd_table {
	const struct lcd_pair *pairs;
	unsigned int count;
};

struct lcd_rom {
	/* Code point to ROM code, for all that is not in @ascii. */
	struct lcd_table codes;
	/* Bit n: code n is the ASCII character n. */
	u32 ascii[4];
};

extern const struct lcd_rom lcd_roms[LCD_NR_ROMS];
/* Code point to index into lcd_glyphs, whose entry 0 is unused. */
extern const struct lcd_table lcd_font;
extern const u8 lcd_glyphs[][HD44780_BLOCK_SIZE];
/* Code point to a near relative << 8 | an ASCII character. */
extern const struct lcd_table lcd_stand_ins;
/* The characters whose stand-in is close to them; each value is 1. */
extern const struct lcd_table lcd_close_stand_ins;
/* These four hold what unicode.h says of the functions that read them. */
extern const struct lcd_table lcd_capitals;
extern const struct lcd_table lcd_plainer_letters;
extern const struct lcd_table lcd_spellings;
extern const struct lcd_table lcd_dec_graphics;
/* Base << 16 | combining mark, to the composed character. */
extern const struct lcd_table lcd_compositions;
/* Voiced kana to base << 16 | combining mark. */
extern const struct lcd_table lcd_voiced_kana;
/* First to last code point of each range that takes no cell. */
extern const struct lcd_table lcd_zero_width;
/* The bytes 80 to 9F. */
extern const u16 lcd_windows_1252[32];

#endif
