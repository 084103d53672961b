/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_UNICODE_H
#define GPIOLCD_UNICODE_H

#include <linux/types.h>

#include "gpiolcd.h"

/* As on the Linux console, U+F000 + n is the character code n. */
#define LCD_DIRECT	0xf000

static inline bool lcd_is_direct(u32 character)
{
	return (character & ~0xffU) == LCD_DIRECT;
}

int lcd_rom_code(enum gpiolcd_rom rom, u32 character);
u32 lcd_rom_character(enum gpiolcd_rom rom, u8 code);
u8 lcd_code_or_stand_in(enum gpiolcd_rom rom, u32 character);
unsigned int lcd_font_glyph(u32 character);
bool lcd_is_zero_width(u32 character);
u32 lcd_compose(u32 base, u32 mark);
u32 lcd_split_kana(enum gpiolcd_rom rom, u32 *character);
u32 lcd_spacing_mark(enum gpiolcd_rom rom, u32 mark);

#endif
