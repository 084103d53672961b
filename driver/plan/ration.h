/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_RATION_H
#define GPIOLCD_RATION_H

#include "geometry.h"
#include "text/tables.h"

/* A glyph that some cells ask for. */
struct lcd_want {
	u32 character;
	u16 asked;	/* its own glyph */
	u16 glyph;	/* the one that it gets, or 0 for a stand-in */
	u8 cells;
	u8 shares;	/* the index of the want whose glyph it has settled for, or its own */
	bool shared;	/* another has settled for this one's */
	bool moves;
};

/* It starts with @count at 0. */
struct lcd_wants {
	unsigned int count;
	struct lcd_want wants[LCD_MAX_CELLS];
};

/* Counts one more cell for @character's @glyph, and returns the index of its want. */
unsigned int lcd_want(struct lcd_wants *wants, u32 character, unsigned int glyph, bool moves);
/*
 * Sets each want's glyph, so that no more than @slots different ones are left.
 * @shown has those of the last frame, and 0 where it had none.
 */
void lcd_ration(struct lcd_wants *wants, const struct lcd_rom *rom, unsigned int slots,
		const u16 shown[HD44780_BLOCKS]);

#endif
