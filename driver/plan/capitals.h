/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_CAPITALS_H
#define GPIOLCD_CAPITALS_H

#include "text/marquee.h"
#include "text/view.h"

#define LCD_GREEK	1
#define LCD_CYRILLIC	2

/* Scratch space for counting glyphs, which is too large for the stack. */
struct lcd_tally {
	u8 places[LCD_MAX_GLYPHS];	/* where each glyph has been seen */
	u8 counts[LCD_MAX_GLYPHS];
	u16 glyphs[LCD_ROW_CAPACITY + LCD_MARQUEE_GAP];
};

/* LCD_GREEK, LCD_CYRILLIC or 0. */
static inline unsigned int lcd_script(u32 character)
{
	if (character < 0x370 || character >= 0x500)
		return 0;
	return character < 0x400 ? LCD_GREEK : LCD_CYRILLIC;
}

/* @character as it shows while the mask @scripts is in capitals. */
u32 lcd_in_case(u32 character, unsigned int scripts);

/*
 * Returns the scripts to show in capitals, given @slots for glyphs. The answer
 * does not depend on how far the marquees have scrolled.
 */
unsigned int lcd_choose_capitals(struct lcd_tally *tally, const struct lcd_view *view,
				 const struct lcd_screen *screen, unsigned int slots);

#endif
