/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_CHARSET_H
#define GPIOLCD_CHARSET_H

#include "capitals.h"
#include "frame.h"
#include "ration.h"

/* The font's glyphs in CGRAM. All zero is the start state. */
struct lcd_charset {
	u16 glyph[HD44780_BLOCKS];	/* by character code; 0 is none */
	unsigned int in_view;		/* blocks that the last frame showed */
	bool tall;
	unsigned int capitals;		/* the scripts that it showed in capitals */

	/* Scratch space for two steps of a call, which follow one another. */
	union {
		struct lcd_tally tally;
		struct lcd_wants wants;
	};
};

/* Fills @frame with the best that the ROM and the free slots can make of @view. */
void lcd_charset_render(struct lcd_charset *charset, struct lcd_frame *frame,
			const struct lcd_view *view,
			const struct lcd_screen *screen);

#endif
